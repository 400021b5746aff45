//! `%lexer contextual` and `%not_before`.

use capped::capped;
use parsekit::Parser;

use crate::{repairs, tokens};

on_all_parsers!(regex {
    %lexer contextual;
    %token Name = "[a-z]+";
    %token Regex = "/[^/\n]+/";
    E -> E / A | A;
    A -> Name | Regex;
});

#[test]
fn a_slash_divides_or_starts_a_regex() {
    assert_eq!(tokens(regex::parse("a / b / c")), "Name:a / Name:b / Name:c");
    assert_eq!(tokens(regex::parse("/x/ / b")), "Regex:/x/ / Name:b");
    assert_eq!(tokens(regex::parse("a / /b/")), "Name:a / Regex:/b/");
}

#[test]
fn a_repair_changes_how_the_text_after_it_is_read() {
    assert_eq!(repairs(&regex::parse_lossless("a b / c / d")).len(), 1);
    let recovered = regex::parse_lossless("a / ? / b / c");
    assert_eq!(repairs(&recovered).len(), 1);
    assert_eq!(recovered.errors()[0].span(), 4..5);
}

on_all_parsers!(generics {
    %lexer contextual;
    %algorithm lalr;
    %token Name = "[a-z]+";
    S -> T | = E;
    T -> Name | Name < T >;
    E -> E >> Name | E > Name | Name;
});

#[test]
fn two_closers_are_no_shift() {
    assert_eq!(tokens(generics::parse("a<b<c>>")), "Name:a < Name:b < Name:c > >");
    assert_eq!(tokens(generics::parse("= x >> y")), "= Name:x >> Name:y");
    assert_eq!(generics::parse("= x > > y").unwrap_err().span(), 6..7);
}

#[test]
fn an_error_names_the_plain_longest_match() {
    let error = generics::parse("a<>>").unwrap_err();
    assert_eq!(error.message(), "found `>>`, expected Name");
}

on_all_parsers!(ranges {
    %token Name = "[a-z]+";
    %token Int = "[0-9]+";
    %token Float = r"[0-9]+\.[0-9]+";
    %token Float = r"[0-9]+\." %not_before "[.a-z]";
    Range -> E | E .. E;
    E -> Int | Float | E . Name;
});

#[test]
fn a_point_ends_a_float_only_before_other_text() {
    assert_eq!(tokens(ranges::parse("1..2")), "Int:1 .. Int:2");
    assert_eq!(tokens(ranges::parse("1.max")), "Int:1 . Name:max");
    assert_eq!(tokens(ranges::parse("1.")), "Float:1.");
    assert_eq!(tokens(ranges::parse("1. ..2.5.max")), "Float:1. .. Float:2.5 . Name:max");
}

on_all_parsers!(settings {
    %lexer contextual;
    %algorithm ll1;
    %token Float = r"[0-9]+\.[0-9]+";
    %token Key = "[a-z0-9]+";
    %soft Key: true;
    Line -> Key $(. Key)* = Value | "[[" Key "]]";
    Value -> Float | true | "[" Value "]";
});

#[test]
fn a_top_down_parser_gives_the_context_too() {
    assert_eq!(tokens(settings::parse("1.2 = 1.2")), "Key:1 . Key:2 = Float:1.2");
    assert_eq!(tokens(settings::parse("true = true")), "Key:true = true");
    assert_eq!(tokens(settings::parse("a = [[1.0]]")), "Key:a = [ [ Float:1.0 ] ]");
    assert_eq!(tokens(settings::parse("[[a]]")), "[[ Key:a ]]");
}

on_all_parsers!(reserved {
    %lexer contextual;
    %token Name = "[a-z]+";
    S -> let Name | if Name;
});

#[test]
fn a_word_stays_reserved() {
    assert_eq!(reserved::parse("let if").unwrap_err().message(), "found `if`, expected Name");
    assert_eq!(tokens(reserved::parse("let iffy")), "let Name:iffy");
}

on_all_parsers!(blocks {
    %lexer contextual;
    %indent Newline Indent Dedent;
    %token Name = "[a-z]+";
    %token Regex = "/[^/\n]+/";
    Block -> $(Line)+;
    Line -> E Newline $(Indent Block Dedent)?;
    E -> E / A | A;
    A -> Name | Regex;
});

#[test]
fn the_first_token_of_a_line_is_chosen_after_the_tokens_of_layout() {
    assert_eq!(
        tokens(blocks::parse("a\n  /b/ / c\n/d/")),
        "Name:a Newline Indent Regex:/b/ / Name:c Newline Dedent Regex:/d/ Newline"
    );
}

#[test]
fn a_push_parser_gives_the_context_across_texts() {
    parsekit::grammar! {
        %lexer contextual;
        %token Name = "[a-z]+";
        S -> Name | Name < S > | >> Name;
    }
    let mut parser = push_parser();
    parser.push_text("a<b<c").unwrap();
    parser.push_text(">>").unwrap();
    assert!(parser.can_finish());
}

/// At each `x` a token or a `%not_before` reads to the end of the input, in vain. Done anew each
/// time, the larger input would take 10^11 steps, and pass the cap.
#[test]
fn lexing_is_linear() {
    capped(|| {
        for declarations in [
            r#"%lexer contextual; %token X = "x"; %token Far = "x+y"; Rest -> y | z Far;"#,
            r#"%token X = "x" %not_before "x*z"; Rest -> y;"#,
            r#"%token X = "x"; %token Far = "x+" %not_before "x|y"; Rest -> y | z Far;"#,
        ] {
            let parser: Parser = format!("S -> $(X)* Rest; {declarations}").parse().unwrap();
            for size in [50_000, 500_000] {
                let text = "x".repeat(size) + "y";
                assert_eq!(parser.parse(&text).unwrap().root().tokens().count(), size + 1);
            }
            assert_eq!(parser.parse_recover(&("x".repeat(100_000) + "y?")).error_count(), 1);
        }
    });
}

#[test]
fn wrong_declarations_are_refused() {
    let message = |text: &str| text.parse::<Parser>().unwrap_err().to_string();
    assert!(message("%lexer clever; S -> a;").contains("contextual"));
    assert!(message(r#"%token A = "a" %not_before "b*"; S -> A;"#).contains("empty string"));
    assert!(message(r#"%token A = "a" %not_before "("; S -> A;"#).contains("unclosed"));
}

#[test]
fn a_grammar_is_written_as_it_was_read() {
    let text = r#"%lexer contextual; %may_end Rest;
        %token A = "a" %not_before "b" %switch Rest; %token B = "a+" %in Rest; S -> A $(B)?;"#;
    let written = parsekit::Grammar::parse(text).unwrap().to_string();
    for part in ["%lexer contextual;", "%may_end Rest;", "%not_before", "%switch Rest"] {
        assert!(written.contains(part), "{written}");
    }
    assert_eq!(tokens(written.parse::<Parser>().unwrap().parse("aaa")), "A:a B:aa");
}
