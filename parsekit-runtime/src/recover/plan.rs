//! The first pass: parses with states alone, and decides what to do at each error.

use alloc::vec;
use alloc::vec::Vec;

use super::complete::complete;
use super::log::ErrorLog;
use super::panic::{self, Resumption};
use super::search::{self, Change, SHIFTS};
use super::shared_stacks::{ReadResult, SharedStacks, Top};
use super::tokens::{Found, Tokens};
use crate::error::{ParseError, Recovery};
use crate::lex::END;

/// The most steps that the search may take for one error.
const STEPS_PER_ERROR: u64 = 400_000;
/// All searches share one budget of steps. It starts at this, and grows with each token read.
const FIRST_SHARED_STEPS: u64 = 4_000_000;
const SHARED_STEPS_PER_TOKEN: u64 = 32;
/// With fewer steps than this, a search is not worth its start.
const SMALLEST_SEARCH: u64 = 256;
/// Once recovery of every kind has taken this many steps for each token of the input, and twice
/// `FIRST_SHARED_STEPS`, the rest of the input is given up. So time is linear for every grammar.
const LIMIT_PER_TOKEN: u64 = 1024;

/// What the second pass does at a token, before it goes on as usual.
pub(super) enum Move {
    Insert(u32),
    Delete,
    /// Gives up states, and the tokens up to the index `until`.
    Discard {
        popped: usize,
        until: usize,
    },
    /// Makes the reductions on the terminal `found`, gives up as `Discard` does, and shifts `$error`.
    ShiftError {
        found: u32,
        popped: usize,
        until: usize,
    },
    /// Gives up the whole stack, and ends the parse.
    Abandon,
}

pub(super) struct Planner<'p, 't> {
    stacks: SharedStacks<'p>,
    tokens: &'p mut Tokens<'t>,
    log: &'p mut ErrorLog<'t>,
    /// The error for each `ShiftError`, if the plan is for typed actions. An action cannot be
    /// given a made-up token, so such a plan recovers only by `$error`.
    caught: Option<&'p mut Vec<ParseError>>,
    moves: Vec<(usize, Move)>,
    /// The index of the next token.
    at: usize,
    /// The stack before each token, from the last recovery up to and including the next token.
    history: Vec<Top>,
    /// A syntax error before this token is taken to follow from the last, and is not reported.
    quiet_until: usize,
    /// The steps that searches have taken from their shared budget.
    searched: u64,
    /// The steps that are left for recovery of every kind.
    steps_left: u64,
}

impl<'p, 't> Planner<'p, 't> {
    pub fn new(
        stacks: SharedStacks<'p>,
        tokens: &'p mut Tokens<'t>,
        log: &'p mut ErrorLog<'t>,
        caught: Option<&'p mut Vec<ParseError>>,
    ) -> Self {
        let steps_left = 2 * FIRST_SHARED_STEPS + LIMIT_PER_TOKEN * tokens.count() as u64;
        Self {
            stacks,
            tokens,
            log,
            caught,
            moves: Vec::new(),
            at: 0,
            history: vec![SharedStacks::BOTTOM],
            quiet_until: 0,
            searched: 0,
            steps_left,
        }
    }

    /// The moves, each with the index of its token.
    pub fn plan(mut self) -> Vec<(usize, Move)> {
        loop {
            let (top, first_step) = (self.history[self.history.len() - 1], self.stacks.steps);
            let token = self.stacks.advance_to(top, self.tokens, self.at);
            let goes_on = match self.stacks.read(top, token.terminal) {
                ReadResult::Shifted(shifted) => {
                    self.history.push(shifted);
                    self.at += 1;
                    continue;
                }
                ReadResult::Accepted => false,
                ReadResult::Refused => self.recover(top, first_step + self.steps_left),
                ReadResult::TooDeep => self.stop_too_deep(top),
            };
            if !goes_on {
                return self.moves;
            }
            self.steps_left = self.steps_left.saturating_sub(self.stacks.steps - first_step);
        }
    }

    /// Returns whether there is more to parse.
    fn recover(&mut self, top: Top, last_step: u64) -> bool {
        self.stacks.keep();
        let (at, found) = (self.at, self.tokens.found(self.at));
        let is_at_end = found.placed.terminal == END;
        let is_reported = at >= self.quiet_until || self.tokens.is_fault(at);
        let may_search = self.stacks.steps < last_step;
        if may_search && self.recover_by_error_rule(top, found, is_reported) {
            return true;
        }
        if self.caught.is_some() {
            if is_reported {
                self.log.report(found, None, || self.stacks.expected(top));
            }
            self.moves.push((at, Move::Abandon));
            return false;
        }
        if let Some(changes) = may_search.then(|| self.repair(top, last_step)).flatten() {
            self.apply(&changes);
            if is_reported || !is_at_end {
                let expected = || self.stacks.expected(top);
                self.log.repaired((self.tokens, found), Recovery::Repair, &changes, true, expected);
            }
            return true;
        }
        if is_at_end {
            if is_reported {
                self.log.skipped((self.tokens, found), at, Recovery::Panic, || {
                    self.stacks.expected(top)
                });
            }
            return self.pop_and_end(top);
        }
        let next = panic::synchronise(&mut self.stacks, self.tokens, top, at, last_step);
        self.log
            .skipped((self.tokens, found), next.at, Recovery::Panic, || self.stacks.expected(top));
        self.resume(Move::Discard { popped: next.popped, until: next.at }, next, 1);
        true
    }

