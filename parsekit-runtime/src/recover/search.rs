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

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::shared_stacks::{ReadResult, SharedStacks, Top};
use super::tokens::Tokens;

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
/// The *reach* of a repair is the index of the token at which the parser fails next. This is the
/// reach of a repair after which the input is accepted.
const ACCEPTED: usize = usize::MAX;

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
    /// The index of the next token.
    at: usize,
    cost: u32,
    /// How many tokens before the error its first edit is.
    back: u32,
    deletions: u32,
    /// Its last edit, and the index of the candidate that the edit was added to.
    last: Option<(Change, usize)>,
    edits: EditPattern,
}

/// What a candidate's edits amount to. One insertion and then one deletion replace a token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum EditPattern {
    None,
    Insertion,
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
    back: u32,
    deletions: u32,
    task: Task,
    index: usize,
}

#[derive(Clone, Copy)]
struct Best {
    candidate: usize,
    /// The index of the token at which the parser fails again.
    reach: usize,
    /// The cost of the first repair that was found.
    least_cost: u32,
}

struct Search<'s, 't> {
    stacks: &'s mut SharedStacks<'t>,
    tokens: &'s Tokens<'s>,
    /// The index of the token that was refused.
    error: usize,
    history: &'s [Top],
    candidates: Vec<Candidate>,
    queue: BinaryHeap<Reverse<Priority>>,
    /// The configurations that edits have led to: the index of a token, and the hash of a stack.
    tried: BTreeSet<(usize, u64)>,
    /// The configurations that runs have passed through, 1, 2, 4, 8... tokens after the error.
    passed: BTreeSet<(usize, u64)>,
    best: Option<Best>,
    /// The cheapest candidate that fails only at the end of input, in case no other succeeds.
    unfinished: Option<usize>,
}

