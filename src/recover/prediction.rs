//! An LL(1) stack that can say quickly where a terminal would be taken or refused.

use alloc::vec;
use alloc::vec::Vec;

use crate::lex::END;
use crate::ll_driver::{LlTables, Step};

fn matching(terminal: u32) -> u32 {
    terminal << 3
}

pub(super) struct Prediction<'t> {
    tables: &'t LlTables<'t>,
    /// Each encoded step, and how many were pushed before it. The end of input is at the bottom.
    entries: Vec<(u32, u64)>,
    pushes: u64,
    /// By terminal, the index that `obstacle` last gave, and the count of pushes then. The entries
    /// over it that are older still vanish. Without this, each bad token in a long list would walk
    /// down all of it.
    obstacles: Vec<(usize, u64)>,
}

impl<'t> Prediction<'t> {
    pub fn new(tables: &'t LlTables<'t>, start: usize) -> Self {
        let entries = vec![(matching(END), 0), (tables.starts[start] << 3 | 1, 1)];
        Self { tables, entries, pushes: 2, obstacles: vec![(0, 0); tables.width] }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, index: usize) -> Step {
        Step::decode(self.entries[index].0)
    }

    pub fn pop(&mut self) -> Step {
        Step::decode(self.entries.pop().map_or(matching(END), |(step, _)| step))
    }

    pub fn push(&mut self, body: &[u32]) {
        self.entries.extend(body.iter().copied().zip(self.pushes..));
        self.pushes += body.len() as u64;
    }

    /// The index of the top entry that does not vanish before the terminal.
    pub fn obstacle(&mut self, terminal: u32) -> usize {
        let (known, then) = self.obstacles[terminal as usize];
        let mut index = self.entries.len() - 1;
        while index > 0 {
            let (step, age) = self.entries[index];
            if age < then && index > known {
                index = known;
            } else if !self.takes(index, terminal)
                && self.tables.is_viable(terminal, [step, matching(terminal)].into_iter())
            {
                index -= 1;
            } else {
                break;
            }
        }
        self.obstacles[terminal as usize] = (index, self.pushes);
        index
    }

    fn takes(&self, index: usize, terminal: u32) -> bool {
        self.tables.is_viable(terminal, core::iter::once(self.entries[index].0))
    }

    pub fn can_take(&mut self, terminal: u32) -> bool {
        let index = self.obstacle(terminal);
        self.takes(index, terminal)
    }

    /// Whether the entry is all that is left to read.
    pub fn is_last(&self, index: usize) -> bool {
        index == 1
    }
}

/// By rule, the fewest tokens that it derives, and the body that does so.
pub(super) fn shortest<'t>(tables: &LlTables<'t>) -> Vec<Option<(u64, &'t [u32])>> {
    let rules = tables.cells.len() / tables.width;
    let mut bodies = Vec::new();
    for rule in 0..rules as u32 {
        let row = (0..tables.width as u32).filter_map(|terminal| tables.predict(rule, terminal));
        let mut row: Vec<_> = row.collect();
        row.sort_unstable();
        row.dedup();
        bodies.extend(row.into_iter().map(|body| (rule as usize, body)));
    }
    let mut shortest: Vec<Option<(u64, &[u32])>> = vec![None; rules];
    let mut has_changed = true;
    while core::mem::take(&mut has_changed) {
        // Rules mostly use those that are written after them.
        for &(rule, body) in bodies.iter().rev() {
            let length = body.iter().try_fold(0_u64, |sum, &step| match Step::decode(step) {
                Step::Expand(rule) => Some(sum.saturating_add(shortest[rule as usize]?.0)),
                Step::Match(_) | Step::Hold(_) => Some(sum.saturating_add(1)),
                Step::Reduce(_) | Step::Release => Some(sum),
            });
            if let Some(length) = length
                && shortest[rule].is_none_or(|(least, _)| length < least)
            {
                (shortest[rule], has_changed) = (Some((length, body)), true);
            }
        }
    }
    shortest
}
