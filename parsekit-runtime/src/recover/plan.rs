//! The first pass: parses with states alone, and decides what to do at each error.

use alloc::vec;
use alloc::vec::Vec;

use super::complete::complete;
use super::log::ErrorLog;
use super::outputs::Caught;
use super::panic::{self, Resumption};
use super::replay::Follower;
use super::search::{self, Change, LineStarts, SHIFTS};
use super::shared_stacks::{ReadResult, SharedStacks, Top};
use super::tokens::{Found, Tokens};
use super::unclosed;
use crate::error::{ErrorKind, Recovery};
use crate::glr::UNLIMITED;
use crate::lex::{END, Lexeme};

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
        error: Caught,
    },
    /// Gives up the whole stack, and ends the parse.
    Abandon,
}

/// A token that is refused, and the stack whose expected set the error lists.
#[derive(Clone, Copy)]
struct Error {
    found: Found,
    top: Top,
}

pub(super) struct Planner<'p, 't> {
    stacks: SharedStacks<'p>,
    tokens: &'p mut Tokens<'t>,
    log: &'p mut ErrorLog<'t>,
    follower: &'p mut dyn Follower,
    /// The moves that the follower has yet to make, each with the index of its token.
    moves: Vec<(usize, Move)>,
    /// The index of the next token.
    at: usize,
    /// The stack before each token that a repair may still change, up to and including the next.
    history: Vec<Top>,
    /// The index of the token whose condition was asked last, and the stack before its reductions.
    asked: Option<(usize, Top)>,
    /// A syntax error before this token is taken to follow from the last, and is not reported.
    quiet_until: usize,
    /// Whether an error has been found at the end of input. All that comes after it follows from it.
    has_ended: bool,
    line_starts: LineStarts,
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
        follower: &'p mut dyn Follower,
    ) -> Self {
        let steps_left = 2 * FIRST_SHARED_STEPS + LIMIT_PER_TOKEN * tokens.count() as u64;
        Self {
            stacks,
            tokens,
            log,
            follower,
            moves: Vec::new(),
            at: 0,
            history: vec![SharedStacks::BOTTOM],
            asked: None,
            quiet_until: 0,
            has_ended: false,
            line_starts: LineStarts::default(),
            searched: 0,
            steps_left,
        }
    }

    /// Plans the whole input, and lets the follower parse it.
    pub fn run(mut self) {
        loop {
            let (mut top, first_step) = (self.history[self.history.len() - 1], self.stacks.steps);
            let token = self.stacks.advance_to(top, self.tokens, self.at);
            if self.tokens.may_be_unclosed(token) {
                self.check_bracket(top);
                continue;
            }
            if let Some(reduced) = self.stacks.before_asking(top, token) {
                self.ask(token, top, reduced);
                top = reduced;
            }
            let goes_on = match self.stacks.read(top, token) {
                ReadResult::Shifted(shifted) => {
                    self.history.push(shifted);
                    self.at += 1;
                    continue;
                }
                ReadResult::Accepted => false,
                ReadResult::Refused => {
                    let fork_steps = self.stacks.set_fork_steps(STEPS_PER_ERROR as i64);
                    let goes_on = self.recover(top, first_step + self.steps_left);
                    self.stacks.set_fork_steps(fork_steps);
                    goes_on
                }
                limit => self.stop_at_limit(top, limit),
            };
            if !goes_on {
                return self.follower.follow(self.tokens, &mut self.moves, self.tokens.all.len());
            }
            self.steps_left = self.steps_left.saturating_sub(self.stacks.steps - first_step);
        }
    }

    /// Finds out whether the bracket that the next token opens is closed.
    fn check_bracket(&mut self, mut top: Top) {
        let stacks = &mut self.stacks;
        let (mark, fork_steps) = (stacks.keep(), stacks.set_fork_steps(STEPS_PER_ERROR as i64));
        unclosed::check(self.tokens, self.at, &mut |tokens, place| {
            let (token, next) = stacks.token_at(top, tokens, place);
            let ReadResult::Shifted(shifted) = stacks.read(top, token) else { return None };
            top = shifted;
            Some((token, next))
        });
        stacks.forget(mark);
        stacks.set_fork_steps(fork_steps);
    }

    /// Lets the actions before the token run, so that its `%when` conditions can be asked. No repair
    /// can then begin before it.
    fn ask(&mut self, token: Lexeme, top: Top, reduced: Top) {
        self.follower.follow(self.tokens, &mut self.moves, self.at);
        self.stacks.answer = self.follower.ask(token).map(|answer| (token.start, answer));
        self.asked = Some((self.at, top));
        self.restart_history(reduced);
    }

    fn restart_history(&mut self, top: Top) {
        self.history.clear();
        self.history.push(top);
    }

    /// Returns whether there is more to parse.
    fn recover(&mut self, top: Top, last_step: u64) -> bool {
        self.stacks.keep();
        let (at, found) = (self.at, self.tokens.found(self.at));
        self.log.reach(self.tokens, at);
        let is_at_end = found.placed.terminal == END;
        let had_ended = self.has_ended;
        self.has_ended |= is_at_end;
        let is_reported = !had_ended && (at >= self.quiet_until || self.tokens.is_fault(at));
        let may_search = self.stacks.steps < last_step;
        let error = self.error_at(top, found);
        let has_error_rules = may_search && self.stacks.language.error_terminal.is_some();
        let searches_first = may_search && (!has_error_rules || at >= self.quiet_until);
        let mut changes = searches_first.then(|| self.search()).flatten();
        if has_error_rules
            && !changes.as_ref().is_some_and(|it| self.is_better_than_error_rule(top, it))
        {
            if self.recover_by_error_rule(top, error, is_reported) {
                return true;
            }
            // Trying the rule may have lexed the tokens after the error in another way.
            if !searches_first || (changes.is_some() && self.tokens.are_lexed_again()) {
                changes = self.search();
            }
        }
        if let Some(changes) = changes.or_else(|| self.completion(top, last_step)) {
            self.apply(&changes);
            if is_reported || !self.has_ended {
                let expected = || self.stacks.expected(error.top, error.found.lexed);
                self.log.repaired(
                    (self.tokens, error.found),
                    Recovery::Repair,
                    &changes,
                    true,
                    expected,
                );
            }
            return true;
        }
        if is_at_end {
            if is_reported {
                self.report_skipped(error, at, Recovery::Panic);
            }
            return self.pop_and_end(top);
        }
        let next = panic::synchronise(&mut self.stacks, self.tokens, top, at, last_step);
        if !had_ended {
            self.report_skipped(error, next.at, Recovery::Panic);
        }
        self.resume(Move::Discard { popped: next.popped, until: next.at }, next, 1);
        true
    }

    /// If the token's condition has been asked, the error names the answer, and lists what could
    /// have come before the reductions that were made for it.
    fn error_at(&self, top: Top, mut found: Found) -> Error {
        let Some((_, answer)) = self
            .stacks
            .answer
            .filter(|it| it.0 == found.placed.start && found.lexed.start < found.lexed.end)
        else {
            return Error { found, top };
        };
        found.lexed.terminal = answer;
        Error {
            found,
            top: self.asked.filter(|&(at, _)| at == self.at).map_or(top, |(_, top)| top),
        }
    }

    fn report_skipped(&mut self, Error { found, top }: Error, until: usize, recovery: Recovery) {
        self.log.skipped((self.tokens, found), until, recovery, || {
            self.stacks.expected(top, found.lexed)
        });
    }

    /// A repair of one token keeps more of the input than `$error` does. Only if the repair has to
    /// make up a name or a value is the grammar's own rule better, unless that passes over tokens.
    fn is_better_than_error_rule(&mut self, top: Top, changes: &[Change]) -> bool {
        let inserted = match *changes {
            [only] => only.insert,
            [first, second] if second.at == first.at + usize::from(first.insert.is_none()) => {
                let Some(inserted) = first.insert.xor(second.insert) else { return false };
                Some(inserted)
            }
            _ => return false,
        };
        let language = self.stacks.language;
        inserted.is_none_or(|terminal| !language.has_free_text(terminal))
            || !panic::can_catch_in_place(&mut self.stacks, top, self.tokens.all[self.at])
    }

    fn search(&mut self) -> Option<Vec<Change>> {
        let shared = (FIRST_SHARED_STEPS + SHARED_STEPS_PER_TOKEN * self.at as u64)
            .saturating_sub(self.searched);
        // One search gets an eighth of what is left, so that a few hard errors cannot use it all up.
        let granted = Some(STEPS_PER_ERROR.min(shared / 8)).filter(|&it| it >= SMALLEST_SEARCH)?;
        let mut left = granted;
        let changes = search::repair(
            &mut self.stacks,
            self.tokens,
            &mut self.line_starts,
            &self.history,
            self.at,
            &mut left,
        );
        self.searched += granted - left;
        // All that can be deleted at the end of input is the error of a mode that the repair opened.
        let is_past_end = |change: &Change| change.insert.is_none() && change.at >= self.at;
        changes.filter(|changes| !(self.tokens.is_end(self.at) && changes.iter().any(is_past_end)))
    }

    /// At the end of input, insertions that close whatever is open.
    fn completion(&mut self, top: Top, last_step: u64) -> Option<Vec<Change>> {
        if !self.tokens.is_end(self.at) || self.stacks.steps >= last_step {
            return None;
        }
        self.stacks.set_fork_steps(STEPS_PER_ERROR as i64);
        let terminals = complete(&mut self.stacks, self.tokens, top, self.at, last_step)?;
        Some(terminals.into_iter().map(|new| Change { at: self.at, insert: Some(new) }).collect())
    }

    /// Goes back to the first change of a repair, and parses up to the last.
    fn apply(&mut self, changes: &[Change]) {
        let first = changes.first().map_or(self.at, |change| change.at.min(self.at));
        let mut top = self.history[self.history.len() - 1 - (self.at - first)];
        self.at = first;
        self.stacks.set_fork_steps(UNLIMITED);
        let shifted = |reading| match reading {
            ReadResult::Shifted(top) => top,
            _ => unreachable!("the search made the same moves"),
        };
        for &Change { at, insert } in changes {
            for index in self.at..at {
                let token = self.stacks.advance_to(top, self.tokens, index);
                top = shifted(self.stacks.read(top, token));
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
        self.asked = None;
        self.restart_history(top);
    }

    /// Recovers as Yacc does, and returns whether the grammar allowed that.
    fn recover_by_error_rule(&mut self, top: Top, error: Error, is_reported: bool) -> bool {
        let Some(next) = panic::shift_error(&mut self.stacks, self.tokens, top, self.at) else {
            return false;
        };
        let (found, recovery) = (error.found, Recovery::ErrorRule);
        if found.placed.terminal == END
            && self.stacks.read_exactly(next.top, END) != ReadResult::Accepted
        {
            return false;
        }
        let caught = self.stacks.has_actions.then(|| {
            let mut caught =
                self.log.describe(found, &self.stacks.expected(error.top, found.lexed));
            caught.details.recovery = Some(recovery);
            caught
        });
        if is_reported {
            self.report_skipped(error, next.at, recovery);
        } else {
            self.log.faults(self.tokens, self.at..next.at, recovery);
        }
        let found = self.stacks.language.as_name(found.placed.terminal);
        self.resume(
            Move::ShiftError { found, popped: next.popped, until: next.at, error: caught },
            next,
            SHIFTS,
        );
        true
    }

    /// The limits guard the user's code against deep values and long waits, so nothing more is parsed.
    fn stop_at_limit(&mut self, top: Top, limit: ReadResult) -> bool {
        let found = self.tokens.found(self.at);
        match self.stacks.forks.as_ref().filter(|_| limit == ReadResult::TooManySteps) {
            Some(forks) => self.log.limit(found, ErrorKind::TooManySteps, forks.limit_message()),
            None => self.log.too_deep(found),
        }
        self.stacks.set_fork_steps(STEPS_PER_ERROR as i64);
        let at = self.tokens.advance_to_end(self.at);
        self.resume(Move::Discard { popped: 0, until: at }, Resumption { top, popped: 0, at }, 1);
        if self.stacks.has_actions {
            self.moves.push((at, Move::Abandon));
            return false;
        }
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
        self.log.resume_at(next.at);
        (self.at, self.quiet_until) = (next.at, next.at + quiet_tokens);
        self.asked = None;
        self.restart_history(next.top);
    }
}
