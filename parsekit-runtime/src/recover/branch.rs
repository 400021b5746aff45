//! One of the shared stacks while it reads a terminal.

use super::shared_stacks::{SharedStacks, Top};
use crate::lr::LrStack;

/// If a terminal is refused only after this many reductions that pop entries, the refusal is
/// remembered.
const LONG_REDUCTION_CHAIN: usize = 16;

/// A stack while one terminal is read: the `pending` states, over the entries from `base` down.
pub(super) struct Branch<'s, 't> {
    pub stacks: &'s mut SharedStacks<'t>,
    pub base: Top,
    pub top: u32,
    /// The greatest depth that a state was pushed on.
    pub deepest: usize,
    /// The terminal, if `refusals` are to be used.
    terminal: Option<u32>,
    /// How many reductions have popped entries, and whether the last one has.
    entry_pops: usize,
    has_popped_entries: bool,
}

impl<'s, 't> Branch<'s, 't> {
    #[inline]
    pub fn new(stacks: &'s mut SharedStacks<'t>, base: Top, terminal: Option<u32>) -> Self {
        stacks.pending.clear();
        stacks.new_refusals.clear();
        let top = stacks.state(base);
        Self { stacks, base, top, deepest: 0, terminal, entry_pops: 0, has_popped_entries: false }
    }
}

impl LrStack for Branch<'_, '_> {
    /// The terminal is known to be refused.
    type Stop = ();

    fn top(&self) -> u32 {
        self.top
    }

    #[inline]
    fn pop(&mut self, count: usize) -> Result<u32, ()> {
        let held = self.stacks.pending.len();
        self.stacks.pending.truncate(held.saturating_sub(count));
        for _ in held..count {
            self.base = self.stacks.entries[self.base as usize].below;
        }
        self.has_popped_entries = count > held;
        Ok(self.stacks.pending.last().copied().unwrap_or(self.stacks.state(self.base)))
    }

    #[inline]
    fn push_rule(&mut self, state: u32, _: u32) -> Result<(), ()> {
        self.push_terminal(state)?;
        self.entry_pops += usize::from(self.has_popped_entries);
        if self.entry_pops >= LONG_REDUCTION_CHAIN
            && self.has_popped_entries
            && self.base < self.stacks.first_forgettable
            && let Some(terminal) = self.terminal
        {
            if self.stacks.refusals.contains(&(self.base, state, terminal)) {
                return Err(());
            }
            if self.entry_pops.is_multiple_of(LONG_REDUCTION_CHAIN) {
                self.stacks.new_refusals.push((self.base, state, terminal));
            }
        }
        Ok(())
    }

    #[inline]
    fn push_terminal(&mut self, state: u32) -> Result<(), ()> {
        self.stacks.steps += 1;
        self.deepest = self.deepest.max(self.stacks.depth(self.base) + self.stacks.pending.len());
        self.stacks.pending.push(state);
        self.top = state;
        Ok(())
    }
}
