//! Display names of rules, messages by example, and the openers of brackets.

mod examples;
mod generated;
mod names;
mod openers;
mod properties;

use parsekit::{ParseError, Parser};

fn parser(grammar: &str) -> Parser {
    grammar.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The first error, which recovery must word alike.
fn error(parser: &Parser, text: &str) -> ParseError {
    let error = parser.parse(text).unwrap_err();
    let recovered = parser.parse_recover(text);
    assert_eq!(recovered.errors()[0].problem(), error.problem(), "{text}");
    assert_eq!(recovered.errors()[0].expected_names(), error.expected_names(), "{text}");
    error
}

fn problem(grammar: &str, text: &str) -> String {
    error(&parser(grammar), text).problem()
}

/// The only error of a grammar, and the text that it points at.
fn refusal(grammar: &str) -> (String, &str) {
    let error = grammar.parse::<Parser>().unwrap_err();
    let [only] = error.diagnostics() else { panic!("{error}") };
    (only.message().to_owned(), &grammar[only.span().range()])
}
