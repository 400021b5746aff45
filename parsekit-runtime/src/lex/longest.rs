//! Longest match in linear time.
//!
//! Backing up to the last accepting state can make a lexer quadratic: with tokens `x` and `x*y`,
//! every `x` of a long run reads to its end. As in Reps, "Maximal-munch tokenization in linear
//! time" (1998), a failed run is never repeated. Instead of a table of the failed pairs of state and
//! position, this carries the failed states along with the input, which takes constant memory.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use super::LexTables;
use super::unterminated::Unterminated;

/// A run that fails sooner than this after its match is cheaper to repeat than to remember.
const FAR: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// 0 if nothing matches.
    pub outcome: u32,
    /// The end of the match; with no match, where the DFA gave up.
    pub end: usize,
}

/// Finds longest matches, and remembers failed runs. It forgets them if a call goes back.
#[derive(Clone, Debug, Default)]
pub struct LongestMatch {
    /// The states from which the DFA accepts nothing more, if it goes on at the offset `at`.
    failed: Vec<u16>,
    at: usize,
    /// A copy of `failed` that moves along with the present run.
    scratch: Vec<u16>,
    /// The first comment or string that the input ends inside, and that a shorter match replaced.
    pub(super) unterminated: Option<Unterminated>,
    /// The start of an unterminated comment or string that is to be read as one lexical error.
    pub(super) error_start: Option<usize>,
    /// How many bytes have been read past the ends of matches.
    pub(super) bytes_backed_up: usize,
}

impl LongestMatch {
    /// While this is true, generated code must not match, since it could repeat a failed run.
    #[inline(always)]
    pub fn has_failed_runs(&self) -> bool {
        !self.failed.is_empty()
    }

    #[inline]
    pub fn find(
        &mut self,
        tables: &LexTables<'_>,
        bytes: &[u8],
        mode: usize,
        start: usize,
    ) -> Match {
        if self.has_failed_runs() {
            return self.find_with_backing_up(tables, bytes, mode, start);
        }
        let (mut state, mut at) = (tables.starts[mode], start);
        while let Some(&byte) = bytes.get(at) {
            let next = tables.step(state, byte);
            at += 1;
            if next == state {
                // Testing against a fixed row breaks the chain of dependent loads.
                while bytes.get(at).is_some_and(|&byte| tables.step(next, byte) == next) {
                    at += 1;
                }
            } else if next == 0 {
                at -= 1;
                break;
            }
            state = next;
        }
        match tables.accepts[usize::from(state)] {
            0 => self.find_with_backing_up(tables, bytes, mode, start),
            outcome => Match { outcome: u32::from(outcome), end: at },
        }
    }

    /// The general way, which notes each accepting state as it passes.
    #[cold]
    fn find_with_backing_up(
        &mut self,
        tables: &LexTables<'_>,
        bytes: &[u8],
        mode: usize,
        start: usize,
    ) -> Match {
        if self.error_start == Some(start) {
            return Match { outcome: 0, end: bytes.len() };
        }
        self.advance_failed_runs(tables, bytes, start);
        self.scratch.clone_from(&self.failed);
        let (mut state, mut at) = (tables.starts[mode], start);
        let mut best = None;
        while let Some(&byte) = bytes.get(at) {
            state = tables.step(state, byte);
            if state == 0 {
                break;
            }
            at += 1;
            if tables.accepts[usize::from(state)] != 0 {
                best = Some((state, at));
            }
            self.scratch.iter_mut().for_each(|failed| *failed = tables.step(*failed, byte));
            // With no match yet, the run goes on to find the end of the error.
            if best.is_some() && self.scratch.contains(&state) {
                break;
            }
        }
        let Some((state, end)) = best else { return Match { outcome: 0, end: at } };
        self.bytes_backed_up += at - end;
        if at == bytes.len() && self.unterminated.is_none() {
            self.unterminated = Unterminated::of_run(tables, bytes, start, (state, end));
        }
        if at - end > FAR {
            self.advance_failed_runs(tables, bytes, end);
            self.failed.push(state);
        }
        Match { outcome: u32::from(tables.accepts[usize::from(state)]), end }
    }

    /// Moves the failed states on to the offset `to`, and drops those that die or merge.
    fn advance_failed_runs(&mut self, tables: &LexTables<'_>, bytes: &[u8], to: usize) {
        // The last token was shorter than its match, or recovery has gone back.
        if to < self.at {
            self.failed.clear();
        }
        for failed in &mut self.failed {
            *failed = tables.run(*failed, &bytes[self.at..to]);
        }
        self.failed.retain(|&state| state != 0);
        // Every parser links this, and the standard sort is 3 KiB more code.
        self.failed = BinaryHeap::from(core::mem::take(&mut self.failed)).into_sorted_vec();
        self.failed.dedup();
        self.at = to;
    }
}
