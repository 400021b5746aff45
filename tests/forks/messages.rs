//! What is said of an ambiguous input, and of a conflict that a fork would settle.

use parsekit::ErrorKind;

use crate::{parser, shown};

const SUMS: &str =
    r#"%algorithm glr; %token Num = "[0-9]+"; S -> $(E ";")*; E -> E + E | Num | ( E );"#;

#[test]
fn an_ambiguity_shows_the_smallest_text_and_both_readings() {
    let (sums, text) = (parser(SUMS), "1 + 2;\n10 + (3 + 4 + 5) + 60;");
    let error = sums.parse(text).unwrap_err();
    assert_eq!((error.kind(), &text[error.span()]), (ErrorKind::Ambiguous, "3 + 4 + 5"));
    assert_eq!(
        error.to_string(),
        "line 2, column 7: `3 + 4 + 5` is ambiguous: it can be read as \
         (E (E `3 + 4`) `+` (E `5`)) or as (E (E `3`) `+` (E `4 + 5`))"
    );
    let empty = parser("%algorithm glr; S -> x A y; A -> B | C; B -> %empty; C -> %empty;");
    assert_eq!(
        shown(&empty, "x y"),
        "the empty `A` here is ambiguous: it can be read as (A (B)) or as (A (C))"
    );
}

#[test]
fn a_syntax_error_comes_before_an_ambiguity_and_recovery_gives_both() {
    let (sums, text) = (parser(SUMS), "1 + 2 + 3; 4 4; 5 + 6 7;");
    assert_eq!(sums.parse(text).unwrap_err().span(), 13..14);
    let errors = sums.parse_recover(text).into_parts().1;
    let kinds = Vec::from_iter(errors.iter().map(|error| (error.kind(), error.span().start)));
    assert_eq!(
        kinds,
        [
            (ErrorKind::Ambiguous, 0),
            (ErrorKind::UnexpectedToken, 13),
            (ErrorKind::UnexpectedToken, 22)
        ]
    );
}

#[test]
fn a_conflict_that_needs_more_lookahead_offers_a_fork_that_works() {
    let rules = "S -> A x y | B x z; A -> a; B -> a;";
    let error = rules.parse::<parsekit::Parser>().unwrap_err();
    let help = error.diagnostics()[0].help().unwrap();
    assert!(help.ends_with("to let the parser try both and see, write `B -> a %fork`"), "{help}");
    assert!(parser(&rules.replace("B -> a", "B -> a %fork")).parse("a x z").is_ok());
    let ambiguous = "E -> E + E | n;".parse::<parsekit::Parser>().unwrap_err();
    assert!(!ambiguous.to_string().contains("%fork"));
}

#[test]
fn a_trace_shows_the_winner_and_names_what_else_was_tried() {
    let forked = parser("S -> A x y | B x z; A -> a %fork; B -> a;");
    let (trace, _) = forked.trace("a x z");
    assert_eq!(trace.cells(&trace.steps()[1])[2], "reduce B -> a (a fork; not reduce A -> a)");
    let (trace, _) = forked.trace("a x x");
    assert_eq!(trace.steps().last().unwrap().position(), 2);
}

#[test]
fn an_ll_parser_says_what_it_cannot_do() {
    let top_down = parser("%algorithm ll1; S -> a %fork;");
    assert_eq!(top_down.warnings()[0].message(), "an LL(1) parser ignores `%fork`");
    assert_eq!(top_down.forest("a").unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn two_readings_that_look_alike_are_not_shown_twice() {
    let message = shown(&parser("%algorithm glr; S -> $(x)? $(x)?;"), "x");
    assert!(message.contains("as (S `x`) in two ways"), "{message}");
}
