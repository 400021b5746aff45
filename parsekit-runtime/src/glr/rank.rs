//! Chooses among the readings of one text as one rule: by soft keywords, and then by `%rank`.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::successors;

use parsekit_formats::lr::RANK_OF_CHILD;

use super::GlrTables;
use super::base::Base;
use super::graph::{Entry, Graph, NONE, NodeId, Outcome, Reading, Token};

impl Graph {
    /// As [`read`](Self::read), and chooses a reading for each symbol that ends before the token.
    #[inline]
    pub(super) fn read_and_rank(
        &mut self,
        tables: &GlrTables<'_>,
        base: &mut dyn Base,
        token: Token<'_>,
    ) -> Outcome {
        let first_new = self.symbols.len();
        let outcome = self.read(tables, base, token);
        if self.symbols.len() > first_new
            && (self.tokens_with_choices > 0 || !tables.ranks.is_empty())
        {
            self.rank_from(tables, first_new);
            return if self.is_out_of_steps() { Outcome::OutOfSteps } else { outcome };
        }
        outcome
    }

    /// The choice for a symbol can depend on that for a newer one inside it, so this repeats until
    /// none changes. No symbol is inside itself, since grammars have no cycles.
    #[inline(never)]
    fn rank_from(&mut self, tables: &GlrTables<'_>, first_new: usize) {
        let mut contested: Vec<_> = (first_new..self.symbols.len()).collect();
        contested.retain(|&symbol| self.symbols[symbol].is_tied);
        loop {
            let mut has_changed = false;
            for &symbol in &contested {
                has_changed |= !self.is_out_of_steps() && self.choose(tables, symbol);
            }
            if !has_changed || contested.len() == 1 {
                return;
            }
        }
    }

    /// Returns whether another reading is chosen than before.
    fn choose(&mut self, tables: &GlrTables<'_>, symbol: usize) -> bool {
        let mut best: Vec<u32> = Vec::new();
        for reading in Vec::from_iter(self.readings_of(symbol as u32)) {
            self.readings[reading as usize].is_best = false;
            match best
                .first()
                .map_or(Ordering::Equal, |&other| self.compare(tables, reading, other))
            {
                Ordering::Less => continue,
                Ordering::Equal => {}
                Ordering::Greater => best.clear(),
            }
            best.push(reading);
        }
        best.iter().for_each(|&reading| self.readings[reading as usize].is_best = true);
        let (symbol, oldest) = (&mut self.symbols[symbol], best[best.len() - 1]);
        symbol.is_tied = best.len() > 1;
        core::mem::replace(&mut symbol.chosen, oldest) != oldest
    }

    /// The better reading is the greater.
    fn compare(&mut self, tables: &GlrTables<'_>, first: u32, second: u32) -> Ordering {
        self.steps_left -= 1;
        let by_keywords = if self.tokens_with_choices > 0 {
            self.compare_keywords([first, second])
        } else {
            Ordering::Equal
        };
        by_keywords
            .then_with(|| self.rank(tables, first, second).cmp(&self.rank(tables, second, first)))
    }

    /// An alternative that has no rank and is a single rule has the rank of that rule's reading,
    /// unless the `rival` has that reading in it too.
    fn rank(&self, tables: &GlrTables<'_>, reading: u32, rival: u32) -> u32 {
        let chain = |reading| successors(Some(reading), |&outer| self.only_child(outer));
        let own = chain(reading).take_while(|&inner| chain(rival).all(|other| other != inner));
        let rank =
            |it: u32| tables.ranks.get(self.readings[it as usize].production as usize).copied();
        own.filter_map(rank).find(|&rank| rank != RANK_OF_CHILD).unwrap_or(0)
    }

    /// The chosen reading of the one rule that a reading consists of.
    fn only_child(&self, reading: u32) -> Option<u32> {
        let part = self.parts.get(self.readings[reading as usize].parts as usize)?;
        let symbol = self.symbol_at(part.edge).filter(|_| part.next == NONE)?;
        Some(self.symbols[symbol as usize].chosen)
    }

    /// At the first token that one reading takes as a keyword and the other as a name, the keyword
    /// wins. Both logs are read from their newest entries, so that what they share is met at the same
    /// time and passed over.
    fn compare_keywords(&mut self, readings: [u32; 2]) -> Ordering {
        let (mut pending, mut names) = (BinaryHeap::new(), Vec::new());
        for (side, reading) in readings.into_iter().enumerate() {
            pending.extend(self.logs_of(self.readings[reading as usize]).map(|log| (log, side)));
        }
        while let Some(((newest, stop), side)) = pending.pop() {
            self.steps_left -= 1;
            let twin = pending.peek().copied().filter(|&((other, _), _)| other == newest);
            if twin.is_some_and(|((_, other_stop), _)| other_stop == stop) {
                pending.pop();
                continue;
            }
            let (entry, before) = self.log[newest as usize];
            match (entry, twin.and_then(|_| pending.pop())) {
                (_, Some(((_, stop), side))) if before != stop => {
                    pending.push(((before, stop), side))
                }
                (Entry::Terminal { token, is_keyword_as_name: true, .. }, None) => {
                    names.push((token, side))
                }
                (Entry::Symbol(inner), None) => {
                    let chosen = self.readings[self.symbols[inner as usize].chosen as usize];
                    pending.extend(self.logs_of(chosen).map(|log| (log, side)));
                }
                _ => {}
            }
            if before != stop {
                pending.push(((before, stop), side));
            }
        }
        names.sort_unstable();
        match names.chunk_by(|a, b| a.0 == b.0).find(|sides| sides.len() == 1) {
            Some([(_, 0)]) => Ordering::Less,
            Some(_) => Ordering::Greater,
            None => Ordering::Equal,
        }
    }

    /// The readings of a symbol, the newest first.
    pub(super) fn readings_of(&self, symbol: u32) -> impl Iterator<Item = u32> {
        let next = |&it: &u32| Some(self.readings[it as usize].next).filter(|&next| next != NONE);
        successors(Some(self.symbols[symbol as usize].readings), next)
    }

    /// The edges of a reading's symbols, from left to right.
    pub(super) fn parts_of(&self, reading: Reading) -> impl Iterator<Item = NodeId> {
        let part = |index: u32| self.parts.get(index as usize);
        successors(part(reading.parts), move |last| part(last.next)).map(|part| part.edge)
    }

    /// The entries that were made inside an edge's symbol: the newest, and the one before the oldest.
    pub(super) fn log_of(&self, edge: NodeId) -> Option<(u32, u32)> {
        let record = |id: NodeId| self.nodes.get(id.0 as usize);
        let (newest, below) = record(edge).map(|it| (it.log, it.below))?;
        let stop = record(below).map_or(NONE, |below| below.log);
        (newest != stop).then_some((newest, stop))
    }

    /// As [`log_of`](Self::log_of), for each part that has entries.
    pub(super) fn logs_of(&self, reading: Reading) -> impl Iterator<Item = (u32, u32)> {
        self.parts_of(reading).filter_map(|edge| self.log_of(edge))
    }

    /// The symbol of an edge that a merging reduction made.
    pub(super) fn symbol_at(&self, edge: NodeId) -> Option<u32> {
        let (Entry::Symbol(symbol), _) = self.log[self.log_of(edge)?.0 as usize] else {
            return None;
        };
        (self.symbols[symbol as usize].edge == edge).then_some(symbol)
    }
}
