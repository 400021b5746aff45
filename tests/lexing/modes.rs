//! Modes that are switched, that end with the input, and that recovery follows.

use parsekit::recover::Recovered;
use parsekit::{Edit, ErrorKind, Parser, Tree};

use crate::{repairs, tokens};

on_all_parsers!(headers {
    %token Key = "[A-Z]+";
    %token ":" %push Value;
    %token Text = "[^\n]+" %in Value;
    %skip "\n" %in Value %pop;
    %may_end Value;
    S -> $(Key : Text)*;
});

on_all_parsers!(unended {
    %token Key = "[A-Z]+";
    %token ":" %push Value;
    %token Text = "[^\n]+" %in Value;
    %skip "\n" %in Value %pop;
    S -> $(Key : Text)*;
});

#[test]
fn the_input_may_end_only_in_a_mode_that_allows_it() {
    assert_eq!(tokens(headers::parse("A:x y\nB:z")), "Key:A : Text:x y Key:B : Text:z");
    assert_eq!(unended::parse("A:x y\nB:z").unwrap_err().kind(), ErrorKind::Unterminated);
}

on_all_parsers!(nested {
    %indent Newline Indent Dedent;
    %token Key = "[A-Z]+";
    %token ":" %push Value;
    %token Text = "[^\n]+" %in Value;
    %skip "\n" %in Value %pop;
    %may_end Value;
    S -> $(Key : Text Newline $(Indent S Dedent)?)+;
});

#[test]
fn a_line_end_that_leaves_a_mode_is_a_newline() {
    assert_eq!(
        tokens(nested::parse("A:x y\n B:z")),
        "Key:A : Text:x y Newline Indent Key:B : Text:z Newline Dedent"
    );
}

on_all_parsers!(tags {
    %token Text = "[^<]+";
    %token "<" %push Tag;
    %token Element = "[a-z]+" %in Tag %switch Attributes;
    %token Attribute = "[a-z]+" %in Attributes;
    %skip " +" %in Attributes;
    %token ">" %in Attributes %pop;
    S -> $(Text | < Element $(Attribute)* >)*;
});

#[test]
fn a_switch_replaces_the_mode() {
    assert_eq!(tokens(tags::parse("<a b c>d")), "< Element:a Attribute:b Attribute:c > Text:d");
    assert_eq!(tags::parse("x<a b").unwrap_err().span(), 1..2);
}

on_all_parsers!(numbers {
    %token Key = "[a-z]+";
    %token Nl = "\n";
    %token "=" %push Value;
    %token Num = "[0-9]+" %in Value %pop;
    %skip " +" %in Main Value;
    S -> $(Key = Num Nl)*;
});

#[test]
fn an_inserted_token_leaves_the_mode() {
    let recovered = numbers::parse_lossless("a =\nb = 1\n");
    assert_eq!(repairs(&recovered), ["insert Num"]);
    assert!(!recovered.errors()[0].to_string().contains("mode"));
    let kept = recovered.tree().root().tokens().filter(|token| !token.is_skipped());
    assert_eq!(
        Vec::from_iter(kept.map(|token| token.text())),
        ["a", "=", "", "\n", "b", "=", "1", "\n"]
    );
}

#[test]
fn an_inserted_token_enters_the_mode() {
    assert_eq!(repairs(&numbers::parse_lossless("a 1\nb = 2\n")), ["insert `=`"]);
}

#[test]
fn a_deleted_token_enters_no_mode() {
    let recovered = numbers::parse_lossless("a = 1\n= b = 2\n");
    assert_eq!(repairs(&recovered).len(), 1);
    assert!(matches!(recovered.errors()[0].repair(), [Edit::Delete { .. }]), "{recovered}");
}

on_all_parsers!(blocks {
    %indent Newline Indent Dedent;
    %token Key = "[a-z]+";
    %token "=" %push Value;
    %token Text = "[^\n]+" %in Value;
    %skip "\n" %in Value %pop;
    %may_end Value;
    S -> $(Key = Text Newline | Key : Newline Indent S Dedent)*;
});

/// The texts of a lossless tree's deleted tokens.
fn deleted<'a>(recovered: &Recovered<Tree<'a>>) -> Vec<&'a str> {
    let tokens = recovered.tree().root().tokens();
    tokens.filter(|token| token.is_deleted()).map(|token| token.text()).collect()
}

#[test]
fn a_deleted_token_at_the_start_of_a_line_enters_no_mode() {
    let recovered = blocks::parse_lossless("a:\n =b:\n  c=1\n  d=2\n");
    assert_eq!(repairs(&recovered), ["delete `=`"]);
}

#[test]
fn a_deleted_newline_leaves_the_switch_of_the_next_token() {
    let recovered = blocks::parse_lossless("a\n=?!\nb=1\n");
    assert_eq!(recovered.errors().len(), 1, "{recovered}");
    assert!(recovered.tree().root().tokens().any(|it| (it.name(), it.text()) == ("Text", "?!")));
}

#[test]
fn a_token_inserted_after_indentation_switches_the_mode_there() {
    let recovered = blocks::parse_lossless("a:\n  ?!\nb=1\n");
    assert_eq!(repairs(&recovered), ["insert Key `=`"]);
    assert_eq!(deleted(&recovered), [""; 0]);
}

on_all_parsers!(predicted_tags {
    %algorithm ll1;
    %token Text = "[^<]+";
    %token "<" %push Tag;
    %token Name = "[a-z]+" %in Tag;
    %skip " +" %in Tag;
    %token ">" %in Tag %pop;
    S -> $(Text | < Name >)*;
});

#[test]
fn white_space_at_the_end_of_an_open_mode_stays_skipped() {
    let recovered = predicted_tags::parse_lossless("<a ");
    assert_eq!(repairs(&recovered), ["insert `>`"]);
    assert_eq!(deleted(&recovered), [""; 0]);
}

const STRINGS: &str = r#"
    %token "'" %push Quoted; %token "'" %in Quoted %pop; %token Text = "[^']+" %in Quoted;
    %token "{" %push Main; %token "}" %pop;
"#;

fn messages(grammar: &str, text: &str) -> Vec<String> {
    let parser: Parser = grammar.parse().unwrap();
    parser.parse_recover(text).errors().iter().map(|error| error.message().to_owned()).collect()
}

#[test]
fn a_mode_that_a_repair_opened_is_reported_at_the_end() {
    let grammar = format!(r#"%algorithm ll1; {STRINGS} S -> "'" Text "'" | "{{" S "}}";"#);
    assert_eq!(messages(&grammar, "?")[1], "found end of input, expected `'`; insert `'`");
}

#[test]
fn a_mode_that_skipped_text_opened_is_no_second_error() {
    let grammar = format!(r#"{STRINGS} S -> "'" Text "'" | x "{{" "}}" | $error ";";"#);
    assert_eq!(messages(&grammar, "{;").len(), 1);
}

#[test]
fn a_whole_token_of_another_mode_is_not_unterminated() {
    let grammar = r#"%token A = "a" %switch Other; %token B = "b" %in Other; S -> $(A | B)*;"#;
    let error = grammar.parse::<Parser>().unwrap().parse("aa").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidToken, "{error}");
}
