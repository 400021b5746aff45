//! Errors and repairs where a token depends on the mode, the parser or the text after it.

use crate::{errors, parser};

const SUM_OR_ONE: &str = r#"
    %token "<" %push In; %token ">" %in In %pop; %token "x" %in Main In; %skip " " %in Main In;
    S -> E | < E >; E -> x Rest; Rest -> + x Rest | %empty;"#;

#[test]
fn a_repair_inserts_only_tokens_of_the_mode() {
    let parser = parser(SUM_OR_ONE);
    assert_eq!(errors(&parser, "x x"), "2..3 insert `+`");
    assert_eq!(errors(&parser, "<x x>"), "3..4 delete `x`");
}

#[test]
fn only_tokens_of_the_mode_are_expected() {
    for algorithm in ["ielr", "ll1", "glr"] {
        let parser = parser(&format!("%algorithm {algorithm}; {SUM_OR_ONE}"));
        for (text, expected) in [("<x + x>", &[">"][..]), ("<x x>", &[">"]), ("x x", &["+", "$"])] {
            assert_eq!(parser.parse(text).unwrap_err().expected(), expected, "{text}");
            assert_eq!(parser.parse_recover(text).errors()[0].expected(), expected, "{text}");
        }
    }
}

#[test]
fn modes_that_a_skip_joins_share_their_tokens() {
    let parser = parser(
        r#"%token Key = "[A-Z]+"; %token ":" %push Value; %token Text = "[a-z]+" %in Value;
           %skip "\n" %in Value %pop; %may_end Value; S -> $(Key : $(Text | !))*;"#,
    );
    assert_eq!(parser.parse("A:\nB:b").unwrap_err().expected(), ["Text", "!"]);
}

#[test]
fn a_predictive_parser_gives_no_help_that_the_mode_cannot_lex() {
    let parser = parser(
        r#"%algorithm ll1; %token "<" %push In; %token ">" %in In %pop; %token "x" %in In;
           S -> < + x >;"#,
    );
    assert_eq!(errors(&parser, "<x>"), "1..2 panic mode");
}

#[test]
fn help_counts_lines_from_the_opener_of_a_mode() {
    let parser = parser(
        r#"%token "<" %push Str; %token ">" %in Str %pop; %token "{" %in Str %push In;
           %token Text = "[^{}]+" %in In; %token "}" %in In %pop;
           S -> < "{" $(Text)? "}" > $(x)*;"#,
    );
    assert_eq!(errors(&parser, "<{>\nx\nx\nx\n"), "1..2 insert `}` before `>`");
}

#[test]
fn a_closer_that_longest_match_would_hide_closes_its_bracket() {
    for algorithm in ["ielr", "ll1"] {
        let parser = parser(&format!(
            r#"%algorithm {algorithm}; %lexer contextual; %indent Nl; %brackets ( );
               %token N = "[a-z]+"; %token Re = "/[^/\n]+/";
               S -> $(E Nl)*; E -> A $(/ A | + A)*; A -> N | Re | ( E );"#
        ));
        let starts = |text| {
            Vec::from_iter(parser.parse_recover(text).errors().iter().map(|it| it.span().start))
        };
        assert_eq!(starts("(x +\n a / b) / c\nd d\n"), [19], "{algorithm}");
        assert_eq!(starts("d d\n(x +\n a / b) / c\n"), [2], "{algorithm}");
        assert_eq!(starts("(x\ny\nz\n"), [2], "{algorithm}");
    }
}

#[test]
fn a_token_is_not_replaced_with_itself() {
    let parser = parser(r#"%ignore_case; %token "if" %not_before "[a-z]"; S -> if x;"#);
    assert_eq!(errors(&parser, "ifx"), "0..2 separate `if` from the text after it");
    assert_eq!(errors(&parser, "IFx"), "0..2 separate `IF` from the text after it");
}

#[test]
fn the_end_of_input_is_one_error() {
    let rules = r#"%token "<" %push M; %token Q = "[a-z]" %in M %pop; S -> "<" Q "<" Q "<" Q;"#;
    let limited = parser(&format!("%limit nesting 4; {rules}"));
    assert_eq!(errors(&limited, "<q"), "2..2 panic mode");
    assert_eq!(errors(&limited, "<q "), "3..3 panic mode");
    assert_eq!(errors(&parser(rules), "<q"), "2..2 insert `<` Q `<` Q");
}
