//! What must hold of every grammar.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use parsekit_core::diagnostic::DiagnosticKind;
use parsekit_core::grammar::{Algorithm, Grammar, RuleId, Symbol, TerminalId};
use parsekit_core::lr::{Action, Automaton, Item, StateId, Table};
use parsekit_core::sets::Sets;

use crate::interpreter::{assert_packs_exactly, run, run_with_defaults};
use crate::{LR, random};

fn is_cyclic(grammar: &Grammar) -> bool {
    grammar.diagnostics().iter().any(|diagnostic| diagnostic.kind() == DiagnosticKind::CyclicRule)
}

/// Every input up to that length over the terminals `1..count`.
fn inputs(count: usize, length: usize) -> Vec<Vec<TerminalId>> {
    let mut inputs = vec![Vec::new()];
    let mut next = 0;
    while next < inputs.len() && inputs[next].len() < length {
        for terminal in (1..count).map(TerminalId::new) {
            inputs.push([&inputs[next][..], &[terminal]].concat());
        }
        next += 1;
    }
    inputs
}

/// Whether gotos on nullable rules form a cycle. Only then may a table lose a looping entry.
pub fn can_loop(table: &Table) -> bool {
    let sets = Sets::new(table.grammar());
    let mut states: HashSet<_> = table.states().collect();
    loop {
        let gotos = states.iter().flat_map(|&state| table.gotos(state));
        let next: HashSet<_> = gotos.filter(|g| sets.is_nullable(g.0)).map(|g| g.1).collect();
        if next.len() == states.len() {
            return !next.is_empty();
        }
        states = next;
    }
}

/// Walks both tables in step, which covers inputs of every length. Where canonical LR(1) has no
/// action, the other may still reduce.
fn acts_as(table: &Table, canonical: &Table) -> bool {
    let mut pending = vec![(StateId::new(0), StateId::new(0))];
    let mut seen = HashSet::new();
    while let Some((ours, theirs)) = pending.pop() {
        if !seen.insert((ours, theirs)) {
            continue;
        }
        for terminal in table.grammar().terminals() {
            let is_nonassoc = canonical.automaton().state(theirs).transition(terminal).is_some();
            match (table.action(ours, terminal), canonical.action(theirs, terminal)) {
                (Some(Action::Shift(a)), Some(Action::Shift(b))) => pending.push((a, b)),
                (Some(Action::Reduce(_)), None) if !is_nonassoc => {}
                (a, b) if a == b => {}
                _ => return false,
            }
        }
        pending.extend(table.gotos(ours).zip(canonical.gotos(theirs)).map(|(a, b)| (a.1, b.1)));
    }
    true
}

#[test]
fn ielr_has_every_action_of_canonical_lr1() {
    let lalr_differs = Cell::new(0);
    random::check(3000, |sketch| {
        let grammar = Grammar::parse(&sketch.notation()).unwrap();
        let [lalr, ielr, canonical] = [2, 3, 4].map(|i| Table::new(&grammar, LR[i]).unwrap());
        assert!(ielr.states().len() <= canonical.states().len());
        // As in Bison, a merged state can keep the conflict of a state that is dropped.
        let undropped = Automaton::new(&grammar, Algorithm::Canonical).unwrap();
        if undropped.states().len() == canonical.states().len() || ielr.conflicts().is_empty() {
            assert_eq!(ielr.conflicts().is_empty(), canonical.conflicts().is_empty());
        }
        if !can_loop(&ielr) {
            assert!(acts_as(&ielr, &canonical));
            lalr_differs.set(lalr_differs.get() + usize::from(!acts_as(&lalr, &canonical)));
        }
    });
    assert!(lalr_differs.get() > 100, "only {} grammars need splitting", lalr_differs.get());
}

#[test]
fn ielr_parses_as_canonical_lr1() {
    let accepted = Cell::new(0);
    random::check(500, |sketch| {
        let grammar = Grammar::parse(&sketch.notation()).unwrap();
        if is_cyclic(&grammar) {
            return;
        }
        let [ielr, canonical] = [3, 4].map(|i| Table::new(&grammar, LR[i]).unwrap());
        for input in inputs(grammar.terminals().len(), 5) {
            let outcome = run(&canonical, &input);
            assert_eq!(run(&ielr, &input), outcome, "{input:?}");
            accepted.set(accepted.get() + usize::from(outcome.is_ok()));
        }
    });
    assert!(accepted.get() > 1000, "only {} inputs were accepted", accepted.get());
}

#[test]
fn default_reductions_change_no_outcome_and_always_stop() {
    let at_risk = Cell::new(0);
    random::check(1000, |sketch| {
        let grammar = Grammar::parse(&sketch.notation()).unwrap();
        let tables = LR.map(|algorithm| Table::new(&grammar, algorithm).unwrap());
        if is_cyclic(&grammar) {
            return;
        }
        at_risk.set(at_risk.get() + usize::from(can_loop(&tables[0])));
        for input in inputs(grammar.terminals().len() + 1, 3) {
            for table in &tables {
                assert_eq!(run_with_defaults(table, &input), run(table, &input), "{input:?}");
            }
        }
    });
    assert!(at_risk.get() > 10, "only {} grammars hide left recursion", at_risk.get());
}

