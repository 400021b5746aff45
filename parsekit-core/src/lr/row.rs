//! The ACTION and GOTO entries of one state.

use super::resolve::{Contest, Winner};
use super::{Action, Automaton, Conflict, Item, Reduction, State, StateId};
use crate::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use crate::sets::TerminalSet;

/// No terminal has two entries.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    /// Ascending, as are the gotos.
    pub shifts: Vec<(TerminalId, StateId)>,
    pub gotos: Vec<(RuleId, StateId)>,
    pub accepts: bool,
    pub reductions: Vec<Reduction>,
    /// The errors that a default reduction must not replace.
    pub errors: TerminalSet,
    pub default: Option<ProductionId>,
    pub conflicts: Vec<Conflict>,
    /// The terminals and productions whose precedence decided an entry.
    pub settled: Vec<(TerminalId, ProductionId)>,
}

impl Row {
    /// `targets` is scratch space, with a place for every terminal.
    pub fn new(automaton: &Automaton, id: StateId, targets: &mut [StateId]) -> Self {
        let state = automaton.state(id);
        let (accepts, reductions) = (state.accepts, state.reductions.clone());
        let mut row = Self { accepts, reductions, ..Self::default() };
        let mut shifted = TerminalSet::new();
        for &(symbol, target) in &state.transitions {
            match symbol {
                Symbol::Terminal(terminal) => {
                    shifted.insert(terminal);
                    targets[terminal.index()] = target;
                }
                Symbol::Rule(rule) => row.gotos.push((rule, target)),
            }
        }
        for terminal in state.contested().iter() {
            let mut contest = Contest::new(&automaton.grammar, &automaton.states, state, terminal);
            contest.resolve(&automaton.grammar, &mut |by| row.settled.push((terminal, by)));
            let winner = contest.winner();
            if winner != Some(Winner::Shift) {
                shifted.remove(terminal);
            }
            row.keep_only(terminal, winner);
            if contest.is_conflict() {
                row.conflicts.push(conflict(automaton, id, state, contest));
            }
        }
        if row.accepts {
            shifted.remove(TerminalId::END);
        }
        // Going through the bit set sorts the shifts in linear time.
        row.shifts.reserve_exact(shifted.len());
        for terminal in shifted.bits.iter() {
            row.shifts.push((TerminalId::new(terminal), targets[terminal]));
        }
        row.gotos.sort_unstable_by_key(|goto| goto.0.index());
        row
    }

    /// Takes the terminal from every action but the winner and a shift.
    pub fn keep_only(&mut self, terminal: TerminalId, winner: Option<Winner>) {
        for reduction in &mut self.reductions {
            if winner != Some(Winner::Reduce(reduction.production)) {
                reduction.lookaheads.remove(terminal);
            }
        }
        if winner == Some(Winner::Error) {
            self.errors.insert(terminal);
        }
        self.accepts &= terminal != TerminalId::END || winner == Some(Winner::Shift);
    }

    pub fn action(&self, terminal: TerminalId) -> Option<Action> {
        if let Ok(index) = self.shifts.binary_search_by_key(&terminal, |shift| shift.0) {
            return Some(Action::Shift(self.shifts[index].1));
        }
        if self.accepts && terminal == TerminalId::END {
            return Some(Action::Accept);
        }
        let reduction = self.reductions.iter().find(|r| r.lookaheads.contains(terminal))?;
        Some(Action::Reduce(reduction.production))
    }

    /// What a driver does.
    pub fn action_or_default(&self, terminal: TerminalId) -> Option<Action> {
        let default = self.default.filter(|_| !self.errors.contains(terminal));
        self.action(terminal).or(default.map(Action::Reduce))
    }

    /// Whether a parser tries several actions on this terminal.
    pub fn forks_on(&self, terminal: TerminalId) -> bool {
        let mut forks = self.conflicts.iter().filter(|conflict| conflict.forks);
        forks.any(|conflict| conflict.terminal == terminal) && self.action(terminal).is_some()
    }

    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        let index = self.gotos.binary_search_by_key(&rule, |goto| goto.0).ok()?;
        Some(self.gotos[index].1)
    }

    /// The entries that differ from reducing by `default`, or from an error, ascending.
    pub fn entries(&self, default: Option<ProductionId>) -> Vec<(TerminalId, Option<Action>)> {
        let mut entries = Vec::with_capacity(self.shifts.len());
        if self.accepts {
            entries.push((TerminalId::END, Some(Action::Accept)));
        }
        for &(terminal, target) in &self.shifts {
            entries.push((terminal, Some(Action::Shift(target))));
        }
        let sorted = entries.len();
        for Reduction { production, lookaheads } in &self.reductions {
            if Some(*production) != default {
                entries.extend(lookaheads.iter().map(|t| (t, Some(Action::Reduce(*production)))));
            }
        }
        if default.is_some() {
            entries.extend(self.errors.iter().map(|terminal| (terminal, None)));
        }
        if entries.len() > sorted {
            entries.sort_by_key(|entry| entry.0.index());
        }
        entries
    }

    /// The earliest of the reductions with the most entries.
    pub fn commonest_reduction(&self) -> Option<ProductionId> {
        let taken = self.reductions.iter().filter(|r| !r.lookaheads.is_empty());
        taken.rev().max_by_key(|r| r.lookaheads.len()).map(|r| r.production)
    }
}

fn conflict(automaton: &Automaton, id: StateId, state: &State, contest: Contest) -> Conflict {
    let Contest { terminal, shifts, reductions, .. } = contest;
    let shifted = state.transition(terminal).filter(|_| shifts);
    let kernel = shifted.map_or(&[][..], |target| automaton.state(target).kernel());
    Conflict {
        state: id,
        terminal,
        shift_items: kernel.iter().map(|i| Item::new(i.production(), i.dot() - 1)).collect(),
        accepts: shifts && state.accepts && terminal == TerminalId::END,
        reductions,
        chosen: None,
        forks: false,
    }
}
