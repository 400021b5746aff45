//! LR stacks that share their lower parts, so that a move can be tried at no cost of copying.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use crate::language::Language;
use crate::lex::END;
use crate::lr_driver::{Action, LrTables};

/// A stack, as the index of its top.
pub(super) type Top = u32;

/// A token that unwinds more of the stack than this before it is refused is remembered.
const LONG_UNWINDING: usize = 16;

#[derive(Clone, Copy)]
struct Entry {
    state: u32,
    below: Top,
    depth: u32,
    /// Of all the states down to the bottom.
    hash: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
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

    /// Equal for equal stacks. If it is for two others, a search only overlooks a repair.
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
    pub fn read(&mut self, top: Top, terminal: u32) -> Step {
        let step = self.step(top, terminal);
        match self.language.soften(terminal, |_| step != Step::Refused) {
            name if name != terminal => self.step(top, name),
            _ => step,
        }
    }

    /// The reductions that a terminal causes, and its shift.
    pub fn step(&mut self, top: Top, terminal: u32) -> Step {
        let (base, action, deepest) = self.reduce(top, terminal);
        let limit = self.language.nesting;
        match action {
            Action::Shift(target)
                if deepest.max(self.depth(base) + self.pending.len()) <= limit =>
            {
                self.pending.push(target);
                Step::Shifted(self.settle(base))
            }
            Action::Accept if deepest <= limit => Step::Accepted,
            Action::Shift(_) | Action::Accept => Step::TooDeep,
            _ => Step::Refused,
        }
    }

    /// The stack after the reductions that the table makes on a terminal, even if it cannot come.
    pub fn reduced(&mut self, mut top: Top, terminal: u32) -> Top {
        while let Action::Reduce(production) = self.tables.action(self.state(top), terminal) {
            self.steps += 1;
            for _ in 0..self.tables.length(production) {
                top = self.entries[top as usize].below;
            }
            top = self.push(top, self.tables.goto(self.state(top), production));
        }
        top
    }

    fn settle(&mut self, base: Top) -> Top {
        (0..self.pending.len()).fold(base, |top, index| self.push(top, self.pending[index]))
    }

    /// Returns what is left of the stack under `pending`, the action that is no reduction, and the
    /// greatest depth that a state was pushed on.
    #[inline]
    fn reduce(&mut self, mut base: Top, terminal: u32) -> (Top, Action, usize) {
        self.pending.clear();
        self.trail.clear();
        let (mut state, mut deepest, mut unwound) = (self.state(base), 0, 0);
        let action = loop {
            self.steps += 1;
            let production = match self.tables.action(state, terminal) {
                Action::Reduce(production) => production,
                // A Yacc rule may name the end of input, which then comes again.
                Action::Shift(target) if terminal == END => {
                    state = target;
                    self.pending.push(state);
                    continue;
                }
                action => break action,
            };
            let (length, held) = (self.tables.length(production), self.pending.len());
            self.pending.truncate(held.saturating_sub(length));
            for _ in held..length {
                base = self.entries[base as usize].below;
            }
            deepest = deepest.max(self.depth(base) + self.pending.len());
            let exposed = self.pending.last().copied().unwrap_or(self.state(base));
            state = self.tables.goto(exposed, production);
            self.pending.push(state);
            unwound += usize::from(length > held);
            if unwound >= LONG_UNWINDING && length > held && base < self.lasting {
                if self.refusals.contains(&(base, state, terminal)) {
                    break Action::Error;
                }
                if unwound % LONG_UNWINDING == 0 {
                    self.trail.push((base, state, terminal));
                }
            }
        };
        if action == Action::Error && !self.trail.is_empty() {
            self.refusals.extend(&self.trail);
        }
        (base, action, deepest)
    }

    /// The terminals that a repair may insert.
    pub fn insertable(&self) -> impl Iterator<Item = u32> + use<> {
        let error = self.language.error_terminal;
        (1..self.language.lexer.terminal_count).filter(move |&terminal| Some(terminal) != error)
    }

    pub fn can_take(&mut self, top: Top, terminal: u32) -> bool {
        self.reduce(top, terminal).1 != Action::Error
    }

    /// The terminals that can come next, with the end of input last.
    pub fn expected(&mut self, top: Top) -> Vec<u32> {
        self.insertable().chain([END]).filter(|&terminal| self.can_take(top, terminal)).collect()
    }

    /// What it costs to insert or delete a terminal, or to delete text that is none.
    pub fn cost(&self, terminal: u32) -> u32 {
        self.language.costs.get(terminal as usize).map_or(1, |&cost| u32::from(cost))
    }
}
