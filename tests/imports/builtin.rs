//! The tokens that need no file.

use parsekit::{Grammar, Parser};

fn parser(text: &str) -> Parser {
    let parser = Parser::new(&Grammar::parse(text).unwrap()).unwrap();
    assert_eq!(parser.warnings(), []);
    parser
}

#[test]
fn each_token_matches_what_the_manual_says() {
    let cases: [(&str, &[&str], &[&str]); 8] = [
        ("Integer", &["0", "0012"], &["-1", "1.5", "1e3"]),
        ("Float", &["1.5", "2e-3", "1.0E+9"], &["1", "1.", ".5", "1e"]),
        ("Number", &["1", "1.5", "2e3"], &["1.", "0x1"]),
        ("HexInteger", &["0xFF", "0Xa0"], &["0x", "FF"]),
        ("String", &[r#""""#, r#""é\"\\""#], &["\"a\nb\"", r#""a\""#, "'a'"]),
        ("SingleQuoted", &["''", r"'it\'s'"], &["'a", "'\r'"]),
        ("Name", &["_", "a_1B"], &["1a", "é"]),
        ("UnicodeName", &["größe", "_名前1"], &["1a", "€"]),
    ];
    for (token, right, wrong) in cases {
        let parser = parser(&format!("%import common; S -> {token};"));
        right.iter().for_each(|text| assert!(parser.parse(text).is_ok(), "{token}: {text}"));
        wrong.iter().for_each(|text| assert!(parser.parse(text).is_err(), "{token}: {text}"));
    }
}

#[test]
fn the_narrower_token_wins() {
    let parser = parser("%import common; S -> Integer Float HexInteger Name UnicodeName;");
    assert!(parser.parse("1 1.0 0x1 a é").is_ok());
    assert_eq!(parser.parse("a").unwrap_err().message(), "found a name `a`, expected an integer");
}

#[test]
fn comments_leave_white_space_skipped() {
    for (set, input) in [
        ("c_comments", "a /* * / **/ // b\r\n\ta"),
        ("hash_comments", "a # b\r a #"),
        ("dash_comments", "a -- b\n a"),
    ] {
        assert!(parser(&format!("%import {set}; S -> a a;")).parse(input).is_ok(), "{set}");
    }
    let lines = parser(r#"%import hash_comments; S -> a "\n" a;"#);
    assert!(lines.parse("a # b\n a").is_ok());
}

#[test]
fn own_names_hide_built_in_ones() {
    let parser = parser(r#"%import common; %token Name = "[A-Z]"; String -> Name Integer;"#);
    assert!(parser.parse("A 1").is_ok() && parser.parse("a 1").is_err());
}

#[test]
fn the_sets_work_on_bytes_and_under_a_name() {
    let parser = parser("%bytes; %import common as c; %import c_comments; S -> c::String c::Name;");
    assert!(parser.parse_bytes(b"\"\xff\" /* \xfe */ a").is_ok());
}

#[test]
fn mistakes_get_help() {
    let error = |text| Grammar::parse(text).unwrap_err().to_string();
    assert!(error("%import number; S -> a;").contains("the sets are `common`, `numbers`"));
    assert!(error("%import common; S -> Nmber;").contains("did you mean `Number`?"));
    assert!(error("%import expr.pk; S -> a;").contains("expected a path in quotes"));
    assert!(error("% import common; S -> a;").contains("no space after the `%`"));
}
