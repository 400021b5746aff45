//! LR stacks that share their lower parts, so that a move can be tried at no cost of copying.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use parsekit_formats::lr::Action;

use super::branch::Branch;
use super::forked::Forking;
use super::tokens::{Place, Tokens};
use crate::glr::{Base, NodeId};
use crate::language::Language;
use crate::lex::Lexeme;
use crate::lr::{LrTable, LrTables};
use crate::messages::{Expected, LrStacks, Stacks, StacksKind};

/// A stack, as the index of its top.
pub(super) type Top = u32;

/// The state of an entry that stands for all the stacks of a fork. Its `below` is its number there.
pub(super) const FORKED: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct StackEntry {
    pub state: u32,
    pub below: Top,
    pub summary: Summary,
}

/// What is known of a whole stack.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    pub depth: u32,
    /// A hash of all the states down to the bottom.
    pub hash: u32,
}

impl Summary {
    /// For this stack with one more state.
    pub fn with(self, state: u32) -> Self {
        let mixed = (u64::from(self.hash) << 32 | u64::from(state.wrapping_add(1)))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (mixed >> 32) as u32 ^ (mixed as u32).rotate_left(13);
        Self { depth: self.depth + 1, hash: hash.rotate_left(15) }
    }
}

/// What comes of reading one terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ReadResult {
    Shifted(Top),
    Accepted,
    Refused,
    TooDeep,
    /// The budget for forks is used up.
    TooManySteps,
}

/// All the stacks of one recovery. Each entry points to the entry below it, so a stack is a [`Top`].
pub(super) struct SharedStacks<'t> {
    pub language: &'t Language<'t>,
    pub tables: &'t LrTables<'t>,
    /// The table look-ups so far: the unit of every budget.
    pub steps: u64,
    /// `None` for a plain LR table, so that its program has no code for forks.
    pub forks: Option<Box<dyn Forking + 't>>,
    /// Whether actions run, so that `%when` conditions can be asked. A token that has no answer is
    /// read as every kind.
    pub has_actions: bool,
    /// The start of the token whose `%when` condition was asked last, and the answer.
    pub answer: Option<(usize, u32)>,
    /// Whether each terminal can be inserted. If it is empty, all can.
    pub insertable: Vec<bool>,
    pub entries: Vec<StackEntry>,
    /// The entries before this one are never forgotten.
    pub first_forgettable: Top,
    /// The states that reductions have pushed, which become entries only if the token is shifted.
    pub pending: Vec<u32>,
    /// Each is a stack, a state pushed on it, and a terminal that is known to be refused there.
    /// Without these, each error in a right-recursive list would reduce the whole list for each
    /// terminal.
    pub refusals: BTreeSet<(Top, u32, u32)>,
    /// What joins `refusals` if the terminal that is being read is refused.
    pub new_refusals: Vec<(Top, u32, u32)>,
}

impl<'t> SharedStacks<'t> {
    pub const BOTTOM: Top = 0;

