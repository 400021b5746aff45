//! Mistakes in rules and tokens.

use parsekit_core::diagnostic::DiagnosticKind::{self, *};
use parsekit_core::grammar::Grammar;

/// Each diagnostic's kind, whether it is an error, and its place.
fn lints(text: &str) -> Vec<(DiagnosticKind, bool, &str)> {
    let all = Grammar::parse(text).unwrap().diagnostics();
    all.iter().map(|d| (d.kind(), d.is_error(), &text[d.span().range()])).collect()
}

fn message(text: &str) -> String {
    Grammar::parse(text).unwrap().diagnostics()[0].to_string()
}

#[test]
fn sound_grammars_have_none() {
    for text in [
        "E -> E + T | T; T -> ( E ) | $(n),+;",
        "S -> A | a; A -> a;",
        "S -> O S a | b; O -> %empty;",
        "%start S T; S -> a; T -> b;",
        r#"%token Id = "[a-z]+"; %soft Id: get; S -> get;"#,
    ] {
        assert_eq!(lints(text), [], "{text}");
    }
}

#[test]
fn a_cycle_is_one_error_even_where_conflicts_are_allowed() {
    let text = "%expect 3; S -> L; I -> a | ε; L -> I | I L;";
    assert_eq!(lints(text), [(CyclicRule, true, "I L")]);
    assert!(message(text).starts_with("`L` derives itself"));
    let long = "A -> B | a; B -> C; C -> O A; O -> o | ε;";
    assert_eq!(lints(long), [(CyclicRule, true, "B")]);
    assert!(
        message(long).contains("A -> B\n        B -> C\n        C -> O A, where O can be empty")
    );
    assert_eq!(lints("S -> S;"), [(CyclicRule, true, "S")]);
}

#[test]
fn repeating_what_can_be_empty_is_a_cycle() {
    for text in ["S -> $($(a)?)*;", "S -> $(O)+; O -> o | ε;", "S -> $(S)* | a;", "S -> $(S)?;"] {
        let found = lints(text);
        assert!(matches!(found[..], [(CyclicRule, true, _)]), "{text}: {found:?}");
    }
    assert!(message("S -> $($(a)?)*;").starts_with("this repeats `$(a)?`, which can be empty"));
    assert!(!message("S -> $(S)* | a;").contains("$(S)+"));
    assert_eq!(lints("S -> $($(a)?),*;"), []);
}

#[test]
fn a_duplicate_is_reported_at_both_places() {
    let text = "S -> a b | c | a b;";
    let [error] = &Grammar::parse(text).unwrap().diagnostics()[..] else { panic!("one error") };
    assert_eq!((error.kind(), error.is_error()), (DuplicateAlternative, true));
    assert_eq!((error.span().range(), error.labels()[0].span().range()), (15..18, 5..8));
    assert_eq!(lints("S -> P<a> P<b>; P<T> -> T | T;"), [(DuplicateAlternative, true, "T")]);
    assert_eq!(lints("%expect 1; S -> a | a;"), [(DuplicateAlternative, false, "a")]);
    assert_eq!(lints("S -> $(a | a);").len(), 1);
}

#[test]
fn only_the_cause_of_unproductive_rules_is_blamed() {
    assert_eq!(lints("S -> a T; T -> U b; U -> ( U );"), [(UnproductiveRule, true, "U")]);
    assert_eq!(lints("S -> a | T; T -> a U; U -> b T;"), [(UnproductiveRule, false, "T")]);
    assert_eq!(lints("S -> a $(S)+;"), [(UnproductiveRule, true, "S")]);
}

#[test]
fn only_the_top_of_unreachable_rules_is_blamed() {
    assert_eq!(lints("S -> a; U -> b; T -> $(U)* | T c;"), [(UnreachableRule, false, "T")]);
    assert_eq!(lints("S -> a; T -> U a | b; U -> T c;"), [(UnreachableRule, false, "T")]);
    assert_eq!(lints("S -> a; %inline T -> b;"), [(UnreachableRule, false, "T")]);
    assert_eq!(lints("S -> a; P<T> -> T;"), [(UnreachableRule, false, "P")]);
}

#[test]
fn an_unused_token_is_a_warning() {
    assert_eq!(lints(r#"%token N = "[0-9]"; S -> a;"#), [(UnusedToken, false, "N")]);
    assert_eq!(lints("%indent Newline Indent Dedent; S -> a Newline;"), []);
}

#[test]
fn an_unused_rule_names_the_terminals_that_it_reserves() {
    let with =
        |rules| message(&format!(r#"%token Name = "[a-z]+"; Field -> Name : Name; {rules}"#));
    assert!(with(r#"Other -> Name : "text";"#).contains("`text` stays reserved"));
    assert!(
        with("Other -> $(one)? Inner; Inner -> two;").contains("`one` and `two` stay reserved")
    );
    assert!(!with("Other -> Name :;").contains("reserved"));
    assert!(!with("%soft Name: text; Other -> text;").contains("reserved"));
    assert!(message("S -> > >; Other -> >>;").contains("`>>` stays reserved"));
    assert!(!message("S -> a; Other -> b;").contains("reserved"));
}
