//! Parses on after a candidate's edits, and judges how far that gets.

use super::{Candidate, EditPattern, SHIFTS, STEPS_PER_CANDIDATE, Search, Task};
use crate::lex::END;
use crate::recover::shared_stacks::{ReadResult, Top};
use crate::recover::tokens::Place;

/// How far the parser gets after a repair.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// The index of the token at which it stops, and the [progress](Tokens::progress) before that.
    pub index: usize,
    progress: u64,
    pub stop: ReachStop,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ReachStop {
    Accepted,
    /// It refuses the end of input.
    EndOfInput,
    /// It finds text that is no token whatever the repair is.
    LexicalError,
    SyntaxError,
}

#[derive(Clone, Copy)]
pub(super) struct Best {
    pub candidate: usize,
    pub reach: Reach,
    /// The cost of the first repair that was found.
    pub least_cost: u32,
}

impl Search<'_, '_, '_> {
    /// Tells most configurations apart. If two are taken for one, a repair is only overlooked.
    fn configuration(&self, top: Top, place: Place) -> (u64, u64) {
        (self.tokens.progress(place), self.stacks.hash(top) ^ self.tokens.hash(place))
    }

    pub(super) fn run(&mut self, index: usize) {
        let candidate @ Candidate { top, place, edits, back, .. } = self.candidates[index];
        self.stacks.steps += STEPS_PER_CANDIDATE;
        if back == 0 && !self.tried.insert(self.configuration(top, place)) {
            return;
        }
        let marks = (self.stacks.mark(), self.tokens.mark());
        let reach = self.reach(candidate);
        self.stacks.forget(marks.0);
        self.tokens.forget(marks.1);
        // Text that is no token is an error of its own, and tells nothing against this repair.
        let is_repair = |reach: &Reach| match reach.stop {
            ReachStop::Accepted => true,
            _ if reach.progress <= self.error_progress => false,
            ReachStop::LexicalError => reach.index > place.index,
            _ => reach.index >= place.index + SHIFTS,
        };
        let failure = reach.filter(|reach| !is_repair(reach));
        let may_become_replacement =
            matches!(edits, EditPattern::Insertion | EditPattern::Deletion);
        if may_become_replacement || (failure.is_some() && back == 0) {
            self.schedule(index, Task::Extend);
        }
        match (reach, failure) {
            (Some(reach), None) => self.keep_if_best(index, reach),
            (_, Some(reach)) if back == 0 => self.add_shifts(index, reach),
            _ => {}
        }
    }

    /// A candidate that fails too soon may be edited again after each token that it does shift.
    fn add_shifts(&mut self, index: usize, reach: Reach) {
        let candidate @ Candidate { mut top, mut place, .. } = self.candidates[index];
        if reach.stop == ReachStop::EndOfInput && reach.progress > self.error_progress {
            self.unfinished.get_or_insert(index);
        }
        while place.index < reach.index {
            let (token, next) = self.stacks.token_at(top, self.tokens, place);
            // Which kind the token is will be known only once the edits before it are made.
            if self.stacks.needs_answer(token) {
                return;
            }
            let ReadResult::Shifted(shifted) = self.stacks.read(top, token) else {
                return;
            };
            (top, place) = (shifted, next);
            self.add(
                Candidate { top, place, edits: EditPattern::Other, ..candidate },
                Task::Extend,
            );
        }
    }

    /// Where the parser stops next. It is `None` if the parser comes to a configuration of an
    /// earlier run, which cost no more and has the same future.
    fn reach(&mut self, Candidate { mut top, mut place, .. }: Candidate) -> Option<Reach> {
        let goal = place.index + SHIFTS;
        let stop = loop {
            let (token, next) = self.stacks.token_at(top, self.tokens, place);
            top = match self.stacks.read(top, token) {
                ReadResult::Shifted(shifted) => shifted,
                ReadResult::Accepted => break ReachStop::Accepted,
                _ if token.terminal == END => break ReachStop::EndOfInput,
                _ if self.tokens.is_error_in_itself(token) => break ReachStop::LexicalError,
                _ => break ReachStop::SyntaxError,
            };
            let has_doubled = self.distance_bits(next) != self.distance_bits(place);
            place = next;
            // In the configuration that the parser had here anyway, it would come to the same error.
            if let Some(back) = self.error.checked_sub(place.index) {
                let unrepaired = self.history[self.history.len() - 1 - back];
                let unrepaired = self.configuration(unrepaired, self.tokens.place(place.index));
                if unrepaired == self.configuration(top, place) {
                    break ReachStop::SyntaxError;
                }
            }
            if has_doubled
                && place.index >= goal
                && !self.passed.insert(self.configuration(top, place))
            {
                return None;
            }
        };
        Some(Reach { index: place.index, progress: self.tokens.progress(place), stop })
    }

    /// The number of bits in the distance from the error to a later place.
    #[inline]
    fn distance_bits(&self, place: Place) -> u32 {
        u64::BITS - self.tokens.progress(place).saturating_sub(self.error_progress).leading_zeros()
    }

    /// Keeps a repair if it is the first, or reaches far enough past the best one.
    fn keep_if_best(&mut self, candidate: usize, reach: Reach) {
        let cost = self.candidates[candidate].cost;
        let Some(best) = self.best else {
            return self.best = Some(Best { candidate, reach, least_cost: cost });
        };
        let is_as_cheap = cost <= self.candidates[best.candidate].cost;
        let has_lead = is_as_cheap || reach.index >= best.reach.index + SHIFTS;
        if reach.stop == ReachStop::Accepted || (reach.progress > best.reach.progress && has_lead) {
            self.best = Some(Best { candidate, reach, ..best });
        }
    }
}
