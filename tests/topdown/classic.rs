//! The searches, Earley's parser and its forests.

use std::collections::HashSet;

use parsekit::Algorithm::Ielr;
use parsekit::classic::Method::{Backtrack, BreadthFirst, Earley};
use parsekit::classic::{Ambiguity, Count, Error, Method, Parser};

use crate::traces::moves;
use crate::{grammar, parser};

fn classic(text: &str, method: Method) -> Parser {
    Parser::new(&grammar(text), method).unwrap()
}

#[test]
fn backtracking_backs_up_also_into_a_rule_that_matched() {
    let (trace, tree) = classic("cad", Backtrack).trace("c a d");
    assert_eq!(tree.unwrap().to_string(), r#"(S "c" (A "a") "d")"#);
    assert_eq!(moves(&trace)[2..6], ["expand A -> a b", "match a", "dead end", "expand A -> a"]);
    let tree = classic("unfactored", Backtrack).parse("int * int").unwrap();
    assert_eq!(tree.to_string(), r#"(E (T "int" "*" (T "int")))"#);
}

#[test]
fn left_recursion_is_refused_depth_first_and_parsed_breadth_first() {
    let text = "S -> S a | a";
    let refusal = Parser::new(&grammar(text), Backtrack).unwrap_err().to_string();
    assert!(refusal.contains("`S` is left-recursive") && refusal.contains("S -> S a"), "{refusal}");
    let (search, lr) = (classic(text, BreadthFirst), parser(text, Ielr));
    assert_eq!(search.parse("a a a").unwrap(), lr.parse("a a a").unwrap());
    assert_eq!(search.parse("a a b").unwrap_err(), lr.parse("a a b").unwrap_err().into());
}

#[test]
fn running_out_of_steps_is_no_syntax_error() {
    let input = "a".repeat(40) + "b";
    for (text, method) in [
        ("S -> a S S | a S | ε; U -> b;", Backtrack),
        ("S -> S A | a; A -> ε | c; U -> b;", BreadthFirst),
        ("S -> S S | a; U -> b;", Earley),
    ] {
        let (trace, result) = classic(text, method).with_budget(2000).trace(&input);
        assert_eq!(result.unwrap_err(), Error::OutOfSteps(2000), "{method}");
        assert!(!trace.steps().is_empty());
    }
}

#[test]
fn forests_have_catalan_many_trees() {
    let parser = classic("ambiguous", Earley);
    let sum = |operands| vec!["id"; operands].join(" + ").replacen(" + ", " * ", 1);
    for (operands, count) in [(1, 1), (3, 2), (4, 5), (5, 14)] {
        let input = sum(operands);
        let forest = parser.forest(&input).unwrap();
        let trees: Vec<_> = forest.trees().map(|tree| tree.unwrap().to_string()).collect();
        assert_eq!(forest.count(), Count::Exactly(count as u64));
        assert_eq!((trees.len(), trees.iter().collect::<HashSet<_>>().len()), (count, count));
    }
    assert_eq!(parser.forest(&sum(21)).unwrap().count(), Count::Exactly(6_564_120_420));
    assert_eq!(parser.forest(&sum(45)).unwrap().count(), Count::Huge);
}

#[test]
fn a_cycle_gives_endless_trees_only_where_it_is_used() {
    let parser = classic("S -> A | b; A -> A | a;", Earley);
    assert_eq!(parser.forest("b").unwrap().count(), Count::Exactly(1));
    let forest = parser.forest("a").unwrap();
    assert_eq!(forest.count(), Count::Infinite);
    let third = forest.trees().nth(2).unwrap().unwrap();
    assert_eq!(third.to_string(), r#"(S (A (A (A "a"))))"#);
}

#[test]
fn a_huge_tree_of_a_short_sentence_passes_the_budget() {
    let doubling: String = (0..50).map(|n| format!("A{n} -> A{0} A{0};", n + 1)).collect();
    let parser = classic(&(doubling + "A50 -> ε;"), Earley).with_budget(10_000);
    assert_eq!(parser.parse("").unwrap_err(), Error::OutOfSteps(10_000));
}

#[test]
fn long_and_deep_inputs_take_linear_steps_and_no_call_stack() {
    let input = "(".repeat(5000) + "x" + &")".repeat(5000);
    for &method in Method::ALL {
        classic("S -> ( S ) | x", method).with_budget(100_000).parse(&input).unwrap();
    }
    classic("S -> x S | ε", Earley).with_budget(100_000).parse(&"x".repeat(5000)).unwrap();
}

#[test]
fn lists_start_rules_and_soft_keywords_work_under_every_method() {
    let text = r#"%token Id = "[a-z]+"; %soft Id: get; %start S V;
        S -> get V; V -> Id | [ $(V),* $(!)? ];"#;
    let lr = parser(text, Ielr);
    for &method in Method::ALL {
        let parser = classic(text, method);
        for input in ["get get", "get [a, [], get!]", "get [a b]", "get [", "a"] {
            assert_eq!(parser.parse(input), lr.parse(input).map_err(Error::from), "{method}");
        }
        assert_eq!(parser.starting_at("V").unwrap().parse("a").unwrap().to_string(), r#"(V "a")"#);
    }
}

#[test]
fn the_shortest_ambiguous_sentence_has_two_trees() {
    for (text, shortest) in [
        ("ambiguous", "id + id + id"),
        ("else", "i b t i b t a e a"),
        ("twice", "a"),
        ("parens", "( ) ( )"),
    ] {
        let Ambiguity::Found(found) = classic(text, Earley).shortest_ambiguity(12) else {
            panic!()
        };
        assert_eq!(found.to_string(), shortest);
        assert_eq!(found.trees().map(|tree| tree.to_string()).collect::<HashSet<_>>().len(), 2);
    }
    assert!(matches!(classic("cad", Earley).shortest_ambiguity(9), Ambiguity::Unambiguous));
    let expr = classic("expr", Earley);
    assert!(matches!(expr.shortest_ambiguity(5), Ambiguity::NoneShorterThan(6)));
    assert!(matches!(
        expr.with_budget(500).shortest_ambiguity(99),
        Ambiguity::NoneShorterThan(..6)
    ));
}

#[test]
fn every_method_tries_both_readings_of_a_soft_keyword() {
    let text = r#"%token N = "[a-z]+"; %soft N: match; S -> match N : | N = N | N = match;"#;
    for &method in Method::ALL {
        let parser = classic(text, method);
        let names = |text| {
            let tree = parser.parse(text).unwrap();
            Vec::from_iter(tree.root().tokens().map(|token| token.name().to_owned()))
        };
        assert_eq!(names("match x :"), ["match", "N", ":"], "{method}");
        assert_eq!(names("match = x"), ["N", "=", "N"], "{method}");
        assert_eq!(names("match = match"), ["N", "=", "match"], "{method}");
        assert_eq!(parser.forest("match = x").unwrap().count(), Count::Exactly(1));
        let Err(Error::Syntax(error)) = parser.parse("match = :") else { panic!("{method}") };
        assert_eq!(error.message(), "found `:`, expected N or `match`");
        let Err(Error::Syntax(error)) = parser.parse("match :") else { panic!("{method}") };
        assert_eq!(error.message(), "found `:`, expected N or `=`");
    }
}
