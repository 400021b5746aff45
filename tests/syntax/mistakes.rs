//! Grammars whose views cannot be made.

use parsekit::{Algorithm, Grammar, Parser, lr};

/// The first error must say `message`, at the last `place` in the rules.
fn assert_refused(rules: &str, place: &str, message: &str) {
    let text = format!("%syntax; %token Num = \"[0-9]+\"; {rules}");
    let error = text.parse::<Parser>().unwrap_err();
    let first = &error.diagnostics()[0];
    assert!(first.message().contains(message), "{error}");
    assert_eq!(Some(first.span().start()), text.rfind(place), "{error}");
}

#[test]
fn labels() {
    assert_refused("E -> x %as X | ( E );", "( E )", "alternative of `E` needs a label");
    assert_refused("E -> Call | x %as Call; Call -> f;", "Call;", "two variants `Call`");
    assert_refused("E -> x Op; %inline Op -> + %as Plus;", "Plus", "no node to label");
}

#[test]
fn fields() {
    assert_refused("S -> a $v:T | b $v:Num; T -> t;", "v:Num", "`v` of `S` has two types");
    assert_refused("S -> a $v:Num | b $v:$(Num)*;", "v:$", "a list, each item a token");
    assert_refused("S -> $v:$(a Num | b Num Num);", "$(a", "values of different shapes");
}

#[test]
fn types_that_are_too_large() {
    assert_refused(&format!("S -> $v:$({});", "Num ".repeat(13)), "$(", "too large for a field");
    let endless = "%syntax; S -> $v:A; %inline A -> ( $(A)+ ) | x;".parse::<Parser>();
    assert!(endless.unwrap_err().to_string().contains("too large for a field"));
}

#[test]
fn a_cycle_is_one_error() {
    let error = "%syntax; A -> B | x; B -> A;".parse::<Parser>().unwrap_err();
    assert_eq!(error.diagnostics().len(), 1, "{error}");
}

#[test]
fn a_parser_from_a_table_is_refused_too() {
    let grammar = Grammar::parse("%syntax; E -> x %as X | y;").unwrap();
    let error = Parser::from_table(lr::Table::new(&grammar, Algorithm::Lalr).unwrap()).unwrap_err();
    assert!(error.to_string().contains("needs a label"));
}
