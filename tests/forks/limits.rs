//! Inputs that are long, deep, or have very many readings.

use capped::{capped, capped_at};
use parsekit::{ErrorKind, Token};

use crate::parser;

const LONG: usize = 100_000;

#[test]
fn an_input_with_too_many_readings_is_refused_in_little_memory() {
    capped_at(1, || {
        let (pairs, text) =
            (parser("%algorithm glr; %limit fork_steps 200000; E -> E E | x;"), "x".repeat(LONG));
        let error = pairs.parse(&text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooManySteps);
        assert!(error.message().contains("200000 steps") && error.span().start < 200, "{error}");
        let recovered = pairs.parse_lossless(&text);
        assert!(recovered.errors().iter().any(|it| it.kind() == ErrorKind::TooManySteps));
        assert_eq!(recovered.tree().root().tokens().count(), LONG);
        assert_eq!(pairs.forest(&text).unwrap_err().kind(), ErrorKind::TooManySteps);
        assert_eq!(pairs.parse(&text[..30]).unwrap_err().kind(), ErrorKind::Ambiguous);
    });
}

#[test]
#[ignore = "slow without optimisation"]
fn the_default_budget_ends_the_worst_grammar_soon() {
    capped_at(1, || {
        let (pairs, text) = (parser("%algorithm glr; E -> E E | x;"), "x".repeat(LONG));
        assert_eq!(pairs.parse(&text).unwrap_err().kind(), ErrorKind::TooManySteps);
        assert_ne!(pairs.parse_recover(&text).error_count(), 0);
    });
}

#[test]
fn the_fast_and_the_careful_driver_have_the_same_budget() {
    let mut refusals = 0;
    for limit in (0..40).map(|step| step * 1000) {
        let ranked =
            parser(&format!("%algorithm glr; %limit fork_steps {limit}; E -> E E %rank 1 | x;"));
        let (text, x) =
            ("x".repeat(30) + &" ".repeat(2000), ranked.grammar().find_terminal("x").unwrap());
        let careful = ranked.parse_tokens(&*text, (0..30).map(|at| Token::new(x, at..at + 1)));
        assert_eq!(ranked.parse(&text), careful);
        refusals += usize::from(careful.unwrap_err().kind() == ErrorKind::TooManySteps);
    }
    assert!((1..40).contains(&refusals), "{refusals}");
}

/// With no budget at all, only the allowance for each token is left, so time must be linear.
#[test]
fn unbounded_lookahead_and_deep_forks_take_linear_time_and_no_call_stack() {
    capped(|| {
        let lists = parser("%limit fork_steps 0; S -> $(A)+ y | $(B)+ z; A -> x %fork; B -> x;");
        let text = "x".repeat(LONG) + "z";
        assert_eq!(lists.parse(&text).unwrap().nodes().filter(|it| it.name() == "B").count(), LONG);

        let nested = parser(
            r#"%limit fork_steps 0; S -> A S ")" y | B S ")" z | x; A -> "(" %fork; B -> "(";"#,
        );
        let text = "(".repeat(LONG) + "x" + &")y)z".repeat(LONG / 2);
        assert_eq!(
            nested.parse(&text).unwrap().nodes().filter(|it| it.name() == "A").count(),
            LONG / 2
        );
        let cut = &text[..LONG / 10];
        assert!(nested.parse(cut).unwrap_err().is_incomplete());
        assert_eq!(nested.parse_recover(cut).error_count(), 1);
    });
}

#[test]
fn past_the_budget_an_input_still_parses_if_each_soft_keyword_can_be_the_keyword() {
    let rules = r#"%limit fork_steps 1000; %token Name = "[a-z]"; %soft Name: k; S -> List Name; List -> k List | %empty;"#;
    let (lists, text) = (parser(rules), "k".repeat(700) + "x");
    let tree = lists.parse(&text).unwrap();
    assert_eq!(tree.root().tokens().filter(|it| it.name() == "k").count(), 700);
    assert_eq!(lists.parse_tokens(&*text, lists.tokenize(&*text).0), Ok(tree));
    assert_eq!(lists.parse(&text[..700]).unwrap_err().kind(), ErrorKind::TooManySteps);
    assert!(lists.parse(&text[..20]).is_ok());
}

#[test]
fn the_nesting_limit_holds_through_forks() {
    let deep = parser("%limit nesting 20; S -> A y | B z; A -> ( A ) | x %fork; B -> ( B ) | x;");
    let nest = |depth| format!("{}x{} z", "(".repeat(depth), ")".repeat(depth));
    assert!(deep.parse(&nest(18)).is_ok());
    assert_eq!(deep.parse(&nest(19)).unwrap_err().kind(), ErrorKind::TooDeep);
    let late =
        parser("%limit nesting 20; S -> A T y | B T z; A -> x %fork; B -> x; T -> ( T ) | x;");
    let text = format!("x {}", nest(500));
    assert_eq!(late.parse(&text).unwrap_err().kind(), ErrorKind::TooDeep);
    let recovered = late.parse_recover(&text);
    assert_eq!(recovered.errors()[0].kind(), ErrorKind::TooDeep);
    assert!(recovered.tree().nodes().all(|node| node.name() != "T"));
}

#[test]
fn trying_a_token_has_a_budget_too() {
    capped_at(1, || {
        let parser = parser(
            "%algorithm glr; %lexer contextual; %limit fork_steps 100000;
             S -> P > | z >>; P -> A A A A A A A A; A -> x | A x;",
        );
        let text = "x ".repeat(80) + ">>";
        assert_eq!(parser.parse(&text).unwrap_err().kind(), ErrorKind::TooManySteps);
        assert_ne!(parser.parse_recover(&text.replace(">>", "z")).error_count(), 0);
    });
}
