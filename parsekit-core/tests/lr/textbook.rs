//! Worked cases from compiler courses, whose values an independent implementation computed.

use parsekit_core::grammar::{Algorithm, Grammar};
use parsekit_core::lr::{Automaton, Item, StateId, closure, goto};
use parsekit_core::sets::{Sets, TerminalSet};

use crate::interpreter::parse;
use crate::{counts, table};

const EXPR: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id;";
const EXPR_LL: &str = "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | id;";
const FACTORED: &str = "E -> T X; X -> + E | ε; T -> ( E ) | int Y; Y -> * T | ε;";
const DECLS: &str = r#"decls -> decl decls | ε; decl -> var list : type ";"; list -> id rlist;
    rlist -> , id rlist | ε; type -> integer | real;"#;
const ELSE: &str = "S -> i E t S S' | a; S' -> e S | ε; E -> b;";
const PAIR: &str = "S -> A A; A -> a A | b;";
const NEST: &str = "S -> a S b | ε;";

/// The states of LR(0), SLR and LALR; the states of canonical LR(1); and the conflicts of each.
type Case = (&'static str, usize, usize, [(usize, usize); 4]);

const NONE: (usize, usize) = (0, 0);
const CASES: &[Case] = &[
    (EXPR, 12, 22, [(2, 0), NONE, NONE, NONE]),
    (EXPR_LL, 16, 30, [(4, 0), NONE, NONE, NONE]),
    (FACTORED, 13, 24, [(2, 0), NONE, NONE, NONE]),
    ("E -> T + E | T; T -> int | int * T | ( E );", 11, 20, [(2, 0), NONE, NONE, NONE]),
    (DECLS, 16, 16, [(4, 0), NONE, NONE, NONE]),
    (ELSE, 11, 19, [(1, 0); 4]),
    (
        "S -> M | U; M -> i b t M e M | a; U -> i b t S | i b t M e U;",
        13,
        20,
        [(1, 0), NONE, NONE, NONE],
    ),
    ("E -> E + E | E * E | ( E ) | id;", 10, 18, [(4, 0), (4, 0), (4, 0), (8, 0)]),
    (PAIR, 7, 10, [NONE; 4]),
    (NEST, 5, 8, [(2, 0), NONE, NONE, NONE]),
    ("S -> 0 S 1 | 0 1;", 6, 10, [NONE; 4]),
    ("S -> c A d; A -> a b | a;", 7, 7, [(1, 0), NONE, NONE, NONE]),
    ("S -> + S S | * S S | a;", 9, 16, [NONE; 4]),
    ("S -> S S + | S S * | a;", 6, 10, [NONE; 4]),
    ("S -> a A c; A -> A b b | b;", 8, 8, [NONE; 4]),
    ("S -> A | a; A -> a;", 4, 4, [(0, 2), (0, 1), (0, 1), (0, 1)]),
    ("S -> S ( S ) S | ε;", 6, 10, [(1, 0), (1, 0), (1, 0), (2, 0)]),
    ("S -> L = R | R; L -> * R | id; R -> L;", 10, 14, [(1, 0), (1, 0), NONE, NONE]),
    ("S -> a A d | b B d | a B e | b A e; A -> c; B -> c;", 13, 14, [(0, 6), (0, 2), (0, 2), NONE]),
];

#[test]
fn states_and_conflicts() {
    for &(text, cores, canonical, conflicts) in CASES {
        let algorithms = [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Canonical];
        for (algorithm, (shift_reduce, reduce_reduce)) in algorithms.into_iter().zip(conflicts) {
            let states = if algorithm == Algorithm::Canonical { canonical } else { cores };
            let expected = (states, shift_reduce, reduce_reduce);
            assert_eq!(counts(&table(text, algorithm)), expected, "{algorithm} of {text}");
        }
        let is_lalr_enough = conflicts[2] == NONE || conflicts[3] != NONE;
        let like = if is_lalr_enough { Algorithm::Lalr } else { Algorithm::Canonical };
        assert_eq!(counts(&table(text, Algorithm::Ielr)), counts(&table(text, like)), "{text}");
    }
}

#[test]
fn first_and_follow() {
    let cases = [
        (EXPR_LL, "E", "( id", "$ )"),
        (EXPR_LL, "E'", "+ ε", "$ )"),
        (EXPR_LL, "T", "( id", "$ ) +"),
        (EXPR_LL, "T'", "* ε", "$ ) +"),
        (EXPR_LL, "F", "( id", "$ ) * +"),
        (FACTORED, "E", "( int", "$ )"),
        (FACTORED, "X", "+ ε", "$ )"),
        (FACTORED, "T", "( int", "$ ) +"),
        (FACTORED, "Y", "* ε", "$ ) +"),
        (DECLS, "decls", "var ε", "$"),
        (DECLS, "decl", "var", "$ var"),
        (DECLS, "list", "id", ":"),
        (DECLS, "rlist", ", ε", ":"),
        (DECLS, "type", "integer real", ";"),
        (ELSE, "S", "a i", "$ e"),
        (ELSE, "S'", "e ε", "$ e"),
        (ELSE, "E", "b", "t"),
    ];
    for (text, name, first, follow) in cases {
        let grammar = Grammar::parse(text).unwrap();
        let (sets, rule) = (Sets::new(&grammar), grammar.find_rule(name).unwrap());
        let names = |set: &TerminalSet| {
            let mut names: Vec<_> = set.iter().map(|terminal| grammar.name(terminal)).collect();
            names.sort_unstable();
            names.join(" ")
        };
        let epsilon = if sets.is_nullable(rule) { " ε" } else { "" };
        assert_eq!(names(sets.first(rule)) + epsilon, first, "FIRST({name})");
        assert_eq!(names(sets.follow(rule)), follow, "FOLLOW({name})");
    }
}

#[test]
fn useless_rules_are_known_and_stay_out_of_item_sets() {
    let grammar = Grammar::parse("S -> a | b Loop; Loop -> c Loop; Island -> S d;").unwrap();
    let sets = Sets::new(&grammar);
    let facts: Vec<_> =
        grammar.rules().map(|rule| (sets.is_productive(rule), sets.is_reachable(rule))).collect();
    assert_eq!(facts, [(true, true), (false, true), (true, false)]);
    assert_eq!(sets.follow(grammar.start()).show(&grammar), "{ $ }");
    let automaton = Automaton::new(&grammar, Algorithm::Lalr).unwrap();
    assert_eq!((automaton.states().len(), automaton.items(StateId::new(0)).len()), (3, 2));
}

#[test]
fn closure_and_goto() {
    let grammar = Grammar::parse(EXPR).unwrap();
    let show = |items: &[Item]| items.iter().map(|item| item.show(&grammar)).collect::<Vec<_>>();
    let start = closure(&grammar, &[Item::new(grammar.augmented_productions().next().unwrap(), 0)]);
    assert_eq!(start.len(), 7);
    let after_e = goto(&grammar, &start, grammar.start());
    assert_eq!(show(&after_e), ["E' -> E •", "E -> E • + T"]);
    assert_eq!(
        show(&goto(&grammar, &after_e, grammar.find_terminal("+").unwrap())),
        ["E -> E + • T", "T -> • T * F", "T -> • F", "F -> • ( E )", "F -> • id"]
    );
}

#[test]
fn runs() {
    assert_eq!(parse(&table(EXPR, Algorithm::Slr), "id + id * id").unwrap().len(), 8);
    let reductions = parse(&table(PAIR, Algorithm::Lr0), "a a b b").unwrap();
    assert_eq!(reductions, ["A -> b", "A -> a A", "A -> a A", "A -> b", "S -> A A"]);
    let reductions = parse(&table(NEST, Algorithm::Slr), "a a b b").unwrap();
    assert_eq!(reductions, ["S -> %empty", "S -> a S b", "S -> a S b"]);
}

#[test]
fn the_expression_table_has_its_textbook_numbering() {
    let expected = "\
(1) E -> E + T
(2) E -> T
(3) T -> T * F
(4) T -> F
(5) F -> ( E )
(6) F -> id

state  |  +   *   (   )    id  $    |  E  T  F
0      |          s4       s5       |  1  2  3
1      |  s6                   acc  |
2      |  r2  s7      r2       r2   |
3      |  r4  r4      r4       r4   |
4      |          s4       s5       |  8  2  3
5      |  r6  r6      r6       r6   |
6      |          s4       s5       |     9  3
7      |          s4       s5       |        10
8      |  s6          s11           |
9      |  r1  s7      r1       r1   |
10     |  r3  r3      r3       r3   |
11     |  r5  r5      r5       r5   |
";
    assert_eq!(table(EXPR, Algorithm::Slr).to_string(), expected);
}

#[test]
fn sets_states_and_conflicts_display_by_name() {
    let sets = Sets::new(&Grammar::parse(NEST).unwrap());
    assert_eq!(sets.to_string(), "FIRST(S) = { a ε }\nFOLLOW(S) = { $ b }\n");
    let expected = "\
state 0
  S' -> • S  { $ }
  S -> • A A  { $ }
  A -> • a A  { a b }
  A -> • b  { a b }
  on S go to 1
  on A go to 2
  on a go to 3
  on b go to 4

state 1
";
    let automaton = table(PAIR, Algorithm::Canonical).automaton().to_string();
    assert_eq!(automaton[..expected.len()], *expected);
    let ambiguous = table("E -> E + E | id;", Algorithm::Lalr);
    assert_eq!(
        ambiguous.conflicts()[0].show(ambiguous.grammar()),
        "shift/reduce conflict in state 4 on `+`\n  shift  E -> E • + E\n  reduce E -> E + E"
    );
    assert!(ambiguous.to_string().contains("s3/r1"));
}
