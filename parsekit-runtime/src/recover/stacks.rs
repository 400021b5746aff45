//! LR stacks that share their lower parts, so that a move can be tried at no cost of copying.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use parsekit_formats::lr::Action;

use crate::language::Language;
use crate::lr::{LrStack, LrTable, LrTables};

/// A stack, as the index of its top.
pub(super) type Top = u32;

/// A token that unwinds more of the stack than this before it is refused is remembered.
const LONG_UNWINDING: usize = 16;

#[derive(Clone, Copy)]
struct Entry {
    state: u32,
    below: Top,
    depth: u32,
    /// A hash of all the states down to the bottom.
    hash: u32,
}

/// What comes of reading one terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Shifted(Top),
    Accepted,
    Refused,
    TooDeep,
}

pub(super) struct Stacks<'t> {
    pub language: &'t Language<'t>,
    pub tables: &'t LrTables<'t>,
    /// The table look-ups so far: the unit of every budget.
    pub steps: u64,
    entries: Vec<Entry>,
    /// The entries before this one are never forgotten.
    lasting: Top,
    /// The states that reductions have pushed, which become entries only if the token is shifted.
    pending: Vec<u32>,
    /// A stack, one more state, and a terminal that cannot come then. Without this, each error in
    /// a right-recursive list would reduce the whole list for each terminal.
    refusals: BTreeSet<(Top, u32, u32)>,
    /// What joins `refusals` if the terminal that is being read is refused.
    trail: Vec<(Top, u32, u32)>,
}

impl<'t> Stacks<'t> {
    pub const BOTTOM: Top = 0;

    pub fn new(language: &'t Language<'t>, tables: &'t LrTables<'t>, start: usize) -> Self {
        Self {
            language,
            tables,
            steps: 0,
            entries: vec![Entry { state: start as u32, below: 0, depth: 1, hash: 0 }],
            lasting: 0,
            pending: Vec::new(),
            refusals: BTreeSet::new(),
            trail: Vec::new(),
        }
    }

    pub fn state(&self, top: Top) -> u32 {
        self.entries[top as usize].state
    }

    pub fn depth(&self, top: Top) -> usize {
        self.entries[top as usize].depth as usize
    }

    pub fn below(&self, top: Top) -> Option<Top> {
        (top != Self::BOTTOM).then(|| self.entries[top as usize].below)
    }

    /// A hash of a stack. If two different stacks have the same, a search only overlooks a repair.
    pub fn fingerprint(&self, top: Top) -> u64 {
        let Entry { state, depth, hash, .. } = self.entries[top as usize];
        u64::from(hash) << 32 | u64::from(state ^ depth.rotate_left(16))
    }

    pub fn mark(&self) -> Top {
        self.entries.len() as Top
    }

    /// Drops the stacks made since the mark.
    pub fn forget(&mut self, mark: Top) {
        self.entries.truncate(mark as usize);
    }

    /// Promises that no stack made so far will be forgotten, and returns the mark.
    pub fn keep(&mut self) -> Top {
        self.lasting = self.mark();
        self.lasting
    }

    fn push(&mut self, below: Top, state: u32) -> Top {
        let Entry { depth, hash, .. } = self.entries[below as usize];
        let mixed =
            (u64::from(hash) << 32 | u64::from(state + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (mixed >> 32) as u32 ^ (mixed as u32).rotate_left(13);
        self.entries.push(Entry { state, below, depth: depth + 1, hash: hash.rotate_left(15) });
        self.mark() - 1
    }

    /// The moves for a token of the input, which may be a soft keyword.
    #[inline]
    pub fn read(&mut self, top: Top, terminal: u32) -> Reading {
        let reading = self.read_exactly(top, terminal);
        match self.language.soften(terminal, |_| reading != Reading::Refused) {
            name if name != terminal => self.read_exactly(top, name),
            _ => reading,
        }
    }

    /// The reductions that a terminal causes, and its shift.
    pub fn read_exactly(&mut self, top: Top, terminal: u32) -> Reading {
        let (action, Branch { base, deepest, .. }) = self.try_reading(top, terminal);
        match action {
            Action::Error | Action::Reduce(_) => Reading::Refused,
            _ if deepest > self.language.nesting => Reading::TooDeep,
            Action::Shift(_) => Reading::Shifted(self.settle(base)),
            Action::Accept => Reading::Accepted,
        }
    }

    /// The stack after the reductions that the table makes on a terminal, even if it cannot come.
    pub fn reduced(&mut self, top: Top, terminal: u32) -> Top {
        let (tables, mut branch) = (self.tables, Branch::new(self, top, None));
        let _ = tables.reduce_on(&mut branch, terminal);
        let base = branch.base;
        self.settle(base)
    }

    /// Makes entries of the `pending` states.
    fn settle(&mut self, base: Top) -> Top {
        (0..self.pending.len()).fold(base, |top, index| self.push(top, self.pending[index]))
    }

    /// Makes the moves for a terminal on a new branch, and returns the last one.
    #[inline]
    fn try_reading(&mut self, top: Top, terminal: u32) -> (Action, Branch<'_, 't>) {
        let (tables, mut branch) = (self.tables, Branch::new(self, top, Some(terminal)));
        let last = tables.read(&mut branch, terminal);
        let Self { steps, refusals, trail, .. } = branch.stacks;
        // The branch has counted the look-ups that led to a move.
        *steps += u64::from(matches!(last, Ok(Action::Accept | Action::Error)));
        let action = last.unwrap_or(Action::Error);
        if action == Action::Error && !trail.is_empty() {
            refusals.extend(&*trail);
        }
        (action, branch)
    }

    /// The terminals that can come next, with the end of input last.
    pub fn expected(&mut self, top: Top) -> Vec<u32> {
        self.language.expected(|terminal| self.try_reading(top, terminal).0 != Action::Error)
    }

    /// What it costs to insert or delete a terminal, or to delete text that is none.
    pub fn cost(&self, terminal: u32) -> u32 {
        self.language.costs.get(terminal as usize).map_or(1, |&cost| u32::from(cost))
    }
}

/// A stack while one terminal is read: the `pending` states, over the entries from `base` down.
struct Branch<'s, 't> {
    stacks: &'s mut Stacks<'t>,
    base: Top,
    top: u32,
    /// The greatest depth that a state was pushed on.
    deepest: usize,
    /// The terminal, if `refusals` are to be used.
    terminal: Option<u32>,
    /// How many reductions have popped entries, and whether the last one has.
    unwindings: usize,
    has_unwound: bool,
}

impl<'s, 't> Branch<'s, 't> {
    #[inline]
    fn new(stacks: &'s mut Stacks<'t>, base: Top, terminal: Option<u32>) -> Self {
        stacks.pending.clear();
        stacks.trail.clear();
        let top = stacks.state(base);
        Self { stacks, base, top, deepest: 0, terminal, unwindings: 0, has_unwound: false }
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
        self.has_unwound = count > held;
        Ok(self.stacks.pending.last().copied().unwrap_or(self.stacks.state(self.base)))
    }

    #[inline]
    fn push_rule(&mut self, state: u32, _: u32) -> Result<(), ()> {
        self.push_terminal(state)?;
        self.unwindings += usize::from(self.has_unwound);
        if self.unwindings >= LONG_UNWINDING
            && self.has_unwound
            && self.base < self.stacks.lasting
            && let Some(terminal) = self.terminal
        {
            if self.stacks.refusals.contains(&(self.base, state, terminal)) {
                return Err(());
            }
            if self.unwindings.is_multiple_of(LONG_UNWINDING) {
                self.stacks.trail.push((self.base, state, terminal));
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
