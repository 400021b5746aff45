//! A calculator: `cargo run --example calc -- '2 * (3 + 4)'`, or one expression a line of input.

use std::io::{self, BufRead};
use std::process::ExitCode;

parsekit::grammar! {
    mod calc;
    %token Num as "a number" = r"[0-9]+(\.[0-9]+)?";
    %error Box<dyn std::error::Error>;

    %left + -;
    %left * /;
    %precedence NEG;
    %right ^;

    E: f64 -> $a:E + $b:E => { a + b }
            | $a:E - $b:E => { a - b }
            | $a:E * $b:E => { a * b }
            | $a:E / $b:E => { if b == 0.0 { Err("division by zero")? } else { a / b } }
            | $a:E ^ $b:E => { a.powf(b) }
            | - $a:E %prec NEG => { -a }
            | ( E )
            | sum ( $terms:$(E),* ) => { terms.iter().fold(0.0, |sum, term| sum + term) }
            | $n:Num => { n.parse()? };
}

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let lines: Box<dyn Iterator<Item = io::Result<String>>> = match arguments.is_empty() {
        true => Box::new(io::stdin().lock().lines()),
        false => Box::new([Ok(arguments.join(" "))].into_iter()),
    };
    let mut status = ExitCode::SUCCESS;
    for line in lines {
        match calc::parse(&line?) {
            Ok(value) => println!("{value}"),
            Err(error) => {
                eprintln!("error: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_eq!(calc::parse("-2 ^ 2 + 2 ^ 3 ^ 2 / sum(1, 3) - 0.5").unwrap(), 123.5);
    assert_eq!(
        calc::parse("1 + 2 / (3 - 3)").unwrap_err().to_string(),
        "line 1, column 5: division by zero"
    );
}
