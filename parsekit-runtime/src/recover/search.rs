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

use super::stacks::{Reading, Stacks, Top};
use super::tokens::Tokens;

/// The tokens that must be shifted after a repair.
pub(super) const SHIFTS: usize = 3;
/// How many tokens before the error a repair may begin.
const LOOK_BACK: usize = 24;
/// How many symbols from the top of the stack a repair may begin before.
const PHRASES_BACK: usize = 8;
/// The further steps for each token between the last error and the next, which only the searches
/// on either side of it can claim.
const STEPS_PER_TOKEN_PASSED: u64 = 48;
/// What the bookkeeping of a trial counts as.
const STEPS_PER_TRIAL: u64 = 8;
/// How far a repair gets with which the input is accepted.
const ACCEPTED: usize = usize::MAX;

/// An edit at the token with the index `at`: a terminal to insert before it, or else its deletion.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub at: usize,
    pub insert: Option<u32>,
}

/// A configuration of the parser, and the edits that lead to it.
#[derive(Clone, Copy)]
struct Trial {
    top: Top,
    /// The index of the next token.
    at: usize,
    cost: u32,
    /// How many tokens before the error its first edit is.
    back: u32,
    deletions: u32,
    /// Its last edit, and the trial that this was made in.
    last: Option<(Change, usize)>,
    edits: Edits,
}

/// What a trial's edits amount to. One insertion and then one deletion replace a token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edits {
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
    trial: usize,
    /// The index of the token at which the parser fails again.
    reach: usize,
    /// The cost of the first repair that was found.
    least_cost: u32,
}

struct Search<'s, 't> {
    stacks: &'s mut Stacks<'t>,
    tokens: &'s Tokens<'s>,
    error: usize,
    history: &'s [Top],
    trials: Vec<Trial>,
    queue: BinaryHeap<Reverse<Priority>>,
    /// The configurations that edits have led to, and some that runs have passed through.
    tried: BTreeSet<(usize, u64)>,
    passed: BTreeSet<(usize, u64)>,
    best: Option<Best>,
    /// The cheapest trial that fails only at the end of input, in case no other succeeds.
    unfinished: Option<usize>,
}

/// Repairs the error at the token `error`. `history` has the stack before each of the last tokens,
/// up to that one. It takes the steps that it uses from `budget`.
pub(super) fn repair(
    stacks: &mut Stacks<'_>,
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
        trials: Vec::new(),
        queue: BinaryHeap::new(),
        tried: BTreeSet::new(),
        passed: BTreeSet::new(),
        best: None,
        unfinished: None,
    };
    for back in
        if tokens.is_fault(error) { vec![0] } else { starting_points(search.stacks, history) }
    {
        let (top, at, back) = (history[history.len() - 1 - back], error - back, back as u32);
        let trial = Trial { top, at, cost: 0, back, deletions: 0, last: None, edits: Edits::None };
        search.add(trial, Task::Extend);
    }
    search.explore(*budget);
    let used = (search.stacks.steps - first_step).saturating_sub(search.extra_steps());
    *budget = budget.saturating_sub(used);
    search.stacks.forget(mark);
    let winner = search.best.map(|best| best.trial).or(search.unfinished)?;
    let links =
        core::iter::successors(search.trials[winner].last, |link| search.trials[link.1].last);
    let mut changes: Vec<_> = links.map(|(change, _)| change).collect();
    changes.reverse();
    Some(changes)
}

