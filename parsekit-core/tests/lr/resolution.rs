//! How competing actions are settled, and faults that other generators' tables have had.

use parsekit_core::grammar::{Algorithm, TerminalId};
use parsekit_core::lr::Action;

use crate::interpreter::{assert_packs_exactly, drive, parse, run_with_defaults, terminals};
use crate::{LR, counts, table};

fn conflicts(text: &str, algorithm: Algorithm) -> (usize, usize) {
    let (_, shift_reduce, reduce_reduce) = counts(&table(text, algorithm));
    (shift_reduce, reduce_reduce)
}

/// The operators of an expression, in the order reduced.
fn order(text: &str, input: &str) -> Result<String, usize> {
    let reductions = parse(&table(text, Algorithm::Ielr), input)?;
    Ok(reductions.iter().filter_map(|production| production.split(' ').nth(3)).collect())
}

#[test]
fn precedence_and_associativity() {
    let text = "%left + -; %right ^ &; E -> E + E | E - E | E ^ E | E & E | n;";
    assert_eq!(conflicts(text, Algorithm::Lalr), (0, 0));
    assert_eq!(order(text, "n + n - n").unwrap(), "+-");
    assert_eq!(order(text, "n ^ n & n").unwrap(), "&^");
    assert_eq!(order(text, "n + n ^ n - n").unwrap(), "^+-");
    assert_eq!(conflicts("%precedence +; E -> E + E | n;", Algorithm::Lalr), (1, 0));
    assert_eq!(conflicts("%left +; E -> E + x E | n;", Algorithm::Lalr), (1, 0));
}

#[test]
fn non_associativity_survives_default_reductions_and_packing() {
    let table = table("%nonassoc ~; E -> E ~ E | n;", Algorithm::Ielr);
    assert!(parse(&table, "n ~ n").is_ok());
    assert_eq!(parse(&table, "n ~ n ~ n"), Err(3));
    assert_packs_exactly(&table);
}

#[test]
fn an_lr1_grammar_has_no_conflict_by_default() {
    let text = "S -> P z | Q z; P -> p L | p R k; Q -> q R | q L k; L -> x; R -> x;";
    assert_eq!(conflicts(text, Algorithm::Lalr), (0, 2));
    let table = table(text, Algorithm::default());
    assert!(table.conflicts().is_empty());
    assert!(parse(&table, "p x z").is_ok() && parse(&table, "q x k z").is_ok());
}

#[test]
fn merging_states_does_not_let_precedence_change_the_language() {
    let text = "%left x; S -> x M x | y M y; M -> x | x x;";
    assert_eq!(parse(&table(text, Algorithm::Lalr), "y x x y"), Err(2));
    for algorithm in [Algorithm::Ielr, Algorithm::Canonical] {
        assert!(parse(&table(text, algorithm), "y x x y").is_ok());
    }
}

#[test]
fn lookaheads_cross_nullable_rules() {
    for algorithm in &LR[1..] {
        let table = table("S -> k O P; O -> ε | o; P -> ε | p;", *algorithm);
        assert!(["k", "k p", "k o p"].iter().all(|input| parse(&table, input).is_ok()));
    }
}

#[test]
fn a_shift_against_three_reductions_counts_as_in_bison() {
    let text = "S -> A x | B x | C x | a x; A -> a; B -> a; C -> a;";
    assert_eq!(conflicts(text, Algorithm::Lalr), (1, 2));
    let table = table(text, Algorithm::Lalr);
    let [conflict] = table.conflicts() else { panic!("{table}") };
    assert_eq!((conflict.shift_items().len(), conflict.reductions().len()), (1, 3));
    assert!(matches!(conflict.chosen(), Some(Action::Shift(_))));
}

#[test]
fn a_preferred_production_wins_as_shift_or_as_reduction() {
    let cases = [
        ("S -> i S | i S e S %prefer | a;", "S -> i S"),
        ("S -> i S %prefer | i S e S | a;", "S -> i S e S"),
    ];
    for (text, outermost) in cases {
        let table = table(text, Algorithm::Lalr);
        assert!(table.conflicts().is_empty());
        let last = parse(&table, "i i a e a").map(|mut reductions| reductions.pop().unwrap());
        // Preferring the reduction takes the only shift of `e` away.
        assert_eq!(last, if outermost == "S -> i S" { Ok(outermost.to_owned()) } else { Err(3) });
    }
    assert_eq!(conflicts("S -> i S %prefer | i S e S %prefer | a;", Algorithm::Lalr), (1, 0));
    let later = table("S -> A | B; A -> a; B -> a %prefer;", Algorithm::Lalr);
    assert_eq!(parse(&later, "a").unwrap(), ["B -> a", "S -> B"]);
    assert!(later.conflicts().is_empty());
}

