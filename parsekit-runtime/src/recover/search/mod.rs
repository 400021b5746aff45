//! The search for a repair of least cost.
//!
//! It is Dijkstra's algorithm over insertions, deletions and shifts, as in CPCT+ (Diekmann and
//! Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020): a repair succeeds if
//! three tokens are shifted after it, and among equally cheap ones that which gets farthest wins.
//! Two additions cut the errors that only follow from a wrong repair:
//!
//! - One token may be inserted, deleted or replaced before the error, since a mistake can show
//!   later than it is made.
//! - The replacement of one token wins at one more than the least cost, if it gets well past the
//!   place where the cheapest repairs fail again.

mod line_starts;
mod run;

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

pub(super) use line_starts::LineStarts;
use run::{Best, ReachStop};

use super::shared_stacks::{ReadResult, SharedStacks, Top};
use super::tokens::{Place, Tokens};
use crate::lex::END;

/// The tokens that must be shifted after a repair.
pub(super) const SHIFTS: usize = 3;
/// How many tokens before the error a repair may begin.
const LOOK_BACK: usize = 24;
/// How many symbols from the top of the stack a repair may begin before.
const PHRASES_BACK: usize = 8;
/// A search gets this many extra steps for each token between the error before and the error after.
/// A token counts for at most two searches, so the total stays linear.
const STEPS_PER_TOKEN_PASSED: u64 = 48;
/// The steps that are charged for the bookkeeping of one candidate.
const STEPS_PER_CANDIDATE: u64 = 8;

/// An edit at the token with the index `at`: a terminal to insert before it, or else its deletion.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub at: usize,
    pub insert: Option<u32>,
}

/// A configuration of the parser, and the edits that lead to it.
#[derive(Clone, Copy)]
struct Candidate {
    top: Top,
    place: Place,
    cost: u32,
    /// How many tokens before the error its first edit is.
    back: u32,
    /// Whether that edit is at an [unusual](LineStarts) start of a line.
    is_suspect: bool,
    deletions: u32,
    /// Its last edit, and the index of the candidate that the edit was added to.
    last: Option<(Change, usize)>,
    edits: EditPattern,
}

/// What a candidate's edits amount to. One insertion and one deletion replace a token.
///
/// The order matters only if lexing depends on repairs; otherwise the insertion comes first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum EditPattern {
    None,
    Insertion,
    Deletion,
    Replacement,
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// See how far the parser gets.
    Run,
    /// Add each edit in turn.
    Extend,
}

/// An entry of the queue. The order of the fields is that of preference: the first repair found wins a tie.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    cost: u32,
    is_suspect: Reverse<bool>,
    back: u32,
    deletions: u32,
    task: Task,
    index: usize,
}

struct Search<'s, 't, 'input> {
    stacks: &'s mut SharedStacks<'t>,
    tokens: &'s mut Tokens<'input>,
    /// The index of the token that was refused, and the progress before it.
    error: usize,
    error_progress: u64,
    history: &'s [Top],
    candidates: Vec<Candidate>,
    queue: BinaryHeap<Reverse<Priority>>,
    /// The configurations that edits have led to: the progress, and a hash of the parser and
    /// the lexer.
    tried: BTreeSet<(u64, u64)>,
    /// The configurations that runs have passed through, at doubling distances from the error.
    passed: BTreeSet<(u64, u64)>,
    best: Option<Best>,
    /// The cheapest candidate that fails only at the end of input, in case no other succeeds.
    unfinished: Option<usize>,
}

/// Repairs the error at the token `error`. `history` has the stack before each of the last tokens,
/// up to that one. It takes the steps that it uses from `budget`.
pub(super) fn repair(
    stacks: &mut SharedStacks<'_>,
    tokens: &mut Tokens<'_>,
    line_starts: &mut LineStarts,
    history: &[Top],
    error: usize,
    budget: &mut u64,
) -> Option<Vec<Change>> {
    let (mark, first_step) = (stacks.keep(), stacks.steps);
    // Text that is no token in any mode is never the result of an earlier mistake.
    let is_lexical = tokens.is_error_in_itself(tokens.all[error]);
    let points = if is_lexical { vec![0] } else { starting_points(stacks, history) };
    let (tokens_mark, error_progress) = (tokens.mark(), tokens.progress(tokens.place(error)));
    let mut search = Search {
        stacks,
        tokens,
        error,
        error_progress,
        history,
        candidates: Vec::new(),
        queue: BinaryHeap::new(),
        tried: BTreeSet::new(),
        passed: BTreeSet::new(),
        best: None,
        unfinished: None,
    };
    for back in points {
        let (top, place) = (history[history.len() - 1 - back], search.tokens.place(error - back));
        let candidate = Candidate {
            top,
            place,
            cost: 0,
            back: back as u32,
            is_suspect: line_starts.is_unusual(search.tokens, error - back),
            deletions: 0,
            last: None,
            edits: EditPattern::None,
        };
        search.add(candidate, Task::Extend);
    }
    search.explore(*budget);
    let used = (search.stacks.steps - first_step).saturating_sub(search.extra_steps());
    *budget = budget.saturating_sub(used);
    search.stacks.forget(mark);
    search.tokens.forget(tokens_mark);
    let winner = search.best.map(|best| best.candidate).or(search.unfinished)?;
    let links = core::iter::successors(search.candidates[winner].last, |link| {
        search.candidates[link.1].last
    });
    let mut changes: Vec<_> = links.map(|(change, _)| change).collect();
    changes.reverse();
    Some(changes)
}

