//! An LL(1) stack that can say quickly where a terminal would be taken or refused.

use alloc::vec;
use alloc::vec::Vec;

use parsekit_formats::ll::Goal;

use crate::lex::END;
use crate::ll::LlTables;

/// A walk down more entries than this is remembered.
const LONG_WALK: usize = 8;

/// How far under the goal that takes an opener its closer is looked for.
const TRIAL_DEPTH: usize = 64;

fn matching(terminal: u32) -> u32 {
    Goal::Match(terminal).encode()
}

pub(super) struct PredictiveStack<'t> {
    tables: &'t LlTables<'t>,
    /// Each encoded goal, and how many were pushed before it. The end of input is at the bottom.
    entries: Vec<(u32, u64)>,
    pushes: u64,
    /// For each terminal, the results of long walks by `deciding_entry`, in rising order, each with the
    /// count of pushes at that time. Entries that lie above such a result and were pushed before it
    /// are known to vanish. Without this, each bad token in a long list would walk down all of it.
    deciding_entries: Vec<Vec<(usize, u64)>>,
}

impl<'t> PredictiveStack<'t> {
    pub fn new(tables: &'t LlTables<'t>, start: usize) -> Self {
        let entries = vec![(matching(END), 0), (Goal::Expand(tables.starts[start]).encode(), 1)];
        Self { tables, entries, pushes: 2, deciding_entries: vec![Vec::new(); tables.width] }
    }

    /// A copy of the goals that take the terminal and what follows it. To copy all of them for each
    /// bracket would be quadratic.
    pub fn part_for(&mut self, terminal: u32) -> Self {
        let top = self.deciding_entry(terminal);
        let upper = &self.entries[top.saturating_sub(TRIAL_DEPTH).max(1)..top + 1];
        let deciding_entries = vec![Vec::new(); self.tables.width];
        Self { entries: [&self.entries[..1], upper].concat(), deciding_entries, ..*self }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, index: usize) -> Goal {
        Goal::decode(self.entries[index].0)
    }

    /// The encoded goal at a distance from the top.
    pub fn goal_at(&self, distance: usize) -> Option<u32> {
        self.entries.iter().nth_back(distance).map(|&(goal, _)| goal)
    }

    pub fn pop(&mut self) -> Goal {
        Goal::decode(self.entries.pop().map_or(matching(END), |(goal, _)| goal))
    }

    pub fn push(&mut self, body: &[u32]) {
        self.entries.extend(body.iter().copied().zip(self.pushes..));
        self.pushes += body.len() as u64;
    }

    /// The index of the top entry that takes or refuses the terminal. Those above it *vanish*: they
    /// derive the empty string when that terminal comes.
    pub fn deciding_entry(&mut self, terminal: u32) -> usize {
        let mut known = core::mem::take(&mut self.deciding_entries[terminal as usize]);
        let mut index = self.entries.len() - 1;
        loop {
            while known.pop_if(|&mut (below, _)| below >= index).is_some() {}
            index = match known.last() {
                Some(&(below, then)) if self.entries[index].1 < then => below,
                _ if self.vanishes(index, terminal) => index - 1,
                _ => break,
            };
        }
        if self.entries.len() - index > LONG_WALK {
            known.push((index, self.pushes));
        }
        self.deciding_entries[terminal as usize] = known;
        index
    }

    fn vanishes(&self, index: usize, terminal: u32) -> bool {
        let then_terminal = [self.entries[index].0, matching(terminal)].into_iter();
        !self.takes(index, terminal) && self.tables.is_viable(terminal, then_terminal)
    }

    fn takes(&self, index: usize, terminal: u32) -> bool {
        self.tables.is_viable(terminal, core::iter::once(self.entries[index].0))
    }

    pub fn can_take(&mut self, terminal: u32) -> bool {
        let index = self.deciding_entry(terminal);
        self.takes(index, terminal)
    }

    /// Makes the moves up to the match of a terminal that can come, and builds nothing.
    pub fn pass(&mut self, terminal: u32) {
        loop {
            match self.pop() {
                Goal::Expand(rule) => self.push(self.tables.predict(rule, terminal).unwrap_or(&[])),
                Goal::Match(_) | Goal::Hold(_) => return,
                Goal::Release | Goal::Reduce(_) => {}
            }
        }
    }

    /// Whether the entry is all that is left to read.
    pub fn is_last(&self, index: usize) -> bool {
        index == 1
    }
}
