//! The overlaps of tokens that `check` shows, and the commands that follow a contextual lexer.

use serde_json::json;

use crate::run::{fails, grammar, json, out, run};

const GENERICS: &str =
    r#"%token Name = "[a-z]+"; S -> T | = Name >> Name; T -> Name | Name < T >;"#;
const REGEX: &str =
    r#"%token Name = "[a-z]+"; %token Regex = "/[^/]+/"; E -> E / A | A; A -> Name | Regex;"#;
const CONTEXTUAL: &str = "%lexer contextual;";

fn overlaps(text: &str) -> Vec<String> {
    let lines = run(&["check", &grammar(text)]).out;
    let is_wanted = |line: &&str| line.starts_with("overlap") || line.starts_with("help");
    lines.lines().filter(is_wanted).map(String::from).collect()
}

#[test]
fn a_token_that_cannot_come_but_takes_the_text_suggests_the_contextual_lexer() {
    assert_eq!(
        overlaps(GENERICS),
        [
            r#"overlap: after `Name < Name < Name`, ">>" starts with `>>`, which cannot come there, and not `>`"#,
            "help: with `%lexer contextual;`, only the tokens that can come compete"
        ]
    );
    assert!(
        overlaps(REGEX)[0].contains(r#"after `Name`, "/a/" starts with `Regex`, which cannot"#)
    );
    assert_eq!(overlaps(&format!("{CONTEXTUAL} {GENERICS}")), [""; 0]);
}

#[test]
fn a_token_that_never_wins_suggests_it_too() {
    let text = r#"%token Key = "[a-z0-9]+"; %token Num = "[0-9]+"; S -> Key = Num;"#;
    let expected = json!([{
        "prefix": ["Key", "="], "text": "1", "winner": "Key", "loser": "Num", "winner_can_come": false
    }]);
    assert_eq!(json(1, &["check", &grammar(text)])["overlaps"], expected);
    assert_eq!(
        json(0, &["check", &grammar(&format!("{CONTEXTUAL} {text}"))])["overlaps"],
        json!([])
    );
}

#[test]
fn tokens_that_can_both_come_are_shown_under_either_lexer() {
    let text = r#"%token Num = "[0-9]+"; %token Hex = "[0-9a-f]+"; S -> = $(Num | Hex);"#;
    for lexer in ["", CONTEXTUAL, "%algorithm ll1;"] {
        let expected = r#"overlap: after `=`, "1" is read as `Num` and not `Hex`"#;
        assert_eq!(overlaps(&format!("{lexer} {text}")), [expected]);
    }
}

#[test]
fn keywords_other_modes_and_not_before_are_no_overlaps() {
    assert_eq!(overlaps(r#"%token Name = "[a-z]+"; S -> if Name | Name Name;"#), [""; 0]);
    let modes = r#"%token A = "a+" %push M; %token B = "a+" %in M %pop; S -> A B;"#;
    assert_eq!(overlaps(modes), [""; 0]);
    let range = |option| format!(r#"%token F = r"1\." {option}; S -> 1 .. 1 | F;"#);
    assert_eq!(
        overlaps(&range("")),
        [r#"overlap: at the start, "1.." starts with `F` and not `1`"#]
    );
    assert_eq!(overlaps(&range(r#"%not_before r"\.""#)), [""; 0]);
}

#[test]
fn tokens_traces_and_reports_follow_the_parser() {
    let path = grammar(&format!("{CONTEXTUAL} {GENERICS}"));
    let tokens = json(0, &["tokens", &path, "--text", "a<b<c>>"]);
    let kinds = tokens["tokens"].as_array().unwrap().iter().map(|it| it["kind"].as_str().unwrap());
    assert_eq!(kinds.collect::<String>(), "Name<Name<Name>>");
    assert_eq!(tokens["tokens"].as_array().unwrap().len(), 7);
    assert!(out(&["parse", &path, "--text", "a<b<c>>", "--trace"]).contains("accept"));
    fails(1, &["parse", &path, "--text", "a<b<c>>", "--algorithm", "earley"], &["contextual"]);
}

#[test]
fn a_token_that_is_there_to_be_refused_is_no_overlap() {
    let text = |name| format!(r#"%token N = "1"; %token {name} = r"1\.+"; S -> N .. N;"#);
    assert_eq!(overlaps(&text("_Malformed")), [""; 0]);
    assert!(overlaps(&text("Malformed"))[0].contains("starts with `Malformed`"));
}