#[test]
fn precedence_comes_before_prefer() {
    assert_eq!(order("%left + -; E -> E + E | E - E %prefer | n;", "n + n - n").unwrap(), "+-");
}

/// A preferred reduction that loses to the shift survives once an earlier one has removed that.
#[test]
fn ielr_keeps_apart_states_whose_merger_would_revive_a_preferred_reduction() {
    let text = "%left LOW; %left t; %left HIGH;
        S -> p N t | p K t | p L | p M | p Z | q N t | q K | q L t | q M t | q Z;
        N -> x; K -> x %prec HIGH; L -> x %prec LOW %prefer; M -> x %prec HIGH; Z -> x t z;";
    let [lalr, ielr, canonical] = [2, 3, 4].map(|index| table(text, LR[index]));
    assert_ne!(parse(&lalr, "q x t"), parse(&canonical, "q x t"));
    for input in ["p x t", "q x t"] {
        assert_eq!(parse(&ielr, input), parse(&canonical, input));
    }
}

#[test]
fn states_that_only_a_lost_shift_reaches_are_dropped() {
    let text = "S -> A x | a x y z; A -> a %prec x;";
    assert_eq!(table(&format!("%right x; {text}"), Algorithm::Lalr).states().len(), 8);
    let table = table(&format!("%left x; {text}"), Algorithm::Lalr);
    assert_eq!((table.states().len(), table.automaton().states().len()), (5, 5));
    assert!(parse(&table, "a x").is_ok());
}

#[test]
fn start_rules_share_one_table() {
    for algorithm in &LR[1..] {
        let table =
            table("%start Sum Term; Sum -> Sum + Term | Term; Term -> n | ( Sum );", *algorithm);
        let run = |start, words| {
            drive(&table, start, &terminals(&table, words), |s, t| table.action(s, t))
        };
        assert!(run(0, "n + n").is_ok() && run(1, "( n + n )").is_ok());
        assert_eq!(run(1, "n + n"), Err(1));
    }
}

#[test]
fn hidden_left_recursion_cannot_reduce_for_ever() {
    for algorithm in LR {
        let preferred = table("A -> B A c | d; B -> %empty %prefer;", algorithm);
        assert_eq!(parse(&preferred, "d c"), Err(0));
        let plain = table("A -> B A c | d; B -> %empty;", algorithm);
        assert!(parse(&plain, "d").is_ok());
        assert_eq!(parse(&plain, "c"), Err(0));
        let lexical_error = TerminalId::new(plain.grammar().terminals().len());
        assert_eq!(run_with_defaults(&plain, &[lexical_error]), Err(0));
    }
}

#[test]
fn a_cyclic_grammar_still_gets_a_table() {
    for algorithm in LR {
        assert!(!table("S -> L; I -> a | ε; L -> I | I L;", algorithm).conflicts().is_empty());
    }
}

#[test]
fn a_state_that_shifts_the_error_symbol_has_no_default_reduction() {
    let table = table("S -> L; L -> %empty | L x | L $error y;", Algorithm::Lalr);
    let error = table.grammar().error_terminal().unwrap();
    let shifts = |&state: &_| matches!(table.action(state, error), Some(Action::Shift(_)));
    let state = table.states().find(shifts).unwrap();
    assert!(matches!(table.action(state, TerminalId::END), Some(Action::Reduce(_))));
    assert_eq!(table.default_reduction(state), None);
}

/// The IELR(1) parser of Bison 3.8.2 accepts `a c t`, though its canonical one does not.
#[test]
fn ielr_settles_a_precedence_tie_as_canonical_lr_does() {
    let text = "%precedence 't' %precedence 'q' %%
        s: 'a' x 't' | 'a' y | 'b' x 't' | 'b' y 't';
        x: 'c' %prec 't' | 'c' 't' 'z';
        y: 'c' %prec 'q';";
    let grammar = parsekit_core::grammar::Grammar::from_bison(text).unwrap();
    for algorithm in [Algorithm::Ielr, Algorithm::Canonical] {
        let table = parsekit_core::lr::Table::new(&grammar, algorithm).unwrap();
        assert_eq!(parse(&table, "a c t"), Err(3));
        assert!(parse(&table, "a c t z t").is_ok() && parse(&table, "b c t").is_ok());
    }
}
