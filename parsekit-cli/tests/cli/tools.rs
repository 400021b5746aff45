//! `transform`, `generate`, `regex`, `import` and `expand`.

use serde_json::json;

use crate::run::{fails, grammar, json, out};

#[test]
fn each_transformation_does_its_own_job() {
    for (step, from, to) in [
        ("left-recursion", "S -> 1 | S 0;", &["S -> 1 S'", "S' -> 0 S'", "S' -> %empty"][..]),
        ("left-factor", "S -> a a | a b;", &["S -> a S'", "S' -> a", "S' -> b"]),
        ("useless", "S -> a | A; A -> A b; B -> c;", &["S -> a"]),
        ("empty", "S -> a A; A -> b | ε;", &["S -> a A", "S -> a", "A -> b"]),
        ("unit", "S -> A; A -> a;", &["S -> a"]),
        ("cycles", "S -> S | a;", &["S -> a"]),
    ] {
        assert_eq!(
            json(0, &["transform", &grammar(from), step])["productions"],
            json!(to),
            "{step}"
        );
    }
    fails(2, &["transform", "expr.pk", "chomsky"], &["left-recursion"]);
    fails(1, &["transform", "expr.pk", "--limit", "productions=6"], &["`productions` limit"]);
}

#[test]
fn the_default_transformation_makes_expressions_ll1() {
    out(&["check", &grammar(&out(&["transform", "expr.pk"])), "-a", "ll1"]);
}

#[test]
fn generated_sentences_parse() {
    let random = |seed| out(&["generate", "expr.pk", "--random", "5", "--seed", seed]);
    assert_eq!(random("1"), random("1"));
    assert_ne!(random("1"), random("9"));
    let covering = out(&["generate", "expr.pk", "--covering"]);
    assert!(["+", "*", "("].iter().all(|operator| covering.contains(operator)));
    for sentence in (random("1") + &covering).lines() {
        out(&["parse", "expr.pk", "--text", sentence]);
    }
    assert_eq!(json(0, &["generate", "expr.pk"])["sentences"][0]["terminals"], json!(["id"]));
}

#[test]
fn generate_says_what_it_cannot_do() {
    fails(1, &["generate", &grammar("S -> a S;")], &["error:"]);
    let three = grammar("S -> a b c;");
    let at_most = |length| ["generate", &three, "--random", "1", "--max-length", length];
    fails(1, &at_most("2"), &["the shortest sentence that would do has more than 2 terminals"]);
    assert_eq!(out(&at_most("3")), "a b c\n");
    fails(0, &["generate", &grammar("S -> a; T -> b;"), "--covering"], &["`T -> b`"]);
}

#[test]
fn regex_has_the_textbooks_automata() {
    let found = json(0, &["regex", "(a|b)*abb", "--text", "aabb"]);
    assert_eq!(["nfa", "dfa", "minimal"].map(|stage| &found[stage]["states"]), [11, 5, 4]);
    assert_eq!(found["nfa"]["closures"][0], json!([0, 1, 2, 4, 7]));
    for (stage, states) in [("nfa", 11), ("dfa", 5), ("minimal", 4)] {
        assert_eq!(
            json(1, &["regex", "(a|b)*abb", "-t", "abab", "--stage", stage])["run"]["accepts"],
            false
        );
        let svg = out(&["regex", "(a|b)*abb", "--stage", stage, "-f", "svg"]);
        assert_eq!(svg.matches("data-state").count(), states);
    }
    assert_eq!(out(&["regex", "a", "-f", "markdown"]).matches("### ").count(), 4);
}

#[test]
fn regex_refuses_what_it_cannot_show() {
    fails(1, &["regex", "a(b"], &["<pattern>:1:2"]);
    assert_eq!(json(1, &["regex", "a(b"])["diagnostics"][0]["start"], 1);
    fails(1, &["regex", "(a|b)*a(a|b){15}"], &["states"]);
    out(&["regex", "(a|b)*a(a|b){15}", "--stage", "nfa"]);
    fails(2, &["regex", "a{100}", "-f", "svg"], &["dot"]);
}

#[test]
fn a_graph_with_a_billion_paths_is_drawn() {
    assert_eq!(out(&["regex", "(a?b?){29}", "-f", "svg"]).matches("data-state").count(), 59);
}

#[test]
fn import_keeps_the_table_and_names_the_losses() {
    let found = json(0, &["import", "calc.y"]);
    assert_eq!(found["left_behind"], json!(["actions (1)"]));
    assert_eq!(
        out(&["table", &grammar(found["grammar"].as_str().unwrap())]),
        out(&["table", "calc.y"])
    );
    assert!(out(&["import", "calc.y", "-a", "slr"]).contains("%algorithm slr;"));
    fails(2, &["import", "expr.pk"], &["no Bison file"]);
}

#[test]
fn expand_writes_formatted_rust_with_the_actions() {
    let code = out(&["expand", "parsers.rs", "--select", "sum"]);
    assert!(code.contains("pub mod sum {\n") && code.contains("\n    pub fn parse"), "{code}");
    assert!(code.contains("a + n.len() as u32"));
    fails(1, &["expand", "else.pk"], &["%prefer"]);
    fails(1, &["expand", &grammar("S: u8 -> a => { 1 + };")], &["not valid Rust"]);
}
