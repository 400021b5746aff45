//! The transformations of the textbooks.

use std::collections::BTreeSet;

use parsekit::grammar::{DiagnosticKind, Symbol};
use parsekit::transform::{left_factor, remove_empty, remove_left_recursion, remove_useless};
use parsekit::{Algorithm, Grammar, Parser, ll};

use crate::grammar;
use crate::random::{is_left_recursive, language};

/// The productions, with rules known by their place.
fn shape(grammar: &Grammar) -> BTreeSet<String> {
    let word = |symbol: &Symbol| match *symbol {
        Symbol::Rule(rule) => format!("#{rule}"),
        terminal => grammar.spell(terminal),
    };
    let productions = grammar.productions().map(|id| grammar.production(id));
    productions
        .map(|p| format!("{} {:?}", p.rule(), Vec::from_iter(p.symbols().iter().map(word))))
        .collect()
}

#[test]
fn left_recursion_goes_as_in_the_textbook() {
    for (from, to) in [
        ("expr", "expr-ll"),
        ("S -> 1 | S 0;", "S -> 1 S'; S' -> 0 S' | ε;"),
        (
            "S -> A a | b; A -> A c | S d | e;",
            "S -> A a | b; A -> b d A' | e A'; A' -> c A' | a d A' | ε;",
        ),
    ] {
        assert_eq!(shape(&remove_left_recursion(&grammar(from)).unwrap()), shape(&grammar(to)));
    }
}

#[test]
fn indirect_and_hidden_left_recursion_go_and_the_language_stays() {
    for text in [
        "S -> E; E -> E + T | T; T -> E - T | F; F -> E * F | id;",
        "A -> B A c | d; B -> b | ε;",
        "parens",
        "S -> $(S a)+ b | c;",
    ] {
        let before = grammar(text);
        let after = grammar(&remove_left_recursion(&before).unwrap().to_string());
        assert!(is_left_recursive(&before) && !is_left_recursive(&after), "{after}");
        assert_eq!(language(&before, 7), language(&after, 7), "{after}");
    }
}

#[test]
fn left_factoring_goes_as_in_the_textbook() {
    for (from, to) in [
        ("unfactored", "factored"),
        ("S -> i E t S | i E t S e S | a; E -> b;", "else"),
        ("zero-one", "S -> 0 S'; S' -> S 1 | 1;"),
        ("S -> a a | a b | a;", "S -> a S'; S' -> a | b | ε;"),
    ] {
        assert_eq!(shape(&left_factor(&grammar(from)).unwrap()), shape(&grammar(to)));
    }
    let factored = left_factor(&grammar("zero-one")).unwrap();
    assert!(ll::Table::new(&factored).unwrap().conflicts().is_empty());
}

#[test]
fn tokens_and_untouched_repetitions_are_kept() {
    let text = r##"%token Num = "[0-9]+"; %skip "[ #]"; E -> E - Num | [ $(Num),* ];"##;
    let after = remove_left_recursion(&grammar(text)).unwrap().to_string();
    assert!(after.contains("E -> [ $(Num),* ] E';"), "{after}");
    let parser = Parser::new(&grammar(&after).with_algorithm(Algorithm::Ll1)).unwrap();
    parser.parse("[1, 22] # - 3").unwrap();
}

#[test]
fn a_long_cycle_is_found_without_recursion() {
    let chain: String = (1..3000).map(|n| format!("A{n} -> A{} a;", n - 1)).collect();
    let table = ll::Table::new(&grammar(&format!("A0 -> A2999 a | b; {chain}"))).unwrap();
    let cause = table.conflicts()[0].cause();
    assert!(matches!(cause, ll::Cause::LeftRecursion(cycle) if cycle.len() == 3000));
}

#[test]
fn growth_and_empty_languages_are_refused() {
    let kind = |error: parsekit::GrammarError| error.diagnostics()[0].kind();
    let options: String = (0..40).map(|n| format!("A{n} -> a{n} | ε;")).collect();
    let all: String = (0..40).map(|n| format!(" A{n}")).collect();
    let text = format!("%limit productions 500; S ->{all}; {options}");
    assert_eq!(kind(remove_empty(&grammar(&text)).unwrap_err()), DiagnosticKind::Limit);
    let chain: String = (1..40).map(|n| format!("A{n} -> A{0} a | A{0} b;", n - 1)).collect();
    let text = format!("%limit productions 500; A0 -> A39 c | d; {chain}");
    assert_eq!(kind(remove_left_recursion(&grammar(&text)).unwrap_err()), DiagnosticKind::Limit);
    let nothing = remove_useless(&grammar("S -> S a;")).unwrap_err();
    assert_eq!(kind(nothing), DiagnosticKind::UnproductiveRule);
}
