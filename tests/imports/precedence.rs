//! The order of the levels of several files.

use crate::{assert_refused, grammar};

const SUM: &str = "%left + -; %left *; E -> E + E | E - E | E * E | n;";

/// The precedence lines of the grammar.
fn levels(texts: &[&str]) -> String {
    let shown = grammar(texts).to_string();
    shown.lines().filter(|line| line.starts_with('%')).collect::<Vec<_>>().join(" ")
}

#[test]
fn own_levels_go_around_the_imported_ones() {
    let main = r#"%left <; %import "a.pk"; %right ^; E -> E < E | E ^ E;"#;
    assert_eq!(levels(&[main, SUM]), "%left <; %left + -; %left *; %right ^;");
}

#[test]
fn a_line_that_names_a_ranked_terminal_joins_its_level() {
    let with = |lines| levels(&[&format!(r#"%import "a.pk"; {lines} E -> E < E | E ^ E;"#), SUM]);
    assert_eq!(with("%left + <; %right ^;"), "%left + - <; %right ^; %left *;");
    assert_eq!(
        with("%left <; %left -; %right ^; %left *;"),
        "%left <; %left + -; %right ^; %left *;"
    );
    assert_eq!(with("%left <; %left *; %right ^;"), "%left + -; %left <; %left *; %right ^;");
}

#[test]
fn two_files_that_rank_the_same_terminals_agree() {
    let main = r#"%import "a.pk" as a; %import "b.pk" as b; S -> a::E , b::E;"#;
    let other = "%left <; %left +; %left * /; E -> E < E | E + E | E * E | E / E | n;";
    assert_eq!(
        levels(&[main, SUM, other]).replace("%start S; ", ""),
        "%left <; %left + -; %left * /;"
    );
}

#[test]
fn contradictions_are_refused_with_both_places() {
    let refused = |lines, part| {
        let main = format!(r#"%import "a.pk"; {lines} S -> E;"#);
        assert_refused(&[&main, SUM], &["main.pk, line 1", part, "a.pk, line 1", "`%replace`"]);
    };
    refused("%right +;", "which is `%left`");
    refused("%left + *;", "is not that of `+`");
    refused("%left *; %left +;", "is not tighter than the line before");
    assert_refused(&[r#"%import "a.pk"; %left <; %left <; E -> E < E;"#, SUM], &["already"]);
}

#[test]
fn replace_moves_a_terminal() {
    let main = r#"%import "a.pk"; %replace %right -; %start E;"#;
    assert_eq!(levels(&[main, SUM]), "%left +; %left *; %right -;");
}

#[test]
fn an_imported_level_that_settles_nothing_gives_no_warning() {
    let grammar = grammar(&[r#"%import "a.pk"; S -> x + x;"#, SUM]);
    assert_eq!(grammar.to_string(), "%left +;\n\nS -> x + x;\n");
    assert_eq!(parsekit::Parser::new(&grammar).unwrap().warnings(), []);
}