    fn repair(&mut self, top: Top, last_step: u64) -> Option<Vec<Change>> {
        let shared = (FIRST_SHARED_STEPS + SHARED_STEPS_PER_TOKEN * self.at as u64)
            .saturating_sub(self.searched);
        // One search gets an eighth of what is left, so that a few hard errors cannot use it all up.
        let granted = STEPS_PER_ERROR.min(shared / 8);
        let mut changes = None;
        if granted >= SMALLEST_SEARCH {
            let mut left = granted;
            changes =
                search::repair(&mut self.stacks, self.tokens, &self.history, self.at, &mut left);
            self.searched += granted - left;
        }
        if changes.is_some() || !self.tokens.is_end(self.at) {
            return changes;
        }
        let terminals = complete(&mut self.stacks, top, last_step)?;
        Some(terminals.into_iter().map(|new| Change { at: self.at, insert: Some(new) }).collect())
    }

    /// Goes back to the first change of a repair, and parses up to the last.
    fn apply(&mut self, changes: &[Change]) {
        let first = changes.first().map_or(self.at, |change| change.at.min(self.at));
        let mut top = self.history[self.history.len() - 1 - (self.at - first)];
        self.at = first;
        let shifted = |reading| match reading {
            ReadResult::Shifted(top) => top,
            _ => unreachable!("the search made the same moves"),
        };
        for &Change { at, insert } in changes {
            for index in self.at..at {
                let token = self.stacks.advance_to(top, self.tokens, index);
                top = shifted(self.stacks.read(top, token.terminal));
            }
            if let Some(terminal) = insert {
                top = shifted(self.stacks.read_exactly(top, terminal));
                self.tokens.insert(at, terminal);
            } else {
                self.stacks.advance_to(top, self.tokens, at);
                self.tokens.delete(at);
            }
            self.at = at + usize::from(insert.is_none());
            self.moves.push((at, insert.map_or(Move::Delete, Move::Insert)));
        }
        // The advice may name the token after the last change.
        self.stacks.advance_to(top, self.tokens, self.at);
        self.history.clear();
        self.history.push(top);
    }

    /// Recovers as Yacc does, and returns whether the grammar allowed that.
    fn recover_by_error_rule(&mut self, top: Top, found: Found, is_reported: bool) -> bool {
        let Some(next) = panic::shift_error(&mut self.stacks, self.tokens, top, self.at) else {
            return false;
        };
        if found.placed.terminal == END
            && self.stacks.read_exactly(next.top, END) != ReadResult::Accepted
        {
            return false;
        }
        let recovery = Recovery::ErrorRule;
        if let Some(caught) = &mut self.caught {
            let mut error = self.log.describe(found, &self.stacks.expected(top));
            error.details.recovery = Some(recovery);
            caught.push(error);
        }
        if is_reported {
            self.log.skipped((self.tokens, found), next.at, recovery, || self.stacks.expected(top));
        } else {
            self.log.faults(self.tokens, self.at..next.at, recovery);
        }
        let found = self.stacks.language.as_name(found.placed.terminal);
        self.resume(Move::ShiftError { found, popped: next.popped, until: next.at }, next, SHIFTS);
        true
    }

    /// The limit guards the user's code against deep values, so nothing more is parsed.
    fn stop_too_deep(&mut self, top: Top) -> bool {
        if self.caught.is_some() {
            self.log.too_deep(self.tokens.found(self.at), None);
            self.moves.push((self.at, Move::Abandon));
            return false;
        }
        self.log.too_deep(self.tokens.found(self.at), Some(Recovery::Panic));
        let at = self.tokens.advance_to_end(self.at);
        self.resume(Move::Discard { popped: 0, until: at }, Resumption { top, popped: 0, at }, 1);
        self.pop_and_end(top)
    }

    /// Pops states until the input may end. It returns false, since nothing is left to parse.
    fn pop_and_end(&mut self, top: Top) -> bool {
        let (popped, until) = (panic::pops_to_accept(&mut self.stacks, top), self.at);
        self.moves
            .push((until, popped.map_or(Move::Abandon, |popped| Move::Discard { popped, until })));
        false
    }

    fn resume(&mut self, next_move: Move, next: Resumption, quiet_tokens: usize) {
        self.moves.push((self.at, next_move));
        (self.at, self.quiet_until) = (next.at, next.at + quiet_tokens);
        self.history.clear();
        self.history.push(next.top);
    }
}
