//! Keeps an automaton within [`Limit::States`], in number and in bulk.

use crate::diagnostic::GrammarError;
use crate::grammar::Grammar;
use crate::limits::{Limit, Limits};

/// What one allowed state may weigh on average. One of PostgreSQL's weighs a quarter of this.
const BYTES_PER_STATE: usize = 8 << 10;

/// A count of states alone would let a few huge ones exhaust memory, so bytes are counted too.
pub(super) struct SizeBudget<'a> {
    grammar: &'a Grammar,
    states: usize,
    bytes: usize,
}

impl<'a> SizeBudget<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let states = grammar.limits().get(Limit::States);
        // A lowered limit bounds the count only: a few states say little about an average.
        let allowance = states.max(Limits::default().get(Limit::States));
        Self { grammar, states, bytes: allowance.saturating_mul(BYTES_PER_STATE) }
    }

    pub fn check_states(&self, count: usize) -> Result<(), GrammarError> {
        if count > self.states { Err(self.refusal(false)) } else { Ok(()) }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), GrammarError> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or_else(|| self.refusal(true))?;
        Ok(())
    }

    /// Pays for that many sets of terminals.
    pub fn spend_on_sets(&mut self, count: usize) -> Result<(), GrammarError> {
        self.spend(count.saturating_mul(32 + self.grammar.terminals().len() / 8))
    }

    fn refusal(&self, for_bulk: bool) -> GrammarError {
        let span = self.grammar.rule(self.grammar.start()).span();
        let mut refusal = self.grammar.limits().refusal(Limit::States, "the automaton", span);
        if for_bulk {
            let share = BYTES_PER_STATE >> 10;
            refusal = refusal.with_note(format!(
                "its states are too large: the limit also bounds memory, at {share} KiB a state"
            ));
        }
        self.grammar.error(vec![refusal])
    }
}
