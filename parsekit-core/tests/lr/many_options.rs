//! Alternatives with more optional parts than are all written out.

use parsekit_core::grammar::Algorithm;
use parsekit_core::lr::Table;

use crate::interpreter::parse;

fn options(count: usize) -> String {
    (0..count).map(|n| format!("$(m{n})? ")).collect()
}

fn table(text: &str) -> Table {
    crate::table(text, Algorithm::Ielr)
}

#[test]
fn a_trailing_comma_needs_no_more_copies_after_any_number_of_options() {
    for count in [4, 5, 6, 12, 60] {
        let table = table(&format!("Item -> {} fn ( $(x),* $(,)? );", options(count)));
        assert_eq!(table.conflicts(), [], "{count}");
        assert!(table.grammar().productions().len() <= 40 + 2 * count);
        assert!(parse(&table, "m0 m3 fn ( x , x , )").is_ok());
    }
}

#[test]
fn the_parts_that_conflicts_need_are_inlined() {
    let many = options(8);
    for text in [
        format!("S -> {many} a $(b)? b c;"),
        format!("S -> {many} fn | m6 m7 struct;"),
        format!("S -> {many} fn | $(m1)? $(m7)? struct;"),
        format!("S -> {many} {};", "( $(x),* $(,)? ) ".repeat(6)),
        format!("S -> $({many} fn $(x),* $(,)? end)+;"),
        format!("S -> {many} fn $(a {many} b $(x),* $(,)?)? end;"),
        format!("S -> {} $(x)? x;", "k $(x)? ".repeat(30) + "k"),
        format!("S -> if {many} c S $(else S)? %prefer | go;"),
        format!("%left +; %left *; E -> E {many} $(+ | *) E | n; %left m0 m1 m2 m3 m4 m5 m6 m7;"),
    ] {
        assert_eq!(table(&text).conflicts().len(), 0, "{text}");
    }
}

#[test]
fn another_conflict_is_reported_alone() {
    let table = table(&format!("S -> {} fn ( $(x),* $(,)? ) | E; E -> E + E | n;", options(7)));
    let terminals = table.conflicts().iter().map(|found| table.grammar().name(found.terminal()));
    assert_eq!(terminals.collect::<Vec<_>>(), ["+"]);
}

#[test]
fn conflicts_that_are_expected_stay() {
    let table = table(&format!("%expect 32; S -> {} k $(x)? x;", options(5)));
    assert_eq!(table.conflicts().len(), 32);
}

#[test]
fn an_ambiguity_among_options_does_not_multiply_the_grammar() {
    let table = table(&format!("S -> {};", "$(a)? ".repeat(40)));
    assert!(!table.conflicts().is_empty() && table.grammar().productions().len() < 100);
}
