//! Finds the token when the longest match is turned down: by `%not_before`, or because the parser
//! cannot take it.
//!
//! A token that cannot come may still match far ahead, at each of many places. To stay linear, a
//! run of the DFA notes what it went on to find at every 64th offset. A later run that comes there
//! in the same state takes over that result.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use parsekit_formats::lexer::Candidate;

use super::longest::Match;
use super::{ChoiceTables, LexTables};

const SPACING: usize = 64;

/// The longest match of one token or skip.
#[derive(Clone, Copy)]
struct Found {
    candidate: Candidate,
    /// Its position among the candidates that end there; the lowest wins a tie.
    rank: usize,
    end: usize,
}

#[derive(Default)]
pub(super) struct Chooser {
    found: Vec<Found>,
    /// By offset and state, the matches that end later.
    runs: BTreeMap<(usize, u16), Vec<Found>>,
    /// By offset and state, whether the pattern of a `%not_before` goes on to match.
    lookaheads: BTreeMap<(usize, u16), bool>,
    /// The last offset in `runs`, and in `lookaheads`.
    runs_end: usize,
    lookaheads_end: usize,
    pub bytes_read: usize,
}

impl Chooser {
    /// Whether a run from `start` could repeat a long one, unless it goes through the chooser.
    #[inline(always)]
    pub fn has_read_past(&self, start: usize) -> bool {
        start < self.runs_end
    }

    /// The longest match that the parser can take; if there is none, the longest match of all.
    #[inline(never)]
    pub fn choose(
        &mut self,
        (tables, choices): (&LexTables<'_>, &ChoiceTables<'_>),
        bytes: &[u8],
        (mode, start): (usize, usize),
        can_come: &mut dyn FnMut(u32) -> bool,
    ) -> Option<Match> {
        self.find_all(tables, choices, bytes, mode, start);
        self.found.sort_unstable_by_key(|found| (usize::MAX - found.end, found.rank));
        let mut is_wanted =
            |found: &&Found| choices.wants(tables, found.candidate.outcome.into(), can_come);
        let best = self.found.iter().find(&mut is_wanted).or(self.found.first())?;
        let is_reserved = |word: &&Found| {
            (word.end, word.candidate.class) == (best.end, Candidate::RESERVED_WORD)
                && best.candidate.class == Candidate::PATTERN
        };
        let Found { candidate, end, .. } = self.found.iter().find(is_reserved).unwrap_or(best);
        Some(Match { outcome: candidate.outcome.into(), end: *end })
    }

    /// Sets `found` to the longest match of each token and skip, as far as `%not_before` allows.
    fn find_all(
        &mut self,
        tables: &LexTables<'_>,
        choices: &ChoiceTables<'_>,
        bytes: &[u8],
        mode: usize,
        start: usize,
    ) {
        self.found.clear();
        if start >= self.runs_end {
            self.runs.clear();
        }
        let (mut state, mut at, mut passed) = (tables.starts[mode], start, Vec::new());
        while let Some(&byte) = bytes.get(at) {
            (state, at) = (tables.step(state, byte), at + 1);
            if state == 0 {
                break;
            }
            for (rank, &candidate) in choices.candidates_of(state).iter().enumerate() {
                if self.allows(tables, bytes, candidate.outcome.into(), start, at) {
                    note(&mut self.found, Found { candidate, rank, end: at });
                }
            }
            if at % SPACING == 0 && at - start >= SPACING {
                if let Some(later) = self.runs.get(&(at, state)) {
                    later.iter().for_each(|&found| note(&mut self.found, found));
                    break;
                }
                passed.push((at, state));
            }
        }
        self.bytes_read += at - start;
        for (at, state) in passed {
            let later = self.found.iter().filter(|found| found.end > at);
            self.runs.insert((at, state), later.copied().collect());
            self.runs_end = self.runs_end.max(at);
        }
    }

    /// Whether the outcome's `%not_before`, if it has one, lets the match at `start..end` count.
    #[inline]
    pub fn allows(
        &mut self,
        tables: &LexTables<'_>,
        bytes: &[u8],
        outcome: u32,
        start: usize,
        end: usize,
    ) -> bool {
        let effect = tables.outcomes.effect(outcome);
        let Some(state) = effect.and_then(|index| tables.effects[index].not_before) else {
            return true;
        };
        if start >= self.lookaheads_end {
            self.lookaheads.clear();
        }
        !self.matches_from(tables, bytes, state, end)
    }

    /// Whether the DFA accepts any beginning of the text at `start`.
    fn matches_from(
        &mut self,
        tables: &LexTables<'_>,
        bytes: &[u8],
        mut state: u16,
        start: usize,
    ) -> bool {
        let (mut at, mut passed) = (start, Vec::new());
        let is_match = loop {
            let Some(&byte) = bytes.get(at) else { break false };
            (state, at) = (tables.step(state, byte), at + 1);
            if state == 0 || tables.accepts[usize::from(state)] != 0 {
                break state != 0;
            }
            if at % SPACING == 0 {
                if let Some(&known) = self.lookaheads.get(&(at, state)) {
                    break known;
                }
                passed.push((at, state));
            }
        };
        self.bytes_read += at - start;
        for (at, state) in passed {
            self.lookaheads.insert((at, state), is_match);
            self.lookaheads_end = self.lookaheads_end.max(at);
        }
        is_match
    }
}

/// Adds a match, in place of a shorter one of the same candidate.
fn note(all: &mut Vec<Found>, new: Found) {
    match all.iter_mut().find(|found| found.candidate == new.candidate) {
        Some(found) if found.end < new.end => *found = new,
        Some(_) => {}
        None => all.push(new),
    }
}
