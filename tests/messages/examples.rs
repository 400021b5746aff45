//! `%message`

use crate::{error, parser, problem, refusal};

const SETTINGS: &str = r#"
    %token Name = "[a-z]+"; %token Num = "[0-9]+"; %left +;
    File -> $(Setting)*;
    Setting -> Name = Value ";";
    Value -> Num | Value + Value | [ $(Value),* ];"#;

fn with(lines: &str) -> String {
    format!("{SETTINGS}\n{lines}")
}

#[test]
fn a_message_covers_the_same_mistake_in_other_inputs() {
    for algorithm in ["ielr", "lalr", "slr", "glr"] {
        let grammar = with(&format!(
            r#"%algorithm {algorithm};
            %message "two commas": Name = [ Value , "," ;
            %message "no semicolon": Name = Num Name;"#
        ));
        assert_eq!(problem(&grammar, "a = 1; b = [1, 2 + 3,, 4];"), "two commas");
        assert_eq!(problem(&grammar, "a = 1 + [2] b = 3;"), "no semicolon");
        assert_eq!(problem(&grammar, "a = [1 b];"), "found Name `b`, expected `+`, `,` or `]`");
        assert_eq!(problem(&grammar, "a = [1,;"), "found `;`, expected Num or `[`");
    }
}

#[test]
fn a_message_for_the_token_wins_over_one_for_any() {
    let grammar = with(
        r#"%message "any": Name = $error; %message "end": Name = $end;
        %message "empty": Name = ";"; %message "two values": Name = Value Value;"#,
    );
    for (text, message) in
        [("a = ]", "any"), ("a =", "end"), ("a = ;", "empty"), ("a = 1 [", "two values")]
    {
        assert_eq!(problem(&grammar, text), message);
    }
    assert!(problem(&grammar, "a = ?").starts_with("found `?`, which is no token"));
    let error = error(&parser(&grammar), "a =");
    assert!(error.is_incomplete());
    assert_eq!(error.expected(), ["Num", "["]);
}

#[test]
fn a_token_may_be_declared_only_for_an_example() {
    let parser = parser(&with(r#"%token ":"; %message "write `=`": Name ":";"#));
    assert!(parser.warnings().is_empty());
    assert_eq!(
        parser.parse_recover("a: 1;").errors()[0].message(),
        "write `=`; replace `:` with `=`"
    );
}

#[test]
fn examples_go_through_forks_soft_keywords_inlined_rules_and_every_start() {
    let forks = r#"%message "m": a x x; S -> A x y | B x z; A -> a %fork; B -> a;"#;
    assert_eq!(problem(forks, "a x x"), "m");
    let hidden = r#"%algorithm glr; %message "m": x b b x; S -> A S b | x; A -> %empty;"#;
    assert_eq!(problem(hidden, "x b x"), "m");
    let soft =
        r#"%token Name = "[a-z]+"; %soft Name: by; %message "m": by Name; S -> Name ! | by ?;"#;
    assert_eq!(problem(soft, "by by"), "m");
    let with_keyword = soft.replace("by Name;", "by by;");
    assert_eq!(refusal(&with_keyword), ("an example cannot end with a soft keyword".into(), "by"));
    let inlined = r#"%message "m": n Op Op; S -> n Op n; %inline Op -> + | -;"#;
    assert_eq!(problem(inlined, "n - +"), "m");
    let starts = parser(r#"%start A B; %message "m": b b; A -> a; B -> b c;"#);
    assert_eq!(error(&starts.starting_at("B").unwrap(), "b b").problem(), "m");
}

#[test]
fn an_example_must_fail_at_its_last_symbol() {
    for (example, message, place) in [
        (r#"Name = Num ";""#, "this example has no mistake", r#"Name = Num ";""#),
        ("Name = Value", "this example has no mistake", "Name = Value"),
        ("Setting $end", "this example has no mistake", "Setting $end"),
        ("Name Num =", "this example fails before its last symbol", "Num"),
        ("Setting $end Name", "this example fails before its last symbol", "$end"),
        ("Name $error =", "`$error` can only end an example", "$error"),
        ("Name !", "`!` is not a symbol of this grammar", "!"),
    ] {
        let grammar = with(&format!(r#"%message "m": {example};"#));
        assert_eq!(refusal(&grammar), (message.to_owned(), place));
    }
}

#[test]
fn one_mistake_has_one_message() {
    let lines = r#"%message "a": Name = Num Name; %message "b": Name = [ ] Name;"#;
    let message = "two examples show the same mistake, but have different messages";
    assert_eq!(refusal(&with(lines)), (message.to_owned(), "Name = [ ] Name"));
    parser(&with(&lines.replace(r#""b""#, r#""a""#)));
}

#[test]
fn an_ll1_grammar_is_told_that_it_cannot_have_examples() {
    let grammar = r#"%algorithm ll1; %message "m": a a; S -> a b;"#;
    assert_eq!(refusal(grammar), ("`%message` needs an LR parser".to_owned(), "a a"));
}

#[test]
fn an_example_with_too_many_readings_is_refused() {
    let grammar =
        format!(r#"%algorithm glr; %message "m": {} b; S -> S S | a | b b;"#, "a ".repeat(5000));
    assert_eq!(refusal(&grammar).0, "this example is too long, or has too many readings");
}
