//! The one place that chooses among the actions of a state on a terminal.

use std::cmp::Ordering;

use super::State;
use crate::grammar::{Associativity, Grammar, ProductionId, TerminalId};

/// The actions that compete for one table entry.
#[derive(PartialEq)]
pub(super) struct Contest {
    pub terminal: TerminalId,
    /// Accepting counts as shifting the end of input.
    pub shifts: bool,
    pub shift_is_preferred: bool,
    /// Ascending.
    pub reductions: Vec<ProductionId>,
    /// `%nonassoc` made the entry an error, whatever else remains.
    pub is_error: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Winner {
    Shift,
    Reduce(ProductionId),
    Error,
}

impl Contest {
    pub fn new(grammar: &Grammar, states: &[State], state: &State, terminal: TerminalId) -> Self {
        let shifted = state.transition(terminal).map(|target| &states[target.index()].kernel[..]);
        let mut shifting = shifted.unwrap_or_default().iter();
        let reductions = state.reductions.iter().filter(|r| r.lookaheads.contains(terminal));
        Self {
            terminal,
            shifts: shifted.is_some() || (state.accepts && terminal == TerminalId::END),
            shift_is_preferred: shifting.any(|item| grammar.production(item.production()).prefer),
            reductions: reductions.map(|reduction| reduction.production).collect(),
            is_error: false,
        }
    }

    /// Removes the actions that lose by precedence, then those that lose by `%prefer`.
    /// `settled` is called with each production whose precedence decided something.
    pub fn resolve(&mut self, grammar: &Grammar, settled: &mut dyn FnMut(ProductionId)) {
        self.apply_precedence(grammar, settled);
        let is_preferred = |id: &ProductionId| grammar.production(*id).prefer;
        if (self.shifts && self.shift_is_preferred) || self.reductions.iter().any(is_preferred) {
            self.shifts &= self.shift_is_preferred;
            self.reductions.retain(is_preferred);
        }
    }

    /// As in Bison, the reductions meet the shift in order, and only while it is still there.
    fn apply_precedence(&mut self, grammar: &Grammar, settled: &mut dyn FnMut(ProductionId)) {
        let Some(token) = grammar.terminal(self.terminal).precedence else { return };
        self.reductions.retain(|&id| {
            let (true, Some(production)) = (self.shifts, grammar.production(id).precedence) else {
                return true;
            };
            let (shifts, reduces) = match (production.level.cmp(&token.level), token.associativity)
            {
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => (true, false),
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => (false, true),
                (Ordering::Equal, Associativity::NonAssociative) => (false, false),
                (Ordering::Equal, Associativity::Unspecified) => return true,
            };
            settled(id);
            self.shifts = shifts;
            self.is_error = !shifts && !reduces;
            reduces
        });
    }

    pub fn is_conflict(&self) -> bool {
        usize::from(self.shifts) + self.reductions.len() > 1
    }

    /// Yacc's choice among what remains: the shift, or else the earliest production.
    pub fn winner(&self) -> Option<Winner> {
        match self {
            Self { is_error: true, .. } => Some(Winner::Error),
            Self { shifts: true, .. } => Some(Winner::Shift),
            _ => self.reductions.first().copied().map(Winner::Reduce),
        }
    }
}
