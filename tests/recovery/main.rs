//! Error recovery, lossless trees and snippets.

mod brackets;
mod context;
mod edits;
mod error_rule;
mod generated;
mod lexing;
mod lossless;
mod predictive;
mod properties;
mod push;
mod quality;
mod repair;
mod snippets;
mod typed;

use parsekit::{ParseError, Parser};

const SUMS: &str = r#"%token Num = "[0-9]+"; E -> E + T | T; T -> Num | ( E );"#;
const JSON: &str = r#"
    %token String = r"\x22([^\x22\\\x00-\x1f]|\\.)*\x22";
    %token Number = r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?";
    Value -> null | true | false | Number | String | "[" $(Value),* "]" | "{" $(Member),* "}";
    Member -> String : Value;
"#;

fn parser(grammar: &str) -> Parser {
    grammar.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// Each error's span, and its help or else how the parser went on.
fn summary<E>(errors: &[ParseError<E>]) -> String {
    let line = |error: &ParseError<E>| {
        let recovery = error.recovery().map_or("stop".into(), |recovery| recovery.to_string());
        format!("{:?} {}", error.span(), error.help().unwrap_or(&recovery))
    };
    errors.iter().map(line).collect::<Vec<_>>().join("; ")
}

fn errors(parser: &Parser, text: &str) -> String {
    summary(parser.parse_recover(text).errors())
}

/// `PARSEKIT_EFFORT` multiplies the cases of the random tests.
fn rounds(usual: usize) -> usize {
    usual * std::env::var("PARSEKIT_EFFORT").map_or(1, |factor| factor.parse().unwrap())
}
