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

/// Makes an error of an entry on each endless run of reductions. No input that parsed is lost.
pub(super) fn break_loops(grammar: &Grammar, rows: &mut [Row], at_risk: &[bool]) {
    let risky: Vec<_> = (0..rows.len()).filter(|&state| at_risk[state]).collect();
    let mut terminals = TerminalSet::new();
    for reduction in risky.iter().flat_map(|&state| &rows[state].reductions) {
        terminals.union_with(&reduction.lookaheads);
    }
    let fates = vec![Fate::Unknown; rows.len()];
    let mut runs = Runs { grammar, rows, fates, on: TerminalId::END };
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
        risky.iter().for_each(|&state| runs.fates[state] = Fate::Unknown);
        risky.iter().for_each(|&state| runs.run(state, Vec::new()));
    }
}

/// What becomes of a state on top of the stack, while the lookahead stays the same.
#[derive(Clone, Copy)]
enum Fate {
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
    /// The run began above it, so says nothing of its fate.
    is_revisited: bool,
}

/// Runs of the parser under one lookahead.
struct Runs<'a> {
    grammar: &'a Grammar,
    rows: &'a mut [Row],
    fates: Vec<Fate>,
    on: TerminalId,
}

impl Runs<'_> {
    /// Runs until `top` and the states below it have a fate.
    fn run(&mut self, mut top: usize, mut stack: Vec<Frame>) {
        loop {
            let frame = Frame { state: top, gotos: 0, is_revisited: false };
            let fate = match (self.fates[top], self.rows[top].action_or_default(self.on)) {
                (Fate::Open, _) => self.stop_at(top),
                (Fate::Unknown, Some(Action::Reduce(id))) => {
                    let production = self.grammar.production(id);
                    self.fates[top] = Fate::Open;
                    stack.push(frame);
                    // As for a state just above it, which an empty production would pop.
                    Fate::Popped(production.rule, production.symbols.len())
                }
                (Fate::Unknown, Some(Action::Shift(target))) if self.on == TerminalId::END => {
                    self.fates[top] = Fate::Open;
                    stack.push(frame);
                    top = target.index();
                    continue;
                }
                (Fate::Unknown, _) => Fate::Stays,
                (known, _) => known,
            };
            let Some(next) = self.unwind(fate, &mut stack) else { return };
            top = next;
        }
    }

    /// Hands the fate of the top state down the stack, until a goto gives a new top.
    fn unwind(&mut self, mut fate: Fate, stack: &mut Vec<Frame>) -> Option<usize> {
        loop {
            let frame = stack.last_mut()?;
            let row = &self.rows[frame.state];
            fate = match fate {
                Fate::Popped(rule, 0) => match row.goto(rule) {
                    Some(target) if frame.gotos < row.gotos.len() => {
                        frame.gotos += 1;
                        return Some(target.index());
                    }
                    // It has taken more gotos than it has, so they go round.
                    Some(target) => self.stop_at(target.index()),
                    None => Fate::Stays,
                },
                Fate::Popped(rule, below) => Fate::Popped(rule, below - 1),
                other => other,
            };
            if !frame.is_revisited {
                self.fates[frame.state] = fate;
            }
            stack.pop();
        }
    }

    fn stop_at(&mut self, state: usize) -> Fate {
        let row = &mut self.rows[state];
        row.keep_only(self.on, Some(Winner::Error));
        row.shifts.retain(|shift| shift.0 != self.on);
        self.fates[state] = Fate::Stays;
        Fate::Stays
    }
}