#[test]
fn shifting_the_end_of_input_always_stops() {
    let read_past_the_end = Cell::new(0);
    random::check(1500, |sketch| {
        let text = sketch.bison().replacen("%token a", "%token a 0", 1);
        let Some(grammar) = Grammar::from_bison(&text).ok().filter(|g| !is_cyclic(g)) else {
            return;
        };
        let table = Table::new(&grammar, Algorithm::Lalr).unwrap();
        assert_packs_exactly(&table);
        for input in inputs(grammar.terminals().len(), 3) {
            let outcome = run_with_defaults(&table, &input);
            let is_past = outcome.is_err_and(|position| position > input.len());
            read_past_the_end.set(read_past_the_end.get() + usize::from(is_past));
        }
    });
    assert!(read_past_the_end.get() > 100, "only {} runs did", read_past_the_end.get());
}

#[test]
fn packed_arrays_equal_the_table() {
    random::check(300, |sketch| {
        let grammar = Grammar::parse(&sketch.notation()).unwrap();
        for algorithm in LR {
            assert_packs_exactly(&Table::new(&grammar, algorithm).unwrap());
        }
    });
}

/// Knuth's closure of LR(1) items, one lookahead at a time.
fn naive_closure(
    sets: &Sets,
    mut pending: Vec<(Item, TerminalId)>,
) -> BTreeSet<(Item, TerminalId)> {
    let grammar = sets.grammar();
    let mut items = BTreeSet::new();
    while let Some((item, lookahead)) = pending.pop() {
        let rest = &grammar.production(item.production()).symbols()[item.dot()..];
        if let (true, [Symbol::Rule(rule), after @ ..]) = (items.insert((item, lookahead)), rest) {
            let first = sets.first_of(&[after, &[lookahead.into()]].concat());
            for &production in grammar.rule(*rule).productions() {
                pending.extend(first.iter().map(|next| (Item::new(production, 0), next)));
            }
        }
    }
    items
}

#[test]
fn canonical_states_are_those_of_the_definition() {
    random::check(200, |sketch| {
        let grammar = Grammar::parse(&sketch.notation()).unwrap();
        let sets = Sets::new(&grammar);
        if !grammar.rules().all(|rule| sets.is_productive(rule)) {
            return;
        }
        let automaton = &Automaton::new(&grammar, Algorithm::Canonical).unwrap();
        let with_lookaheads = |state| -> BTreeSet<_> {
            let each =
                |item| automaton.lookaheads(state, item).unwrap().iter().map(move |t| (item, t));
            automaton.items(state).into_iter().flat_map(each).collect()
        };
        let states: Vec<_> = automaton.states().map(with_lookaheads).collect();
        assert_eq!(states.iter().collect::<HashSet<_>>().len(), states.len());
        let start = Item::new(grammar.augmented_productions().next().unwrap(), 0);
        assert_eq!(states[0], naive_closure(&sets, vec![(start, TerminalId::END)]));
        for (state, items) in automaton.states().zip(&states) {
            for symbol in items
                .iter()
                .filter_map(|(item, _)| item.next_symbol(&grammar))
                .collect::<BTreeSet<_>>()
            {
                let moving =
                    items.iter().filter(|(item, _)| item.next_symbol(&grammar) == Some(symbol));
                let kernel = moving.map(|&(i, t)| (Item::new(i.production(), i.dot() + 1), t));
                let target = automaton.state(state).transition(symbol).unwrap();
                assert_eq!(states[target.index()], naive_closure(&sets, kernel.collect()));
            }
        }
    });
}

#[test]
fn sets_equal_those_of_plain_iteration() {
    random::check(500, |sketch| {
        let grammar = Grammar::parse(&sketch.notation()).unwrap();
        // `None` is ε.
        let mut first = HashSet::<(RuleId, Option<TerminalId>)>::new();
        let mut follow = HashSet::from([(grammar.start(), TerminalId::END)]);
        let begins = |first: &HashSet<_>, symbols: &[Symbol], with: Option<TerminalId>| {
            symbols.iter().rev().fold(with.is_none(), |rest_does, &symbol| match symbol {
                Symbol::Terminal(terminal) => with == Some(terminal),
                Symbol::Rule(rule) => {
                    (with.is_some() && first.contains(&(rule, with)))
                        || (first.contains(&(rule, None)) && rest_does)
                }
            })
        };
        let mut known = 0;
        while known < first.len() + follow.len() {
            known = first.len() + follow.len();
            for production in grammar.productions().map(|id| grammar.production(id)) {
                let (head, body) = (production.rule(), production.symbols());
                for with in grammar.terminals().map(Some).chain([None]) {
                    first.extend(begins(&first, body, with).then_some((head, with)));
                }
                for (index, symbol) in body.iter().enumerate() {
                    let (Symbol::Rule(rule), rest) = (*symbol, &body[index + 1..]) else {
                        continue;
                    };
                    for terminal in grammar.terminals() {
                        let is_reached = follow.iter().any(|entry| entry.0 == head);
                        let follows = (is_reached && begins(&first, rest, Some(terminal)))
                            || (begins(&first, rest, None) && follow.contains(&(head, terminal)));
                        follow.extend(follows.then_some((rule, terminal)));
                    }
                }
            }
        }
        let sets = Sets::new(&grammar);
        let is_reduced = grammar.rules().all(|rule| sets.is_productive(rule));
        for rule in grammar.rules() {
            assert_eq!(sets.is_nullable(rule), first.contains(&(rule, None)));
            for t in grammar.terminals() {
                assert_eq!(sets.first(rule).contains(t), first.contains(&(rule, Some(t))));
                assert!(
                    !is_reduced || sets.follow(rule).contains(t) == follow.contains(&(rule, t))
                );
            }
        }
    });
}
