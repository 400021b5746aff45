//! Comments and strings that the input ends inside.
//!
//! If `/` is a token, longest match reads a `/*` that is never closed as `/` and what follows. That
//! may parse. If it does not, the input is lexed again with the open comment as one lexical error.

use alloc::vec;
use alloc::vec::Vec;

use super::{Fault, LexTables};

/// A comment or a string that was given up for a shorter match, because the input ends inside it.
#[derive(Clone, Copy, Debug)]
pub struct Unterminated {
    pub start: usize,
    /// Whether it could go on past a line end.
    pub spans_lines: bool,
}

impl Unterminated {
    /// Looks at a run of the DFA that reached the end of input. It last accepted at `match_end`, in
    /// `match_state`.
    pub(super) fn of_run(
        tables: &LexTables<'_>,
        bytes: &[u8],
        start: usize,
        (match_state, match_end): (u16, usize),
    ) -> Option<Self> {
        let mut states = bytes[match_end..].iter().scan(match_state, |state, &byte| {
            *state = tables.step(*state, byte);
            Some(*state)
        });
        let inside = states.find(|&state| tables.is_open_text(state))?;
        // With a skip such as `(\s|comment)+`, the shorter match is the white space before it.
        let start = if tables.is_between_skips(match_state) { match_end } else { start };
        Some(Self { start, spans_lines: tables.step(inside, b'\n') != 0 })
    }
}

impl LexTables<'_> {
    /// Whether text of any length may come with no match ending, as in an open comment. A short
    /// token such as `'\n'` does not count: typed recovery relies on a lexer that never backs up far
    /// having nothing [`Unterminated`].
    fn is_open_text(&self, mut state: u16) -> bool {
        // A run that is longer than the DFA has states is in a cycle.
        self.takes_free_text(state)
            && self.accepts.iter().all(|_| {
                state = self.step(state, b' ');
                state != 0 && self.accepts[usize::from(state)] == 0
            })
    }

    /// The terminals, and [`skip`](Self::skip), that the text of a lexical error is the beginning
    /// of, in any mode. If a scan function found no end, they are those whose pattern matched.
    pub(crate) fn begun_by(&self, text: &[u8], fault: Fault) -> Vec<u32> {
        let mut is_seen = vec![false; self.accepts.len()];
        is_seen[0] = true;
        let (mut pending, mut terminals) = (Vec::new(), Vec::new());
        let mut add = |outcome: u16| {
            if outcome != 0 {
                terminals.push(self.terminal_of(u32::from(outcome)));
            }
        };
        for &start in self.starts {
            let (mut state, mut matched) = (start, 0);
            for &byte in text {
                state = self.step(state, byte);
                if self.accepts[usize::from(state)] != 0 {
                    matched = self.accepts[usize::from(state)];
                }
            }
            match fault {
                Fault::Unterminated => add(matched),
                // A whole token of another mode is not cut off.
                Fault::NoMatch if self.accepts[usize::from(state)] == 0 => pending.push(state),
                _ => {}
            }
        }
        while let Some(state) = pending.pop() {
            if !core::mem::replace(&mut is_seen[usize::from(state)], true) {
                add(self.accepts[usize::from(state)]);
                pending.extend_from_slice(
                    &self.next[usize::from(state) * self.class_count..][..self.class_count],
                );
            }
        }
        terminals
    }
}
