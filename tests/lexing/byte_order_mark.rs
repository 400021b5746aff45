//! A byte-order mark at the start of a text.

use parsekit::ErrorKind;

on_all_parsers! { sums { %token Num = "[0-9]+"; Sum -> Sum + Num | Num; } }
on_all_parsers! { top_down { %algorithm ll1; S -> ( S ) | %empty; } }
on_all_parsers! { keywords { %token Name = "[a-z]+"; S -> let Name; } }
on_all_parsers! { blocks { %indent Line In Out; S -> x Line | do Line In S Out; } }
on_all_parsers! { marked { S -> "\u{feff}" x | "\u{feff}y"; } }
on_all_parsers! { marked_in_a_longer_token { S -> x | "\u{feff}y"; } }

parsekit::grammar! { mod bytes; %bytes; S -> x; }

#[test]
fn is_skipped_and_spans_still_index_the_input() {
    assert_eq!(sums::parse("\u{feff}1 + 2").unwrap().root().span(), 3..8);
    assert_eq!(top_down::parse("\u{feff}()").unwrap().root().span(), 3..5);
    assert_eq!(keywords::parse("\u{feff}let a").unwrap().root().span(), 3..8);
    assert!(top_down::parse("\u{feff}").is_ok());
    assert!(blocks::parse("\u{feff}do\n x").is_ok());
    assert_eq!(blocks::parse("\u{feff} x").unwrap_err().found(), Some("In"));
}

#[test]
fn is_skipped_text_in_a_lossless_tree() {
    let tree = sums::parse_lossless("\u{feff}1").tree().to_string();
    assert_eq!(tree, r#"(Sum ($skipped "\u{feff}") "1")"#);
}

#[test]
fn takes_no_column() {
    let text = "\u{feff}1 + + 2 ?";
    let error = sums::parse(text).unwrap_err();
    assert_eq!((error.span(), error.column()), (7..8, 5));
    assert!(error.snippet(text).to_string().contains("1 | 1 + + 2 ?\n  |     ^"));
    let recovered = sums::parse_lossless(text);
    assert_eq!(recovered.errors().iter().map(|e| e.column()).collect::<Vec<_>>(), [5, 9]);
}

#[test]
fn is_a_token_if_the_grammar_matches_it() {
    assert_eq!(marked::parse("\u{feff}x").unwrap().root().tokens().count(), 2);
    assert_eq!(marked_in_a_longer_token::parse("\u{feff}y").unwrap().root().span(), 0..4);
    assert_eq!(marked_in_a_longer_token::parse("\u{feff}x").unwrap().root().span(), 3..4);
}

#[test]
fn is_refused_later_in_a_text_and_in_bytes() {
    assert_eq!(sums::parse("1 \u{feff}+ 2").unwrap_err().kind(), ErrorKind::InvalidToken);
    assert_eq!(bytes::parse(b"\xef\xbb\xbfx").unwrap_err().kind(), ErrorKind::InvalidToken);
}