/// Repairs the error at the token `error`. `history` has the stack before each of the last tokens,
/// up to that one. It takes the steps that it uses from `budget`.
pub(super) fn repair(
    stacks: &mut SharedStacks<'_>,
    tokens: &Tokens<'_>,
    history: &[Top],
    error: usize,
    budget: &mut u64,
) -> Option<Vec<Change>> {
    let (mark, first_step) = (stacks.keep(), stacks.steps);
    let mut search = Search {
        stacks,
        tokens,
        error,
        history,
        candidates: Vec::new(),
        queue: BinaryHeap::new(),
        tried: BTreeSet::new(),
        passed: BTreeSet::new(),
        best: None,
        unfinished: None,
    };
    // A lexical error is never the result of an earlier mistake.
    let points =
        if tokens.is_fault(error) { vec![0] } else { starting_points(search.stacks, history) };
    for back in points {
        let (top, at, back) = (history[history.len() - 1 - back], error - back, back as u32);
        let candidate = Candidate {
            top,
            at,
            cost: 0,
            back,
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

impl Search<'_, '_> {
    fn add(&mut self, candidate: Candidate, task: Task) {
        self.candidates.push(candidate);
        self.schedule(self.candidates.len() - 1, task);
    }

    fn schedule(&mut self, index: usize, task: Task) {
        let Candidate { cost, back, deletions, .. } = self.candidates[index];
        // An edit costs at least 1, so no candidate is extended before all cheaper ones have run.
        let cost = cost + u32::from(task == Task::Extend);
        self.queue.push(Reverse(Priority { cost, back, deletions, task, index }));
    }

    /// The steps that the search may take beyond its budget, for the tokens that it has passed.
    fn extra_steps(&self) -> u64 {
        let reach = self.best.map_or(self.error, |best| best.reach.min(self.tokens.end()));
        let stretch = self.history.len() + reach - self.error;
        stretch.saturating_sub(LOOK_BACK) as u64 * STEPS_PER_TOKEN_PASSED
    }

    fn explore(&mut self, budget: u64) {
        let last_step = self.stacks.steps + budget;
        while let Some(Reverse(Priority { cost, task, index, .. })) = self.queue.pop() {
            let least_cost = self.best.map_or(cost, |best| best.least_cost);
            if self.stacks.steps > last_step + self.extra_steps()
                || self.best.is_some_and(|best| best.reach == ACCEPTED)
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
                _ => {}
            }
        }
    }

    fn add_insertions(&mut self, index: usize) {
        let candidate @ Candidate { top, at, .. } = self.candidates[index];
        // To delete and then insert is the same as to insert and then delete.
        if candidate.last.is_some_and(|(last, _)| last.insert.is_none() && last.at + 1 == at) {
            return;
        }
        let edits = if candidate.edits == EditPattern::None {
            EditPattern::Insertion
        } else {
            EditPattern::Other
        };
        for terminal in self.stacks.language.input_terminals() {
            if let ReadResult::Shifted(top) = self.stacks.read_exactly(top, terminal) {
                let cost = candidate.cost + self.stacks.cost(terminal);
                let last = Some((Change { at, insert: Some(terminal) }, index));
                self.add(Candidate { top, cost, last, edits, ..candidate }, Task::Run);
            }
        }
    }

    fn add_deletion(&mut self, index: usize) {
        let candidate @ Candidate { at, .. } = self.candidates[index];
        if at < self.tokens.end() {
            let cost = candidate.cost + self.stacks.cost(self.tokens.all[at].terminal);
            let last = Some((Change { at, insert: None }, index));
            let edits = if candidate.edits == EditPattern::Insertion {
                EditPattern::Replacement
            } else {
                EditPattern::Other
            };
            let deletions = candidate.deletions + 1;
            self.add(
                Candidate { at: at + 1, cost, deletions, last, edits, ..candidate },
                Task::Run,
            );
        }
    }

    fn run(&mut self, index: usize) {
        let candidate = self.candidates[index];
        self.stacks.steps += STEPS_PER_CANDIDATE;
        if candidate.back == 0
            && !self.tried.insert((candidate.at, self.stacks.hash(candidate.top)))
        {
            return;
        }
        let mark = self.stacks.mark();
        let goal = (candidate.at + SHIFTS).max(self.error + 1);
        let reach = self.reach(candidate, goal);
        self.stacks.forget(mark);
        // Text that is no token is an error of its own, and tells nothing against this repair.
        let is_repair = |reach| {
            reach >= goal || (reach > candidate.at.max(self.error) && self.tokens.is_fault(reach))
        };
        let failure = reach.filter(|&reach| !is_repair(reach));
        if candidate.edits == EditPattern::Insertion || (failure.is_some() && candidate.back == 0) {
            self.schedule(index, Task::Extend);
        }
        match (reach, failure) {
            (Some(reach), None) => self.keep_if_best(index, reach),
            (_, Some(reach)) if candidate.back == 0 => self.add_shifts(index, reach),
            _ => {}
        }
    }

    /// A candidate that fails too soon may be edited again after each token that it does shift.
    fn add_shifts(&mut self, index: usize, reach: usize) {
        let candidate = self.candidates[index];
        if reach == self.tokens.end() && reach > self.error {
            self.unfinished.get_or_insert(index);
        }
        let mut top = candidate.top;
        for at in candidate.at..reach {
            if let ReadResult::Shifted(shifted) =
                self.stacks.read(top, self.tokens.all[at].terminal)
            {
                top = shifted;
                self.add(
                    Candidate { top, at: at + 1, edits: EditPattern::Other, ..candidate },
                    Task::Extend,
                );
            }
        }
    }

    /// Where the parser fails next. It is `None` if the parser comes to a configuration of an
    /// earlier run, which cost no more and has the same future.
    fn reach(
        &mut self,
        Candidate { mut top, mut at, .. }: Candidate,
        goal: usize,
    ) -> Option<usize> {
        loop {
            match self.stacks.read(top, self.tokens.all[at].terminal) {
                ReadResult::Shifted(shifted) => (top, at) = (shifted, at + 1),
                ReadResult::Accepted => return Some(ACCEPTED),
                ReadResult::Refused | ReadResult::TooDeep => return Some(at),
            }
            // With the stack that the parser had here anyway, it would come to the same error.
            let unrepaired =
                self.error.checked_sub(at).map(|back| self.history[self.history.len() - 1 - back]);
            if unrepaired
                .is_some_and(|unrepaired| self.stacks.hash(unrepaired) == self.stacks.hash(top))
            {
                return Some(at);
            }
            let is_checkpoint = at >= goal && (at - self.error).is_power_of_two();
            if is_checkpoint && !self.passed.insert((at, self.stacks.hash(top))) {
                return None;
            }
        }
    }

    /// Keeps a repair if it is the first, or reaches far enough past the best one.
    fn keep_if_best(&mut self, candidate: usize, reach: usize) {
        let cost = self.candidates[candidate].cost;
        let Some(best) = self.best else {
            return self.best = Some(Best { candidate, reach, least_cost: cost });
        };
        let lead = if cost > self.candidates[best.candidate].cost { SHIFTS } else { 1 };
        if reach >= best.reach + lead {
            self.best = Some(Best { candidate, reach, ..best });
        }
    }
}
