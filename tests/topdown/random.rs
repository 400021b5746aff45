//! Small random grammars, and what can be said of them straight from the definitions.

use std::collections::BTreeSet;

use parsekit::Grammar;
use parsekit::grammar::{RuleId, Symbol};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use proptest::{collection::vec, sample::select};

const PLAIN: [&str; 9] = ["a", "b", "c", "a", "b", "c", "S", "T", "U"];
const HELPERS: [&str; 6] = ["$(a)?", "$(T)+", "$(b)*", "$(a | U)", "$(U) c+", "$(a) c* $(c)?"];

/// Checks so many grammars over `a`, `b` and `c`, the same ones on every run.
pub fn check(cases: u32, test: impl Fn(&Grammar)) {
    let symbol = prop_oneof![12 => select(&PLAIN[..]), 1 => select(&HELPERS[..])];
    let body = prop_oneof![1 => Just(Vec::new()), 7 => vec(symbol, 1..=3)];
    let rule = vec(body.prop_map(|body| body.join(" ")), 1..=3).prop_map(|all| all.join(" | "));
    let texts = vec(rule, 3).prop_map(|r| format!("S -> {}; T -> {}; U -> {};", r[0], r[1], r[2]));
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::XorShift));
    let outcome = runner.run(&texts, |text| {
        let grammar = Grammar::parse(&text).unwrap();
        if parsekit::grammar::Sets::new(&grammar).is_productive(grammar.start()) {
            test(&grammar);
        }
        Ok(())
    });
    if let Err(TestError::Fail(reason, text)) = &outcome {
        panic!("{reason}\n{text}");
    }
    outcome.unwrap();
}

/// Every string over `a`, `b` and `c` up to a length.
pub fn strings(length: u32) -> Vec<String> {
    let of_length = |n: u32| {
        let letter = move |code: usize, place| ['a', 'b', 'c'][code / 3_usize.pow(place) % 3];
        (0..3_usize.pow(n)).map(move |code| (0..n).map(|place| letter(code, place)).collect())
    };
    (0..=length).flat_map(of_length).collect()
}

/// The sentences up to a length in bytes, as the least solution of the rules.
pub fn language(grammar: &Grammar, length: usize) -> BTreeSet<String> {
    let mut sets = vec![BTreeSet::<String>::new(); grammar.rules().len()];
    loop {
        let mut has_grown = false;
        for production in grammar.productions().map(|id| grammar.production(id)) {
            let mut heads = BTreeSet::from([String::new()]);
            for &symbol in production.symbols() {
                let own = BTreeSet::from([grammar.name(symbol).to_owned()]);
                let tails =
                    if let Symbol::Rule(rule) = symbol { &sets[rule.index()] } else { &own };
                let pairs =
                    heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
                let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= length);
                heads = short.map(|(head, tail)| format!("{head}{tail}")).collect();
            }
            heads.into_iter().for_each(|s| has_grown |= sets[production.rule().index()].insert(s));
        }
        if !has_grown {
            return sets.swap_remove(grammar.start().index());
        }
    }
}

/// Whether a named rule derives a form that begins with itself.
pub fn is_left_recursive(grammar: &Grammar) -> bool {
    let sets = parsekit::grammar::Sets::new(grammar);
    let corners = |rule: RuleId| {
        let bodies =
            grammar.rule(rule).productions().iter().map(|&id| grammar.production(id).symbols());
        let places = bodies.flat_map(|body| (0..body.len()).map(move |index| body.split_at(index)));
        let firsts = places.filter(|(before, _)| sets.all_nullable(before)).map(|place| place.1[0]);
        firsts
            .filter_map(|s| if let Symbol::Rule(r) = s { Some(r) } else { None })
            .collect::<Vec<_>>()
    };
    grammar.rules().filter(|&rule| grammar.rule(rule).has_node()).any(|rule| {
        let (mut pending, mut seen) = (corners(rule), BTreeSet::new());
        while let Some(next) = pending.pop() {
            pending.extend(if seen.insert(next) { corners(next) } else { Vec::new() });
        }
        seen.contains(&rule)
    })
}
