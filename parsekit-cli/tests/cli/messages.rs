//! Display names, messages by example, and openers.

use serde_json::json;

use crate::run::{fails, grammar, json, run};

const LISTS: &str = r#"%rule V as "a value"; %message "<b>two</b> commas\u{1b}": "[" V , ,;
    V -> x | [ $(V),+ ];"#;

#[test]
fn json_has_the_exact_tokens_the_names_and_the_opener() {
    let error = &json(1, &["parse", &grammar(LISTS), "--text", "[x,"])["errors"][0];
    assert_eq!(error["expected"], json!(["x", "["]));
    assert_eq!(error["expected_names"], json!(["a value"]));
    assert_eq!(error["opener"], json!({ "start": 0, "end": 1, "line": 1, "column": 1 }));
}

#[test]
fn an_opener_on_an_earlier_line_has_a_label() {
    fails(1, &["parse", &grammar(LISTS), "--text", "[x,\nx"], &["this bracket is still open"]);
}

#[test]
fn a_message_stays_text() {
    let path = grammar(LISTS);
    let error = &json(1, &["parse", &path, "--text", "[x,,x]"])["errors"][0];
    assert_eq!(error["message"], "<b>two</b> commas\u{1b}");
    fails(1, &["parse", &path, "--text", "[x,,x]"], &["<b>two</b> commas\\u{1b}"]);
    let page = run(&["report", &path, "--text", "[x,,x]"]).out;
    assert!(page.contains("commas") && !page.contains("<b>two"));
}

#[test]
fn check_refuses_an_example_that_parses() {
    let path = grammar(&LISTS.replace(", ,;", ", x;"));
    assert_eq!(json(1, &["check", &path])["diagnostics"][0]["kind"], "example");
}
