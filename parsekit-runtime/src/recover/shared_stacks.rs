//! LR stacks that share their lower parts, so that a move can be tried at no cost of copying.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use parsekit_formats::lr::Action;

use super::tokens::{Place, Tokens};
use crate::language::Language;
use crate::lex::Lexeme;
use crate::lr::{LrStack, LrTable, LrTables};

/// A stack, as the index of its top.
pub(super) type Top = u32;

/// If a terminal is refused only after this many reductions that pop entries, the refusal is
/// remembered.
const LONG_REDUCTION_CHAIN: usize = 16;

#[derive(Clone, Copy)]
struct StackEntry {
    state: u32,
    below: Top,
    depth: u32,
    /// A hash of all the states down to the bottom.
    hash: u32,
}

/// What comes of reading one terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ReadResult {
    Shifted(Top),
    Accepted,
    Refused,
    TooDeep,
}

/// All the stacks of one recovery. Each entry points to the entry below it, so a stack is a [`Top`].
pub(super) struct SharedStacks<'t> {
    pub language: &'t Language<'t>,
    pub tables: &'t LrTables<'t>,
    /// The table look-ups so far: the unit of every budget.
    pub steps: u64,
    entries: Vec<StackEntry>,
    /// The entries before this one are never forgotten.
    first_forgettable: Top,
    /// The states that reductions have pushed, which become entries only if the token is shifted.
    pending: Vec<u32>,
    /// Each is a stack, a state pushed on it, and a terminal that is known to be refused there.
    /// Without these, each error in a right-recursive list would reduce the whole list for each
    /// terminal.
    refusals: BTreeSet<(Top, u32, u32)>,
    /// What joins `refusals` if the terminal that is being read is refused.
    new_refusals: Vec<(Top, u32, u32)>,
}

impl<'t> SharedStacks<'t> {
    pub const BOTTOM: Top = 0;

