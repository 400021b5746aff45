//! Soft keywords, modes, layout and the nesting limit.

use parsekit::ErrorKind;

use crate::{errors, parser};

const BLOCKS: &str = r#"%indent Line In Out; %brackets "(" ")";
    S -> $(T)+; T -> E Line | if E : Line In S Out; E -> x | ( $(E),* );"#;

#[test]
fn a_soft_keyword_is_a_name_after_a_repair_too() {
    let parser = parser(r#"%token N = "[a-z]+"; %soft N: let; S -> $(let N = N ";")*;"#);
    let recovered = parser.parse_recover("let let let; let a = b;");
    assert_eq!(recovered.errors()[0].help(), Some("insert `=`"));
    let names: Vec<_> = recovered.tree().root().tokens().map(|token| token.name()).collect();
    assert_eq!(names, ["let", "N", "=", "N", ";", "let", "N", "=", "N", ";"]);
}

#[test]
fn an_open_mode_is_one_error_at_its_start() {
    let parser = parser(
        r#"%token "<" %push Text; %token ">" %in Text %pop; %token W = "[a-z]+" %in Text;
           S -> $("<" W ">")*;"#,
    );
    assert_eq!(errors(&parser, "<a> <b"), "4..5 insert `>`");
}

#[test]
fn layout_tokens_are_inserted_and_deleted() {
    let parser = parser(BLOCKS);
    assert_eq!(errors(&parser, "if x\n  x\nx\n"), "4..5 insert `:`");
    assert_eq!(errors(&parser, "x x\nx\n"), "2..3 insert Line");
    assert_eq!(errors(&parser, "if x:\n    x\n  x\n  x\n  x\nx\n"), "12..14 repair");
}

#[test]
fn a_bracket_left_open_does_not_join_the_lines_after_it() {
    let parser = parser(BLOCKS);
    assert_eq!(errors(&parser, "if (x:\n  x\n  (x,\n x)\nx\n"), "5..6 insert `)`");
    assert_eq!(
        errors(&parser, "if (x:\n  x\nif ((x):\n  x\n"),
        "5..6 insert `)`; 18..19 insert `)`"
    );
}

#[test]
fn nothing_is_parsed_past_the_nesting_limit() {
    for algorithm in ["ielr", "ll1"] {
        let parser = parser(&format!("%algorithm {algorithm}; %limit nesting 8; S -> ( S ) | x;"));
        let text = format!("{}x{}", "(".repeat(50), ")".repeat(50));
        let recovered = parser.parse_recover(&text);
        let [error] = recovered.errors() else { panic!("{recovered}") };
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 8..9));
        assert_eq!(recovered.tree().root().text(), text);
    }
}

#[test]
fn no_error_lies_inside_text_that_a_repair_deleted() {
    let parser = parser("S -> a | b b b < >;");
    assert_eq!(errors(&parser, "a <>."), "2..3 delete `<>.`");
}

#[test]
fn a_repair_can_insert_after_a_token_that_enters_a_mode_of_skips() {
    let parser = parser(
        r##"%token N = "[a-z]+"; %token "#!" %push C; %skip "[^\n]*\n" %in C %pop;
            S -> "#!" begin $(N ";")* end;"##,
    );
    assert_eq!(parser.parse_recover("#! c\nx; y; end").errors()[0].help(), Some("insert `begin`"));
}
