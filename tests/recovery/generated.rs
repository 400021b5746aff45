//! Recovery in parsers that `grammar!` generates.

use std::rc::Rc;

use parsekit::ErrorKind;

use crate::edits::Random;
use crate::{SUMS, parser, summary};

parsekit::grammar! {
    mod sums;
    %token Num = "[0-9]+";
    %start E T;
    E -> E + T | T;
    T -> Num | ( E );
}

parsekit::grammar! {
    mod top_down;
    %algorithm ll1;
    S: u8 -> ( $inner:S ) => { inner + 1 } | x => { 0 } | "[" $error "]" => { 9 };
}

/// What the actions have done. Each value holds a clone of `alive`.
#[derive(Default)]
struct Tally {
    numbers: Vec<u8>,
    alive: Rc<()>,
}

parsekit::grammar! {
    mod statements;
    %token Num = "[0-9]+";
    %error std::num::ParseIntError;
    %context tally: &mut Tally;

    Program: Vec<String> -> $(Statement)*;
    Statement: String
        -> $sum:Sum ";" => { sum.0.to_string() }
         | "{" $inner:Program "}" => { format!("{inner:?}") }
         | $e:$error ";" => { format!("{:?} in {:?}", e.span(), $span) };
    Sum: (u8, Rc<()>) -> $a:Sum + $b:Term => { (a.0 + b.0, a.1) } | Term;
    Term: (u8, Rc<()>)
        -> $n:Num => { tally.numbers.push(n.parse()?); (n.parse()?, tally.alive.clone()) }
         | ( Sum );
}

#[test]
fn generated_and_run_time_parsers_agree() {
    let (library, mut random) = (parser(SUMS), Random(3));
    for _ in 0..50 {
        let text: String =
            (0..random.below(8)).map(|_| *random.pick(&["1", "+", "(", ")", " ", "?"])).collect();
        assert_eq!(sums::parse_recover(&text), library.parse_recover(&text));
        assert_eq!(sums::parse_lossless(&text), library.parse_lossless(&text));
    }
    assert_eq!(
        sums::parse_t_recover("(1").tree().to_string(),
        r#"(T "(" (E (T "1")) ($missing ")"))"#
    );
}

#[test]
fn a_top_down_parser_recovers_without_the_error_symbol() {
    assert_eq!(summary(top_down::parse_lossless("( (x) ").errors()), "6..6 insert `)`");
    assert_eq!(top_down::parse_with_errors("(x)").value(), &Some(1));
    assert_eq!(top_down::parse_with_errors("((x)").value(), &Some(2));
    assert_eq!(summary(top_down::parse_with_errors("[x]").errors()), "1..2 panic mode");
}

fn run(text: &str) -> (Option<Vec<String>>, String, Vec<u8>) {
    let mut tally = Tally::default();
    let (value, errors) = statements::parse_with_errors(&mut tally, text).into_parts();
    assert_eq!(Rc::strong_count(&tally.alive), 1, "{text}");
    (value, summary(&errors), tally.numbers)
}

#[test]
fn typed_values_hold_error_nodes_and_each_action_runs_once() {
    let (value, errors, numbers) = run("1 + 2; 3 + (4 + +++); 6; { 7 8 8 8; 9; }");
    assert_eq!(value.unwrap(), ["3", "16..17 in 7..21", "6", r#"["29..30 in 27..35", "9"]"#]);
    assert_eq!(errors, "16..17 error rule; 29..30 error rule");
    assert_eq!(numbers, [1, 2, 3, 4, 6, 7, 9]);
    assert_eq!(run("1; 2;"), (Some(vec!["1".into(), "2".into()]), String::new(), vec![1, 2]));
}

#[test]
fn an_error_that_is_not_reported_is_still_bound() {
    let (value, errors, _) = run("+; );");
    assert_eq!(
        (value.unwrap(), &*errors),
        (vec!["0..1 in 0..2".into(), "3..4 in 3..5".into()], "0..1 error rule")
    );
}

#[test]
fn there_is_a_value_though_the_input_ends_in_an_error() {
    let (value, errors, numbers) = run("1; +; 2 + (3");
    assert_eq!(value.unwrap(), ["1", "3..4 in 3..5", "5"]);
    assert_eq!((&*errors, numbers), ("3..4 error rule; 12..12 insert `)` `;`", vec![1, 2, 3]));
    assert_eq!(run("2; 1 + + + 2 2").0.unwrap(), ["2", "7..8 in 3..14"]);
}

#[test]
fn a_failed_action_ends_the_value_and_joins_the_errors() {
    let recovered = statements::parse_with_errors(&mut Tally::default(), "+; 1 + 999; 2 2;");
    assert_eq!(summary(recovered.errors()), "0..1 error rule; 7..10 stop; 14..15 insert `;`");
    assert_eq!((recovered.value(), recovered.errors()[1].kind()), (&None, ErrorKind::User));
}

#[test]
fn values_and_trees_recover_alike() {
    let mut random = Random(4);
    for _ in 0..crate::rounds(300) {
        let pieces = ["1 ", "1;", "+", "(", ")", ";", "{", "}", "?"];
        let text: String = (0..random.below(12)).map(|_| *random.pick(&pieces)).collect();
        if let (Some(value), errors, _) = run(&text) {
            let recovered = statements::parse_recover(&text);
            assert_eq!(errors, summary(recovered.errors()), "{text}");
            assert_eq!(value.len(), recovered.tree().root().children().count(), "{text}");
        }
    }
}
