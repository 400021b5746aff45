//! Transformations and engines on random grammars.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};

use parsekit::classic::{self, Action, Count, Error, Method};
use parsekit::grammar::{DiagnosticKind, Production, Sets, Symbol};
use parsekit::{Algorithm, Grammar, GrammarError, Parser, ll, transform};

use crate::random::{check, is_left_recursive, language, strings};

fn keeps_language(
    change: fn(&Grammar) -> Result<Grammar, GrammarError>,
    aim: fn(&Grammar) -> bool,
) {
    check(200, |before| {
        let text = change(before).unwrap().to_string();
        let after = Grammar::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(language(before, 4), language(&after, 4), "{text}");
        assert!(aim(&after.as_written()), "{text}");
    });
}

fn productions(grammar: &Grammar) -> impl Iterator<Item = &Production> {
    grammar.productions().map(|id| grammar.production(id))
}

#[test]
fn left_recursion_is_removed() {
    keeps_language(transform::remove_left_recursion, |grammar| !is_left_recursive(grammar));
}

#[test]
fn common_prefixes_are_removed() {
    keeps_language(transform::left_factor, |grammar| {
        let mut seen = HashSet::new();
        productions(grammar).all(|p| seen.insert((p.rule(), p.symbols().first())))
    });
}

#[test]
fn useless_rules_are_removed() {
    keeps_language(transform::remove_useless, |grammar| {
        let sets = Sets::new(grammar);
        grammar.rules().all(|rule| sets.is_productive(rule) && sets.is_reachable(rule))
    });
}

#[test]
fn empty_alternatives_are_removed() {
    keeps_language(transform::remove_empty, |grammar| {
        let start = grammar.start();
        let is_used = productions(grammar).any(|p| p.symbols().contains(&start.into()));
        productions(grammar).all(|p| !p.symbols().is_empty() || p.rule() == start && !is_used)
    });
}

#[test]
fn unit_alternatives_are_removed() {
    keeps_language(transform::remove_units, |grammar| {
        productions(grammar).all(|p| !matches!(p.symbols(), [Symbol::Rule(_)]))
    });
}

#[test]
fn cycles_are_removed() {
    keeps_language(transform::remove_cycles, |grammar| {
        grammar.diagnostics().iter().all(|found| found.kind() != DiagnosticKind::CyclicRule)
    });
}

#[test]
fn every_engine_that_applies_agrees_with_earley() {
    let (inputs, uses) = (strings(3), RefCell::new(BTreeMap::new()));
    let count_use = |name: &'static str| *uses.borrow_mut().entry(name).or_insert(0) += 1;
    check(200, |grammar| {
        let earley = classic::Parser::new(grammar, Method::Earley).unwrap();
        let sentences = language(grammar, 6);
        let mut inputs = inputs.clone();
        for sentence in sentences.iter().filter(|sentence| sentence.len() > 3).take(6) {
            inputs.extend([sentence.clone(), sentence[1..].to_owned()]);
        }
        let forests: Vec<_> = inputs.iter().map(|input| (input, earley.forest(input))).collect();
        for (input, forest) in &forests {
            assert_eq!(forest.is_ok(), sentences.contains(*input), "{input}");
        }
        for algorithm in [Algorithm::Ll1, Algorithm::Ll1Rewrite, Algorithm::Ielr] {
            let Ok(parser) = Parser::new(&grammar.with_algorithm(algorithm)) else { continue };
            count_use(algorithm.name());
            for (input, forest) in &forests {
                let (trace, result) = parser.trace(input);
                assert_eq!(
                    trace.steps().last().unwrap().action() == Action::Accept,
                    result.is_ok()
                );
                assert!(forest.iter().all(|forest| forest.count() == Count::Exactly(1)), "{input}");
                let reference = forest.clone().and_then(|forest| forest.trees().next().unwrap());
                assert_eq!(result.map_err(Error::from), reference, "{algorithm} on {input}");
            }
        }
        for method in [Method::Backtrack, Method::BreadthFirst, Method::Operator] {
            let Ok(parser) = classic::Parser::new(grammar, method) else { continue };
            let parser = parser.with_budget(400);
            let is_whole =
                forests.iter().all(|(input, forest)| match (parser.parse(input), forest) {
                    (Err(Error::OutOfSteps(_)), _) => false,
                    (Ok(_), Ok(forest)) if forest.count() == Count::Infinite => true,
                    (Ok(tree), Ok(forest)) => {
                        assert!(
                            forest.trees().any(|other| other.unwrap() == tree),
                            "{method}: {tree}"
                        );
                        true
                    }
                    (result, forest) => {
                        assert_eq!(
                            result.err().as_ref(),
                            forest.as_ref().err(),
                            "{method} on {input}"
                        );
                        true
                    }
                });
            is_whole.then(|| count_use(method.name()));
        }
    });
    let uses = uses.into_inner();
    assert!(uses.len() == 6 && uses.values().all(|&count| count >= 15), "{uses:?}");
}

#[test]
fn settled_tables_end_and_conflicts_are_explained_truly() {
    let inputs = strings(3);
    check(120, |grammar| {
        let table = ll::Table::new(&grammar.with_algorithm(Algorithm::Ll1Rewrite)).unwrap();
        assert!(table.conflicts().is_empty() || !table.diagnostics().is_empty());
        let earley = classic::Parser::new(grammar, Method::Earley).unwrap();
        for conflict in table.conflicts() {
            let text: String = conflict.example().iter().map(|&t| grammar.name(t)).collect();
            let outcome = earley.forest(text.trim_end_matches('$')).err();
            let is_prefix = |error| matches!(error, Error::Syntax(e) if e.is_incomplete());
            assert!(outcome.is_none_or(|error| !text.ends_with('$') && is_prefix(error)), "{text}");
            if *conflict.cause() == ll::Cause::Ambiguity {
                assert!(Parser::new(&grammar.with_algorithm(Algorithm::Canonical)).is_err());
            }
        }
        let Ok(parser) = Parser::from_ll_table(table) else { return };
        for input in &inputs {
            assert!(parser.parse(input).is_err() || earley.forest(input).is_ok(), "{input}");
        }
    });
}
