//! What must hold of any grammar, whichever reader it came from.

use parsekit::grammar::{Limit, Limits};
use parsekit::{Grammar, GrammarError, Parser};

/// Low enough that a refusal comes as quickly as a fuzzer needs.
pub fn limits() -> Limits {
    Limits::default()
        .with(Limit::Productions, 300)
        .with(Limit::States, 300)
        .with(Limit::LexerStates, 300)
}

/// With `PARSEKIT_SHOW` set, prints the case that a fuzzer's bytes stand for.
pub fn show(grammar: &str, input: &str) {
    if std::env::var_os("PARSEKIT_SHOW").is_some() {
        eprintln!("{grammar}on the input {input:?}");
    }
}

/// Errors point into the text; a grammar reads back from its own display, and builds and runs.
pub fn check(text: &str, read: Result<Grammar, GrammarError>) {
    let points_into_text = |error: GrammarError| {
        assert!(!error.to_string().is_empty());
        assert!(
            error
                .diagnostics()
                .iter()
                .all(|diagnostic| text.get(diagnostic.span().range()).is_some())
        );
    };
    let grammar = match read {
        Ok(grammar) => grammar,
        Err(error) => return points_into_text(error),
    };
    let parser = match Parser::new(&grammar) {
        Ok(parser) => parser,
        Err(error) => return points_into_text(error),
    };
    let written = grammar.to_string();
    let again = Grammar::parse(&written).unwrap_or_else(|error| panic!("{written}\n{error}"));
    assert_eq!(again.productions().len(), grammar.productions().len(), "{written}");

    let _ = parsekit_codegen::expand_grammar(
        &grammar,
        parsekit_codegen::Options { is_optimized: true },
    );
    let names: Vec<_> =
        grammar.terminals().skip(1).map(|terminal| grammar.name(terminal)).collect();
    for input in [names.join(" "), names.concat().repeat(2), String::new()] {
        let recovered = parser.parse_recover(&input);
        assert_eq!(
            parser.parse(&input).is_ok(),
            recovered.errors().is_empty(),
            "{written}\n{input:?}"
        );
    }
}
