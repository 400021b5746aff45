//! Grammars of several files. All but `generated` and `disk` read them from memory.

mod builtin;
mod disk;
mod errors;
mod generated;
mod names;
mod precedence;
mod rules;
mod settings;
mod tokens;

use parsekit::grammar::Files;
use parsekit::{Grammar, GrammarError, Parser};

/// Reads `main.pk`, which has the first text. The others are `a.pk`, `b.pk` and so on.
fn read(texts: &[&str]) -> Result<Grammar, GrammarError> {
    let names = ["main.pk".to_owned()].into_iter().chain(('a'..).map(|name| format!("{name}.pk")));
    let files =
        names.zip(texts).fold(Files::in_memory(), |all, (name, &text)| all.with_file(name, text));
    files.read("main.pk")
}

/// A grammar that has no warnings, and whose display reads back as itself.
#[track_caller]
fn grammar(texts: &[&str]) -> Grammar {
    let grammar = read(texts).unwrap();
    assert_eq!(grammar.diagnostics(), []);
    let shown = grammar.to_string();
    let again = Grammar::parse(&shown).unwrap_or_else(|error| panic!("{shown}\n{error}"));
    let lines =
        |text: &str| text.lines().map(str::to_owned).collect::<std::collections::BTreeSet<_>>();
    assert_eq!(lines(&again.to_string()), lines(&shown));
    grammar
}

/// Checks that the files make the same grammar as the one text `whole`.
#[track_caller]
fn assert_same(texts: &[&str], whole: &str) {
    assert_eq!(grammar(texts).to_string(), Grammar::parse(whole).unwrap().to_string());
}

#[track_caller]
fn parser(texts: &[&str]) -> Parser {
    Parser::new(&grammar(texts)).unwrap()
}

#[track_caller]
fn tree(texts: &[&str], input: &str) -> String {
    parser(texts).parse(input).unwrap().to_string()
}

/// Checks that there is one error, and that its message has each of the `parts`.
#[track_caller]
fn assert_refused(texts: &[&str], parts: &[&str]) {
    let error = read(texts).and_then(|grammar| Parser::new(&grammar)).err().unwrap();
    assert_eq!(error.diagnostics().len(), 1, "{error}");
    for part in parts {
        assert!(error.to_string().contains(part), "{part:?} is not in:\n{error}");
    }
}