/// How many tokens before the error a repair may begin: at any of the last few, or farther back
/// where a phrase on the stack begins, which is where an opening bracket would be missing.
fn starting_points(stacks: &SharedStacks<'_>, history: &[Top]) -> Vec<usize> {
    let mut points: Vec<_> = (0..history.len().min(LOOK_BACK + 1)).collect();
    for &top in history.iter().rev().take(SHIFTS) {
        let entries = core::iter::successors(Some(top), |&top| stacks.below(top));
        for entry in entries.take(PHRASES_BACK).take_while(|&entry| entry >= history[0]) {
            // Entries are numbered as they are made. A rule's is made on reading the token after it.
            let next = history.partition_point(|&top| top < entry);
            points.push(history.len() - 1 - next + usize::from(history[next] != entry));
        }
    }
    points.sort_unstable();
    points.dedup();
    points
}

impl Search<'_, '_, '_> {
    fn add(&mut self, candidate: Candidate, task: Task) {
        self.candidates.push(candidate);
        self.schedule(self.candidates.len() - 1, task);
    }

    fn schedule(&mut self, index: usize, task: Task) {
        let Candidate { cost, back, is_suspect, deletions, .. } = self.candidates[index];
        // An edit costs at least 1, so no candidate is extended before all cheaper ones have run.
        let cost = cost + u32::from(task == Task::Extend);
        // At an unusual start of a line, the token is more likely stray than short of another.
        let deletions = if is_suspect { u32::from(deletions == 0) } else { deletions };
        let is_suspect = Reverse(is_suspect);
        self.queue.push(Reverse(Priority { cost, is_suspect, back, deletions, task, index }));
    }

    /// The steps that the search may take beyond its budget, for the tokens that it has passed.
    fn extra_steps(&self) -> u64 {
        let reach = self.best.map_or(self.error, |best| best.reach.index);
        let stretch = self.history.len() + reach.saturating_sub(self.error);
        stretch.saturating_sub(LOOK_BACK) as u64 * STEPS_PER_TOKEN_PASSED
    }

    fn explore(&mut self, budget: u64) {
        let last_step = self.stacks.steps + budget;
        while let Some(Reverse(Priority { cost, task, index, .. })) = self.queue.pop() {
            let least_cost = self.best.map_or(cost, |best| best.least_cost);
            if self.stacks.steps > last_step + self.extra_steps()
                || self.best.is_some_and(|best| best.reach.stop == ReachStop::Accepted)
                || cost > least_cost + 1
            {
                return;
            }
            let Candidate { edits, back, .. } = self.candidates[index];
            let is_cheapest = cost == least_cost;
            match task {
                Task::Run if is_cheapest || edits == EditPattern::Replacement => self.run(index),
                Task::Extend if edits == EditPattern::None || (is_cheapest && back == 0) => {
                    self.add_insertions(index);
                    self.add_deletion(index);
                }
                Task::Extend if edits == EditPattern::Insertion => self.add_deletion(index),
                Task::Extend if edits == EditPattern::Deletion => self.add_insertions(index),
                _ => {}
            }
        }
    }

    fn add_insertions(&mut self, index: usize) {
        let candidate @ Candidate { top, place, .. } = self.candidates[index];
        let follows_deletion =
            |(last, _): (Change, _)| last.insert.is_none() && last.at + 1 == place.index;
        if candidate.last.is_some_and(follows_deletion) && !self.tokens.are_lexed_again() {
            return;
        }
        let edits = match candidate.edits {
            EditPattern::None => EditPattern::Insertion,
            EditPattern::Deletion => EditPattern::Replacement,
            _ => EditPattern::Other,
        };
        for terminal in self.stacks.insertable_terminals() {
            if let ReadResult::Shifted(top) = self.stacks.read_exactly(top, terminal)
                && self.tokens.can_insert(place, terminal)
            {
                let cost = candidate.cost + self.stacks.cost(terminal);
                let last = Some((Change { at: place.index, insert: Some(terminal) }, index));
                let place = self.tokens.after_insertion(place, terminal);
                self.add(Candidate { top, place, cost, last, edits, ..candidate }, Task::Run);
            }
        }
    }

    fn add_deletion(&mut self, index: usize) {
        let candidate @ Candidate { top, place, .. } = self.candidates[index];
        let (token, next) = self.stacks.token_at(top, self.tokens, place);
        if token.terminal == END {
            return;
        }
        let cost = candidate.cost + self.stacks.cost(token.terminal);
        let last = Some((Change { at: place.index, insert: None }, index));
        let edits = match candidate.edits {
            EditPattern::Insertion => EditPattern::Replacement,
            EditPattern::None if self.tokens.are_lexed_again() => EditPattern::Deletion,
            _ => EditPattern::Other,
        };
        let (place, deletions) =
            (self.tokens.after_deletion(place, next, token), candidate.deletions + 1);
        self.add(Candidate { place, cost, deletions, last, edits, ..candidate }, Task::Run);
    }
}
