//! Modes that are switched, that end with the input, and that recovery follows.

use parsekit::{Edit, ErrorKind};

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