/// How many tokens before the error a repair may begin: at any of the last few, or farther back
/// where a phrase on the stack begins, which is where an opening bracket would be missing.
fn starting_points(stacks: &Stacks<'_>, history: &[Top]) -> Vec<usize> {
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
    fn add(&mut self, trial: Trial, task: Task) {
        self.trials.push(trial);
        self.schedule(self.trials.len() - 1, task);
    }

    fn schedule(&mut self, index: usize, task: Task) {
        let Trial { cost, back, deletions, .. } = self.trials[index];
        // An edit costs at least 1, so no trial is extended before all cheaper ones have run.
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
            let Trial { edits, back, .. } = self.trials[index];
            let is_cheapest = cost == least_cost;
            match task {
                Task::Run if is_cheapest || edits == Edits::Replacement => self.run(index),
                Task::Extend if edits == Edits::None || (is_cheapest && back == 0) => {
                    self.add_insertions(index);
                    self.add_deletion(index);
                }
                Task::Extend if edits == Edits::Insertion => self.add_deletion(index),
                _ => {}
            }
        }
    }

    fn add_insertions(&mut self, index: usize) {
        let trial @ Trial { top, at, .. } = self.trials[index];
        // To delete and then insert is the same as to insert and then delete.
        if trial.last.is_some_and(|(last, _)| last.insert.is_none() && last.at + 1 == at) {
            return;
        }
        let edits = if trial.edits == Edits::None { Edits::Insertion } else { Edits::Other };
        for terminal in self.stacks.language.input_terminals() {
            if let Reading::Shifted(top) = self.stacks.read_exactly(top, terminal) {
                let cost = trial.cost + self.stacks.cost(terminal);
                let last = Some((Change { at, insert: Some(terminal) }, index));
                self.add(Trial { top, cost, last, edits, ..trial }, Task::Run);
            }
        }
    }

    fn add_deletion(&mut self, index: usize) {
        let trial @ Trial { at, .. } = self.trials[index];
        if at < self.tokens.end() {
            let cost = trial.cost + self.stacks.cost(self.tokens.all[at].terminal);
            let last = Some((Change { at, insert: None }, index));
            let edits =
                if trial.edits == Edits::Insertion { Edits::Replacement } else { Edits::Other };
            let deletions = trial.deletions + 1;
            self.add(Trial { at: at + 1, cost, deletions, last, edits, ..trial }, Task::Run);
        }
    }

    fn run(&mut self, index: usize) {
        let trial = self.trials[index];
        self.stacks.steps += STEPS_PER_TRIAL;
        if trial.back == 0 && !self.tried.insert((trial.at, self.stacks.fingerprint(trial.top))) {
            return;
        }
        let mark = self.stacks.mark();
        let goal = (trial.at + SHIFTS).max(self.error + 1);
        let reach = self.reach(trial, goal);
        self.stacks.forget(mark);
        // Text that is no token is an error of its own, and tells nothing against this repair.
        let is_repair = |reach| {
            reach >= goal || (reach > trial.at.max(self.error) && self.tokens.is_fault(reach))
        };
        let failure = reach.filter(|&reach| !is_repair(reach));
        if trial.edits == Edits::Insertion || (failure.is_some() && trial.back == 0) {
            self.schedule(index, Task::Extend);
        }
        match (reach, failure) {
            (Some(reach), None) => self.succeed(index, reach),
            (_, Some(reach)) if trial.back == 0 => self.add_shifts(index, reach),
            _ => {}
        }
    }

    /// A trial that fails too soon may be edited again after each token that it does shift.
    fn add_shifts(&mut self, index: usize, reach: usize) {
        let trial = self.trials[index];
        if reach == self.tokens.end() && reach > self.error {
            self.unfinished.get_or_insert(index);
        }
        let mut top = trial.top;
        for at in trial.at..reach {
            if let Reading::Shifted(shifted) = self.stacks.read(top, self.tokens.all[at].terminal) {
                top = shifted;
                self.add(Trial { top, at: at + 1, edits: Edits::Other, ..trial }, Task::Extend);
            }
        }
    }

    /// Where the parser fails next; `None` if it falls in with an earlier run, which is no dearer.
    fn reach(&mut self, Trial { mut top, mut at, .. }: Trial, goal: usize) -> Option<usize> {
        loop {
            match self.stacks.read(top, self.tokens.all[at].terminal) {
                Reading::Shifted(shifted) => (top, at) = (shifted, at + 1),
                Reading::Accepted => return Some(ACCEPTED),
                Reading::Refused | Reading::TooDeep => return Some(at),
            }
            // With the stack that the parser had here anyway, it would come to the same error.
            let usual =
                self.error.checked_sub(at).map(|back| self.history[self.history.len() - 1 - back]);
            if usual
                .is_some_and(|usual| self.stacks.fingerprint(usual) == self.stacks.fingerprint(top))
            {
                return Some(at);
            }
            let is_checkpoint = at >= goal && (at - self.error).is_power_of_two();
            if is_checkpoint && !self.passed.insert((at, self.stacks.fingerprint(top))) {
                return None;
            }
        }
    }

    fn succeed(&mut self, trial: usize, reach: usize) {
        let cost = self.trials[trial].cost;
        let Some(best) = self.best else {
            return self.best = Some(Best { trial, reach, least_cost: cost });
        };
        let lead = if cost > self.trials[best.trial].cost { SHIFTS } else { 1 };
        if reach >= best.reach + lead {
            self.best = Some(Best { trial, reach, ..best });
        }
    }
}
