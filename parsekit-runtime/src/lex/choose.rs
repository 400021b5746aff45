//! Finds the token when the longest match is turned down: by `%not_before`, or because the parser
//! cannot take it.
//!
//! A token that cannot come may still match far ahead, at each of many places. To stay linear, a
//! run of the DFA notes what it went on to find at every 64th offset. A later run that comes there
//! in the same state takes over that result.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Reverse;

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

/// What runs of the DFA went on to find, by the offset and the state that they passed.
#[derive(Default)]
struct Notes<T> {
    /// One list for each multiple of `SPACING`, from the `first` multiple on.
    lists: VecDeque<Vec<(u16, T)>>,
    first: usize,
    /// The last offset that has a note.
    end: usize,
}

impl<T> Notes<T> {
    /// Makes room for the notes of runs from `start`. Recovery may go back before the first list.
    fn move_to(&mut self, start: usize) {
        if start >= self.end {
            self.lists.clear();
            (self.first, self.end) = (start / SPACING, 0);
        }
        while start / SPACING < self.first {
            self.lists.push_front(Vec::new());
            self.first -= 1;
        }
    }

    fn get(&self, at: usize, state: u16) -> Option<&T> {
        let list = self.lists.get(at / SPACING - self.first)?;
        list.iter().find(|(known, _)| *known == state).map(|(_, note)| note)
    }

    fn insert(&mut self, at: usize, state: u16, note: T) {
        let index = at / SPACING - self.first;
        if index >= self.lists.len() {
            self.lists.resize_with(index + 1, Vec::new);
        }
        self.lists[index].push((state, note));
        self.end = self.end.max(at);
    }
}

#[derive(Default)]
pub(super) struct Chooser {
    found: Vec<Found>,
    /// The matches that end later.
    runs: Notes<Vec<Found>>,
    /// Whether the pattern of a `%not_before` goes on to match.
    lookaheads: Notes<bool>,
    pub bytes_read: usize,
    /// The starts and terminals of tokens that were chosen for all the readings of a fork, with the
    /// last token first. The winning reading alone might make another choice.
    pub kept: Vec<(usize, u32)>,
}

impl Chooser {
    /// Whether a run from `start` could repeat a long one, unless it goes through the chooser.
    #[inline(always)]
    pub fn has_read_past(&self, start: usize) -> bool {
        start < self.runs.end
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
        let order = |found: &&Found| (Reverse(found.end), found.rank);
        let kept = self.kept.binary_search_by_key(&Reverse(start), |token| Reverse(token.0));
        let can_come = &mut |terminal| match kept {
            Ok(index) => terminal == self.kept[index].1,
            Err(_) => can_come(terminal),
        };
        let is_wanted =
            |found: &&Found| choices.wants(tables, found.candidate.outcome.into(), can_come);
        let wanted = self.found.iter().filter(is_wanted).min_by_key(order);
        let best = wanted.or_else(|| self.found.iter().min_by_key(order))?;
        let is_reserved = |word: &&Found| {
            (word.end, word.candidate.class) == (best.end, Candidate::RESERVED_WORD)
                && best.candidate.class == Candidate::PATTERN
        };
        let reserved = self.found.iter().filter(is_reserved).min_by_key(order);
        let Found { candidate, end, .. } = reserved.unwrap_or(best);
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
        self.runs.move_to(start);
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
                if let Some(later) = self.runs.get(at, state) {
                    later.iter().for_each(|&found| note(&mut self.found, found));
                    break;
                }
                passed.push((at, state));
            }
        }
        self.bytes_read += at - start;
        for (at, state) in passed {
            let later = self.found.iter().filter(|found| found.end > at);
            self.runs.insert(at, state, later.copied().collect());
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
        self.lookaheads.move_to(start);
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
                if let Some(&known) = self.lookaheads.get(at, state) {
                    break known;
                }
                passed.push((at, state));
            }
        };
        self.bytes_read += at - start;
        for (at, state) in passed {
            self.lookaheads.insert(at, state, is_match);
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
