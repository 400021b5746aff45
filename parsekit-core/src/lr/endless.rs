//! Keeps a parser from reducing for ever.
//!
//! Unless a rule derives itself, endless reductions must pile up nullable rules, so they run
//! round a cycle of gotos on such rules. Only hidden left recursion makes one, as in
//! `A -> B A c | d; B -> %empty`, and only a settled conflict or a default reduction enters it.
//!
//! A Bison grammar may also shift the end of input, which does not use it up. Such shifts count
//! as moves of an endless run too.

use super::lalr::nullable_gotos;
use super::resolve::Winner;
use super::row::Row;
use super::{Action, Automaton};
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::sets::{TerminalSet, after_cycles, derives};

/// By state: whether it is on a cycle of gotos on nullable rules, or such gotos lead from one
/// to it.
pub(super) fn states_at_risk(automaton: &Automaton) -> Vec<bool> {
    after_cycles(&nullable_gotos(&automaton.states, &derives::nullable(&automaton.grammar)))
}

/// Makes an error of an entry on each endless run of reductions. No input that parsed is lost.
pub(super) fn break_loops(grammar: &Grammar, rows: &mut [Row], at_risk: &[bool]) {
    let risky: Vec<_> = (0..rows.len()).filter(|&state| at_risk[state]).collect();
    let mut terminals = TerminalSet::new();
    for reduction in risky.iter().flat_map(|&state| &rows[state].reductions) {
        terminals.union_with(&reduction.lookaheads);
    }
    let results = vec![StateResult::Unknown; rows.len()];
    let mut runs = Runs { grammar, rows, results, on: TerminalId::END };
    if runs.rows.iter().any(|row| matches!(row.shifts[..], [(TerminalId::END, _), ..])) {
        for state in 0..runs.rows.len() {
            runs.run(state, Vec::new());
        }
        for state in 0..runs.rows.len() {
            for (_, target) in runs.rows[state].gotos.clone() {
                runs.run(target.index(), vec![Frame { state, gotos: 0, is_revisited: true }]);
            }
        }
    }
    for terminal in terminals.iter() {
        runs.on = terminal;
        risky.iter().for_each(|&state| runs.results[state] = StateResult::Unknown);
        risky.iter().for_each(|&state| runs.run(state, Vec::new()));
    }
}

/// What becomes of a state on top of the stack, while the lookahead stays the same.
#[derive(Clone, Copy)]
enum StateResult {
    Unknown,
    /// It is on the stack of the current run.
    Open,
    /// The parser reads on, accepts or fails before popping it.
    Stays,
    /// A reduction to this rule pops it, and so many states below.
    Popped(RuleId, usize),
}

struct Frame {
    state: usize,
    /// How many gotos the run has taken from it.
    gotos: usize,
    /// The run began above this state, and so does not show what becomes of it.
    is_revisited: bool,
}

/// Runs of the parser under one lookahead.
struct Runs<'a> {
    grammar: &'a Grammar,
    rows: &'a mut [Row],
    results: Vec<StateResult>,
    on: TerminalId,
}

impl Runs<'_> {
    /// Runs until `top` and the states below it have a known result.
    fn run(&mut self, mut top: usize, mut stack: Vec<Frame>) {
        loop {
            let frame = Frame { state: top, gotos: 0, is_revisited: false };
            let result = match (self.results[top], self.rows[top].action_or_default(self.on)) {
                // A parser that forks shares its stacks, and so gets out of a cycle by itself.
                _ if self.rows[top].forks_on(self.on) => StateResult::Stays,
                (StateResult::Open, _) => self.stop_at(top),
                (StateResult::Unknown, Some(Action::Reduce(id))) => {
                    let production = self.grammar.production(id);
                    self.results[top] = StateResult::Open;
                    stack.push(frame);
                    // As for a state just above it, which an empty production would pop.
                    StateResult::Popped(production.rule, production.symbols.len())
                }
                (StateResult::Unknown, Some(Action::Shift(target)))
                    if self.on == TerminalId::END =>
                {
                    self.results[top] = StateResult::Open;
                    stack.push(frame);
                    top = target.index();
                    continue;
                }
                (StateResult::Unknown, _) => StateResult::Stays,
                (known, _) => known,
            };
            let Some(next) = self.unwind(result, &mut stack) else { return };
            top = next;
        }
    }

    /// Hands the result of the top state down the stack, until a goto gives a new top.
    fn unwind(&mut self, mut result: StateResult, stack: &mut Vec<Frame>) -> Option<usize> {
        loop {
            let frame = stack.last_mut()?;
            let row = &self.rows[frame.state];
            result = match result {
                StateResult::Popped(rule, 0) => match row.goto(rule) {
                    Some(target) if frame.gotos < row.gotos.len() => {
                        frame.gotos += 1;
                        return Some(target.index());
                    }
                    // It has taken more gotos than it has, so they go round.
                    Some(target) => self.stop_at(target.index()),
                    None => StateResult::Stays,
                },
                StateResult::Popped(rule, below) => StateResult::Popped(rule, below - 1),
                other => other,
            };
            if !frame.is_revisited {
                self.results[frame.state] = result;
            }
            stack.pop();
        }
    }

    fn stop_at(&mut self, state: usize) -> StateResult {
        let row = &mut self.rows[state];
        row.keep_only(self.on, Some(Winner::Error));
        row.shifts.retain(|shift| shift.0 != self.on);
        self.results[state] = StateResult::Stays;
        StateResult::Stays
    }
}
