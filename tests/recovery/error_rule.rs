//! Yacc's error symbol, in trees.

use crate::{errors, parser};

const STATEMENTS: &str = r#"S -> $(T)*; T -> x = y ";" | "{" S "}" | $error ";";"#;

#[test]
fn the_error_node_holds_what_was_popped_and_discarded() {
    let recovered = parser(STATEMENTS).parse_recover("x = x x; x = y;");
    assert_eq!(
        recovered.tree().to_string(),
        r#"(S (T ($error "x" "=" ($deleted "x") ($deleted "x")) ";") (T "x" "=" "y" ";"))"#
    );
    assert_eq!(recovered.to_string(), "line 1, column 5: found `x`, expected `y`");
}

#[test]
fn a_finished_phrase_is_kept() {
    let recovered = parser(STATEMENTS).parse_recover("x = y; =;");
    assert_eq!(
        recovered.tree().to_string(),
        r#"(S (T "x" "=" "y" ";") (T ($error ($deleted "=")) ";"))"#
    );
}

#[test]
fn three_tokens_must_be_shifted_before_the_next_report() {
    let parser = parser(STATEMENTS);
    assert_eq!(errors(&parser, "y; x y;"), "0..1 error rule");
    assert_eq!(errors(&parser, "y; x = x;"), "0..1 error rule; 7..8 error rule");
    assert_eq!(errors(&parser, "y ?; ?;"), "0..1 error rule; 2..3 error rule; 5..6 error rule");
}

#[test]
fn where_no_state_shifts_it_the_input_is_repaired() {
    let parser = parser("S -> a b ( L ) c; L -> x | $error;");
    assert_eq!(errors(&parser, "a ( x ) c"), "2..3 insert `b`");
    assert_eq!(errors(&parser, "a b ( a a ) c"), "6..7 error rule");
    assert_eq!(errors(&parser, "a b ( x"), "7..7 insert `)` `c`");
    let unfinished = parser.parse_recover("a b ( a");
    let tree = r#"(S "a" "b" "(" (L ($error ($deleted "a"))) ($missing ")") ($missing "c"))"#;
    assert_eq!((unfinished.tree().to_string(), unfinished.error_count()), (tree.into(), 1));
}
