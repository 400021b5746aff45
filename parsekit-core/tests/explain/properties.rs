//! Counterexamples and fixes, on random grammars.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use parsekit_core::explain::{Budget, Diagnosis, check, explain};
use parsekit_core::grammar::{Grammar, TerminalId};
use parsekit_core::lr::Table;
use proptest::strategy::Strategy;

use crate::{SMALL, oracle, random};

/// The table of a grammar that the lints let through, if it has few conflicts.
fn conflicting(text: &str) -> Option<Table> {
    let grammar = Grammar::parse(text).unwrap();
    let table = Table::new(&grammar, grammar.algorithm()).unwrap();
    let is_refused = grammar.diagnostics().iter().any(|diagnostic| diagnostic.is_error());
    (!is_refused && (1..=40).contains(&table.conflicts().len())).then_some(table)
}

/// Checks every example and fix, and returns how many fixes each diagnosis had.
fn check_all(cases: u32, grammars: impl Strategy<Value = String>) -> HashMap<String, usize> {
    let fixes = RefCell::new(HashMap::new());
    random::check(cases, grammars, |text| {
        let Some(table) = conflicting(text) else { return };
        let found = explain(&table, SMALL);
        oracle::check(&table, &found);
        for cause in found.causes() {
            let Some(fix) = cause.fix() else { continue };
            oracle::check_fix(&table, cause.conflicts(), fix);
            *fixes.borrow_mut().entry(cause.diagnosis().to_string()).or_default() += 1;
        }
    });
    println!("{fixes:?}");
    fixes.into_inner()
}

#[test]
fn examples_and_fixes_hold_on_any_grammar() {
    let fixes = check_all(500, random::rich());
    for diagnosis in ["ambiguity", "needs more lookahead", "needs SLR(1)", "needs LALR(1)"] {
        assert!(fixes.contains_key(diagnosis), "no case of {diagnosis}");
    }
}

#[test]
fn examples_and_fixes_hold_on_expressions() {
    let fixes = check_all(200, random::expressions());
    assert!(fixes["missing precedence"] > 100 && fixes["dangling else"] > 0);
}

#[test]
fn cyclic_and_unproductive_grammars_are_explained_too() {
    random::check(150, random::rich(), |text| {
        let table = crate::table(text);
        let errors = check(&table, Budget::new(20_000));
        assert_eq!(errors.iter().any(|error| error.is_error()), !table.conflicts().is_empty());
    });
}

/// Tries every input in the order of length.
#[test]
fn examples_are_shortest() {
    random::check(300, random::plain(), |text| {
        let Some(table) = conflicting(text) else { return };
        let found = explain(&table, Budget::new(0));
        let mut stacks = oracle::starts(&table);
        let mut open: Vec<_> = table.conflicts().iter().zip(found.conflicts()).collect();
        for length in 0..5 {
            open.retain(|(conflict, explanation)| {
                let facing = oracle::facing(&table, stacks.clone(), conflict);
                let is_reached =
                    facing.iter().any(|s| oracle::live_actions(&table, s, conflict) > 1);
                assert!(explanation.is_reached(), "{explanation}");
                assert_eq!(is_reached, explanation.example().terminals_before() == length);
                !is_reached
            });
            let tokens = table.grammar().terminals().filter(|&token| token != TerminalId::END);
            let next = tokens.flat_map(|token| oracle::read(&table, stacks.clone(), &[token]));
            stacks = next.collect::<HashSet<_>>().into_iter().collect();
            // Empty rules can make the stacks too many to try.
            if open.is_empty() || stacks.len() > 300 {
                break;
            }
        }
    });
}

#[test]
fn the_two_drawings_differ() {
    random::check(300, random::rich(), |text| {
        let Some(table) = conflicting(text) else { return };
        for explanation in explain(&table, SMALL).conflicts() {
            let drawing = explanation.to_string();
            let lines: Vec<_> = drawing.lines().skip(1).collect();
            if !explanation.is_ambiguous() {
                continue;
            }
            let [left, right] = match lines.iter().position(|&line| line == "or") {
                Some(or) => [&lines[..or], &lines[or + 1..]].map(|half| half.join("\n")),
                None => {
                    let middle = lines[0].split("  or  ").next().unwrap().chars().count();
                    let half = |skip, take| {
                        let cut =
                            |line: &&str| line.chars().skip(skip).take(take).collect::<String>();
                        lines.iter().map(|line| cut(line).trim_end().to_owned() + "\n").collect()
                    };
                    [half(0, middle), half(middle + 6, usize::MAX)]
                }
            };
            assert_ne!(left, right);
        }
    });
}

#[test]
fn only_proved_ambiguity_is_claimed() {
    random::check(200, random::plain(), |text| {
        let Some(table) = conflicting(text) else { return };
        let found = explain(&table, SMALL);
        for cause in found.causes() {
            let is_proved = found.conflicts()[cause.conflicts()[0]].is_ambiguous();
            let message = cause.to_string();
            assert_eq!(message.contains("two ways"), is_proved, "{message}");
            assert!(is_proved || !message.contains("ambiguous"), "{message}");
            assert!(!is_proved || cause.diagnosis() != Diagnosis::Unknown);
        }
    });
}