    pub fn new(language: &'t Language<'t>, tables: &'t LrTables<'t>, start: usize) -> Self {
        Self {
            language,
            tables,
            steps: 0,
            forks: None,
            has_actions: false,
            answer: None,
            insertable: Vec::new(),
            entries: vec![StackEntry {
                state: start as u32,
                below: 0,
                summary: Summary { depth: 1, hash: 0 },
            }],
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
        self.entries[top as usize].summary.depth as usize
    }

    pub fn below(&self, top: Top) -> Option<Top> {
        (top != Self::BOTTOM && self.state(top) != FORKED).then(|| self.entries[top as usize].below)
    }

    /// A hash of a stack. If two different stacks have the same, a search only overlooks a repair.
    pub fn hash(&self, top: Top) -> u64 {
        let StackEntry { state, summary: Summary { depth, hash }, .. } = self.entries[top as usize];
        u64::from(hash) << 32 | u64::from(state ^ depth.rotate_left(16))
    }

    /// A point that [`forget`](Self::forget) can go back to.
    pub fn mark(&self) -> Top {
        self.entries.len() as Top
    }

    /// Drops the stacks made since the mark.
    pub fn forget(&mut self, mark: Top) {
        self.entries.truncate(mark as usize);
        if let Some(forks) = &mut self.forks {
            forks.forget(mark);
        }
    }

    /// Promises that no stack made so far will be forgotten, and returns the mark.
    pub fn keep(&mut self) -> Top {
        self.first_forgettable = self.mark();
        self.first_forgettable
    }

    pub fn push(&mut self, below: Top, state: u32) -> Top {
        let summary = self.entries[below as usize].summary.with(state);
        self.entries.push(StackEntry { state, below, summary });
        self.mark() - 1
    }

    fn with_forks<T>(&mut self, call: impl FnOnce(&mut dyn Forking, &mut Self) -> T) -> Option<T> {
        let mut forks = self.forks.take()?;
        let result = call(&mut *forks, self);
        self.forks = Some(forks);
        Some(result)
    }

    /// The moves for a token of the input.
    #[inline]
    pub fn read(&mut self, top: Top, token: Lexeme) -> ReadResult {
        let forked = self.with_forks(|forks, stacks| forks.read(stacks, top, token));
        forked.or_else(|| self.read_plainly(top, token.terminal)).unwrap_or(ReadResult::Refused)
    }

    /// The moves for a terminal. A soft keyword stays a keyword.
    #[inline]
    pub fn read_exactly(&mut self, top: Top, terminal: u32) -> ReadResult {
        self.read(top, Lexeme::inserted(terminal, 0))
    }

    /// The reductions that a terminal causes, and its shift; `None` if they come to a fork.
    pub fn read_plainly(&mut self, top: Top, terminal: u32) -> Option<ReadResult> {
        let (action, Branch { base, deepest, .. }) = self.try_reading(top, terminal);
        Some(match action {
            Action::Fork(_) => return None,
            Action::Error | Action::Reduce(_) => ReadResult::Refused,
            _ if deepest > self.language.nesting => ReadResult::TooDeep,
            Action::Shift(_) => ReadResult::Shifted(self.commit_pending(base)),
            Action::Accept => ReadResult::Accepted,
        })
    }

    /// One stack of a fork, for the ways to go on that pop states. A plain stack stays as it is.
    pub fn first_stack(&mut self, top: Top) -> Top {
        self.with_forks(|forks, stacks| forks.first_stack(stacks, top)).unwrap_or(top)
    }

    /// Sets the steps that are left for forks, and returns how many were.
    pub fn set_fork_steps(&mut self, steps: i64) -> i64 {
        self.forks.as_mut().map_or(steps, |forks| core::mem::replace(forks.steps_left(), steps))
    }

    /// The stack after the reductions before a token whose `%when` condition is to be asked. `None`
    /// if that has been done, or if the token cannot come whatever the answer is.
    pub fn before_asking(&mut self, top: Top, token: Lexeme) -> Option<Top> {
        if !self.needs_answer(token) {
            return None;
        }
        self.with_forks(|forks, stacks| forks.before_asking(stacks, top, token))?
    }

    pub fn needs_answer(&self, token: Lexeme) -> bool {
        self.has_actions
            && self.language.is_conditional(token.terminal)
            && self.answer.is_none_or(|(start, _)| start != token.start)
    }

    /// The terminals that a repair may insert.
    pub fn insertable_terminals(&self) -> Vec<u32> {
        let is_insertable =
            |&terminal: &u32| self.insertable.get(terminal as usize) != Some(&false);
        self.language.input_terminals().filter(is_insertable).collect()
    }

    /// The stack after the reductions that the table makes on a terminal, even if it cannot come.
    pub fn reduced(&mut self, top: Top, terminal: u32) -> Top {
        let (tables, top) = (self.tables, self.first_stack(top));
        self.reduced_by(top, |state| {
            Some(tables.action(state, terminal)).filter(|it| matches!(it, Action::Reduce(_)))
        })
    }

    /// The stack after the reductions that `next` gives for each top state.
    pub fn reduced_by(&mut self, top: Top, next: impl Fn(u32) -> Option<Action>) -> Top {
        let (tables, mut branch) = (self.tables, Branch::new(self, top, None));
        while let Some(reduction) = next(branch.top) {
            let _ = tables.step(&mut branch, reduction);
        }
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
        self.can_take_plainly(top, terminal).unwrap_or_else(|| {
            let mark = self.mark();
            let result = self.read_exactly(top, terminal);
            self.forget(mark);
            result != ReadResult::Refused
        })
    }

    /// `None` if that takes a fork to tell.
    pub fn can_take_plainly(&mut self, top: Top, terminal: u32) -> Option<bool> {
        let last = (self.state(top) != FORKED).then(|| self.try_reading(top, terminal).0)?;
        (!matches!(last, Action::Fork(_))).then_some(last != Action::Error)
    }

    /// Whether a contextual lexer should let the terminal compete.
    fn can_come(&mut self, top: Top, terminal: u32) -> bool {
        self.language.kinds(terminal).any(|kind| self.can_take(top, kind))
    }

    /// The token that a parser with this stack finds at a place, and the place after it.
    #[inline]
    pub fn token_at(&mut self, top: Top, tokens: &mut Tokens<'_>, place: Place) -> (Lexeme, Place) {
        let before = tokens.steps();
        let found = tokens.read(place, |terminal| self.can_come(top, terminal));
        self.steps += tokens.steps() - before;
        found
    }

    /// As [`token_at`](Self::token_at), for the parser itself: the token is kept.
    #[inline]
    pub fn advance_to(&mut self, top: Top, tokens: &mut Tokens<'_>, index: usize) -> Lexeme {
        let before = tokens.steps();
        let token = tokens.advance_to(index, |terminal| self.can_come(top, terminal));
        self.steps += tokens.steps() - before;
        token
    }

    /// What can come in the place of a token that is refused.
    pub fn expected(&mut self, top: Top, found: Lexeme) -> Expected {
        let budget = self.forks.as_ref().map_or(0, |forks| forks.trial_budget());
        let expected = self.language.expected(|terminal| {
            let fork_steps = self.set_fork_steps(budget);
            let can_take = self.can_take(top, terminal);
            self.set_fork_steps(fork_steps);
            can_take
        });
        let mut expected = Expected::from(expected);
        if let Some(messages) = self.language.messages {
            let mut view = LrStacks {
                tables: self.tables,
                fork_actions: &[],
                heads: &[NodeId::in_base(top)],
                nodes: &[],
                base: &|handle| (&self.entries[..]).node(handle),
            };
            if let Some(forks) = &self.forks {
                forks.widen(self, top, &mut view);
            }
            let found = self.language.as_name(found.terminal);
            messages.word(Stacks(StacksKind::Lr(view)), found, &mut expected);
        }
        expected
    }

    /// What it costs to insert or delete a terminal, or to delete text that is no token.
    pub fn cost(&self, terminal: u32) -> u32 {
        self.language.costs.get(terminal as usize).map_or(1, |&cost| u32::from(cost))
    }
}