    pub fn new(language: &'t Language<'t>, tables: &'t LrTables<'t>, start: usize) -> Self {
        Self {
            language,
            tables,
            steps: 0,
            entries: vec![StackEntry { state: start as u32, below: 0, depth: 1, hash: 0 }],
            first_forgettable: 0,
            pending: Vec::new(),
            refusals: BTreeSet::new(),
            new_refusals: Vec::new(),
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
    pub fn hash(&self, top: Top) -> u64 {
        let StackEntry { state, depth, hash, .. } = self.entries[top as usize];
        u64::from(hash) << 32 | u64::from(state ^ depth.rotate_left(16))
    }

    /// A point that [`forget`](Self::forget) can go back to.
    pub fn mark(&self) -> Top {
        self.entries.len() as Top
    }

    /// Drops the stacks made since the mark.
    pub fn forget(&mut self, mark: Top) {
        self.entries.truncate(mark as usize);
    }

    /// Promises that no stack made so far will be forgotten, and returns the mark.
    pub fn keep(&mut self) -> Top {
        self.first_forgettable = self.mark();
        self.first_forgettable
    }

    fn push(&mut self, below: Top, state: u32) -> Top {
        let StackEntry { depth, hash, .. } = self.entries[below as usize];
        let mixed =
            (u64::from(hash) << 32 | u64::from(state + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (mixed >> 32) as u32 ^ (mixed as u32).rotate_left(13);
        self.entries.push(StackEntry {
            state,
            below,
            depth: depth + 1,
            hash: hash.rotate_left(15),
        });
        self.mark() - 1
    }

    /// The moves for a token of the input, which may be a soft keyword.
    #[inline]
    pub fn read(&mut self, top: Top, terminal: u32) -> ReadResult {
        let reading = self.read_exactly(top, terminal);
        match self.language.soften(terminal, |_| reading != ReadResult::Refused) {
            name if name != terminal => self.read_exactly(top, name),
            _ => reading,
        }
    }

    /// The reductions that a terminal causes, and its shift. A soft keyword stays a keyword.
    pub fn read_exactly(&mut self, top: Top, terminal: u32) -> ReadResult {
        let (action, Branch { base, deepest, .. }) = self.try_reading(top, terminal);
        match action {
            Action::Error | Action::Reduce(_) => ReadResult::Refused,
            _ if deepest > self.language.nesting => ReadResult::TooDeep,
            Action::Shift(_) => ReadResult::Shifted(self.commit_pending(base)),
            Action::Accept => ReadResult::Accepted,
        }
    }

    /// The stack after the reductions that the table makes on a terminal, even if it cannot come.
    pub fn reduced(&mut self, top: Top, terminal: u32) -> Top {
        let (tables, mut branch) = (self.tables, Branch::new(self, top, None));
        let _ = tables.reduce_on(&mut branch, terminal);
        let base = branch.base;
        self.commit_pending(base)
    }

    /// Makes entries of the `pending` states.
    fn commit_pending(&mut self, base: Top) -> Top {
        (0..self.pending.len()).fold(base, |top, index| self.push(top, self.pending[index]))
    }

    /// Makes the moves for a terminal on a new branch, and returns the last one.
    #[inline]
    fn try_reading(&mut self, top: Top, terminal: u32) -> (Action, Branch<'_, 't>) {
        let (tables, mut branch) = (self.tables, Branch::new(self, top, Some(terminal)));
        let last = tables.read(&mut branch, terminal);
        let Self { steps, refusals, new_refusals, .. } = branch.stacks;
        // The branch has counted the look-ups that led to a move.
        *steps += u64::from(matches!(last, Ok(Action::Accept | Action::Error)));
        let action = last.unwrap_or(Action::Error);
        if action == Action::Error && !new_refusals.is_empty() {
            refusals.extend(&*new_refusals);
        }
        (action, branch)
    }

    pub fn can_take(&mut self, top: Top, terminal: u32) -> bool {
        self.try_reading(top, terminal).0 != Action::Error
    }

    /// The token that a parser with this stack finds at a place, and the place after it.
    #[inline]
    pub fn token_at(&mut self, top: Top, tokens: &mut Tokens<'_>, place: Place) -> (Lexeme, Place) {
        let before = tokens.steps();
        let found = tokens.read(place, |terminal| self.can_take(top, terminal));
        self.steps += tokens.steps() - before;
        found
    }

    /// As [`token_at`](Self::token_at), for the parser itself: the token is kept.
    #[inline]
    pub fn advance_to(&mut self, top: Top, tokens: &mut Tokens<'_>, index: usize) -> Lexeme {
        let before = tokens.steps();
        let token = tokens.advance_to(index, |terminal| self.can_take(top, terminal));
        self.steps += tokens.steps() - before;
        token
    }

    /// The terminals that can come next, with the end of input last.
    pub fn expected(&mut self, top: Top) -> Vec<u32> {
        self.language.expected(|terminal| self.can_take(top, terminal))
    }

    /// What it costs to insert or delete a terminal, or to delete text that is no token.
    pub fn cost(&self, terminal: u32) -> u32 {
        self.language.costs.get(terminal as usize).map_or(1, |&cost| u32::from(cost))
    }
}

/// A stack while one terminal is read: the `pending` states, over the entries from `base` down.
struct Branch<'s, 't> {
    stacks: &'s mut SharedStacks<'t>,
    base: Top,
    top: u32,
    /// The greatest depth that a state was pushed on.
    deepest: usize,
    /// The terminal, if `refusals` are to be used.
    terminal: Option<u32>,
    /// How many reductions have popped entries, and whether the last one has.
    entry_pops: usize,
    has_popped_entries: bool,
}

impl<'s, 't> Branch<'s, 't> {
    #[inline]
    fn new(stacks: &'s mut SharedStacks<'t>, base: Top, terminal: Option<u32>) -> Self {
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
