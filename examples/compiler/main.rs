//! Carries a program through the phases of a compiler, as in section 1.2 of Aho, Lam, Sethi and
//! Ullman, *Compilers*, and prints each: `cargo run --example compiler -- "x = 1 + 2 * 3"`

mod check;
mod machine;
mod optimize;
mod registers;
mod syntax;
mod three_address;
mod value;

use std::fmt::Display;
use std::process::ExitCode;

use syntax::{Symbols, Variable};

const SAMPLE: &str = "\
int minute
rate = 0.5
while minute < 2 * 5 {
    position = position + rate * 60
    minute = minute + 1
}";

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let source = argument.as_ref().map_or(SAMPLE.into(), |text| text.to_string_lossy());
    let Err(message) = compile(&source) else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn show(title: &str, lines: impl IntoIterator<Item = impl Display>) {
    println!("--- {title}");
    lines.into_iter().for_each(|line| println!("{line}"));
    println!();
}

fn compile(source: &str) -> Result<(), String> {
    show("source", [source]);
    let tree = syntax::parse_tree(source).map_err(|error| error.snippet(source).to_string())?;
    let token = |token: parsekit::Node<'_, '_>| match (token.name(), token.text()) {
        (name, text) if name == text => format!("<{name}>"),
        (name, text) => format!("<{name}, {text}>"),
    };
    show("tokens", [tree.root().tokens().map(token).collect::<Vec<_>>().join(" ")]);

    let mut symbols = Symbols::default();
    let mut program =
        syntax::parse(&mut symbols, source).map_err(|error| error.snippet(source).to_string())?;
    let variables = symbols.variables.iter();
    show("symbol table", variables.clone().map(|v| format!("{} {} {:?}", v.slot, v.name, v.kind)));
    show("syntax tree", &program);

    check::check(&mut program).map_err(|error| {
        let line = source[..error.at].matches('\n').count() + 1;
        format!("error: line {line}: {}", error.message)
    })?;
    show("after type checking", &program);

    let code = three_address::translate(&program);
    show("three-address code", &code);
    let code = optimize::optimize(&code);
    show("after optimisation", &code);
    let code = registers::generate(&code);
    show("register code", &code);

    let mut memory = vec![0; variables.len()];
    machine::run(&code, &mut memory).map_err(|cause| format!("error: {cause}"))?;
    let result = |v: &Variable| format!("{} = {}", v.name, machine::value(memory[v.slot], v.kind));
    show("memory after a run from zeros", variables.map(result));
    Ok(())
}
