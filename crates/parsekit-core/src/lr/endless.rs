//! Keeps a parser from reducing for ever.
//!
//! Unless a rule derives itself, endless reductions must pile up nullable rules, so they run
//! round a cycle of gotos on such rules. Only hidden left recursion makes one, as in
//! `A -> B A c | d; B -> %empty`, and only a settled conflict or a default reduction enters it.

use super::lalr::nullable_gotos;
use super::resolve::Winner;
use super::row::Row;
use super::{Action, Automaton};
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::sets::{TerminalSet, derives};

/// By state: whether it is on a cycle of gotos on nullable rules, or such gotos lead from one
/// to it. Those are what remains when states with no such goto into them are peeled off.
pub(super) fn states_at_risk(automaton: &Automaton) -> Vec<bool> {
    let gotos = nullable_gotos(&automaton.states, &derives::nullable(&automaton.grammar));
    let mut incoming = vec![0_usize; gotos.len()];
    gotos.iter().flatten().for_each(|&target| incoming[target as usize] += 1);
    let mut peeled: Vec<_> = (0..gotos.len()).filter(|&state| incoming[state] == 0).collect();
    while let Some(state) = peeled.pop() {
        for &target in &gotos[state] {
            incoming[target as usize] -= 1;
            if incoming[target as usize] == 0 {
                peeled.push(target as usize);
            }
        }
    }
    incoming.iter().map(|&count| count > 0).collect()
}

/// Makes an error of an entry on each endless run. No input that parsed is lost.
pub(super) fn break_loops(grammar: &Grammar, rows: &mut [Row], at_risk: &[bool]) {
    let risky: Vec<_> = (0..rows.len()).filter(|&state| at_risk[state]).collect();
    let mut terminals = TerminalSet::new();
    for reduction in risky.iter().flat_map(|&state| &rows[state].reductions) {
        terminals.union_with(&reduction.lookaheads);
    }
    let mut fates = vec![Fate::Unknown; rows.len()];
    for terminal in terminals.iter() {
        risky.iter().for_each(|&state| fates[state] = Fate::Unknown);
        for &state in &risky {
            run(grammar, rows, &mut fates, state, terminal);
        }
    }
}

/// What becomes of a state on top of the stack, under one lookahead.
#[derive(Clone, Copy)]
enum Fate {
    Unknown,
    /// It is on the stack of the current run.
    Open,
    /// The parser shifts, accepts or fails before popping it.
    Stays,
    /// A reduction to this rule pops it, and so many states below.
    Popped(RuleId, usize),
}

/// Runs the parser from `start` until that state's fate is known.
fn run(grammar: &Grammar, rows: &mut [Row], fates: &mut [Fate], start: usize, on: TerminalId) {
    // Each state, with the number of gotos taken from it.
    let mut stack = Vec::new();
    let mut top = start;
    loop {
        // The fate of `top`, or of the state that it pushes if it reduces an empty production.
        let mut fate = match (fates[top], rows[top].action(on)) {
            (Fate::Open, _) => {
                rows[top].keep_only(on, Some(Winner::Error));
                Fate::Stays
            }
            (Fate::Unknown, Some(Action::Reduce(id))) => {
                let production = grammar.production(id);
                fates[top] = Fate::Open;
                stack.push((top, 0));
                Fate::Popped(production.rule, production.symbols.len())
            }
            (Fate::Unknown, _) => Fate::Stays,
            (known, _) => known,
        };
        top = loop {
            let Some((state, gotos)) = stack.last_mut() else { return };
            let row = &rows[*state];
            fate = match fate {
                // More gotos than it has would mean that a rule derives itself.
                Fate::Popped(rule, 0) => match row.goto(rule) {
                    Some(target) if *gotos < row.gotos.len() => {
                        *gotos += 1;
                        break target.index();
                    }
                    _ => Fate::Stays,
                },
                Fate::Popped(rule, below) => Fate::Popped(rule, below - 1),
                other => other,
            };
            fates[*state] = fate;
            stack.pop();
        };
    }
}
