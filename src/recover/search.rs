//! The search for a repair of least cost.
//!
//! It is Dijkstra's algorithm over insertions, deletions and shifts, as in CPCT+ (Diekmann and
//! Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020): a repair succeeds if
//! three tokens are shifted after it, and among equally cheap ones that which gets farthest wins.
//! Two additions cut the errors that only follow from a wrong repair:
//!
//! - One token may be inserted, deleted or replaced a little before the error, as in Burke and
//!   Fisher, "A practical method for LR and LL syntactic error diagnosis and recovery" (1987).
//! - A slightly dearer repair wins if it gets past the place where the cheapest ones fail again.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::stacks::{Stacks, Step, Top};
use super::tokens::Tokens;

/// The tokens that must be shifted after a repair.
pub(super) const SHIFTS: usize = 3;
/// How many tokens before the error a repair may begin.
const LOOK_BACK: usize = 24;
/// How much dearer than the cheapest a repair may be that gets farther.
const SLACK: u32 = 2;
/// The share of the budget that may go into bettering a repair.
const BETTERING_SHARE: u64 = 8;
/// The further steps for each token that the best repair gets past, since no other error can
/// claim those tokens.
const STEPS_PER_TOKEN_PASSED: u64 = 48;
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
    /// Whether tokens are shifted between its edits, or since the last.
    is_scattered: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// See how far the parser gets.
    Run,
    /// Add each edit in turn.
    Extend,
}

/// The order of the fields is that of preference: the first repair found wins a tie.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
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
    trials: Vec<Trial>,
    queue: BinaryHeap<Reverse<Turn>>,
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
        trials: Vec::new(),
        queue: BinaryHeap::new(),
        tried: BTreeSet::new(),
        passed: BTreeSet::new(),
        best: None,
        unfinished: None,
    };
    let look_back = if tokens.is_fault(error) { 0 } else { LOOK_BACK };
    for (back, &top) in history.iter().rev().enumerate().take(look_back + 1) {
        let (at, back) = (error - back, back as u32);
        let trial = Trial { top, at, cost: 0, back, deletions: 0, last: None, is_scattered: false };
        search.add(trial, Task::Extend);
    }
    search.explore(*budget);
    let used = (search.stacks.steps - first_step).saturating_sub(search.earned());
    *budget = budget.saturating_sub(used);
    search.stacks.forget(mark);
    let winner = search.best.map(|best| best.trial).or(search.unfinished)?;
    let links =
        core::iter::successors(search.trials[winner].last, |link| search.trials[link.1].last);
    let mut changes: Vec<_> = links.map(|(change, _)| change).collect();
    changes.reverse();
    Some(changes)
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
        self.queue.push(Reverse(Turn { cost, back, deletions, task, index }));
    }

    fn earned(&self) -> u64 {
        let reach = self.best.map_or(self.error, |best| best.reach.min(self.tokens.end()));
        (reach - self.error) as u64 * STEPS_PER_TOKEN_PASSED
    }

    fn explore(&mut self, budget: u64) {
        let mut last_step = self.stacks.steps + budget;
        while let Some(Reverse(Turn { cost, task, index, .. })) = self.queue.pop() {
            if self.stacks.steps > last_step + self.earned() {
                return;
            }
            if let Some(Best { reach, least_cost, .. }) = self.best {
                if reach == ACCEPTED || cost > least_cost + SLACK {
                    return;
                }
                if cost > least_cost {
                    last_step = last_step.min(self.stacks.steps + budget / BETTERING_SHARE);
                    // A dearer repair must not simply take in the next mistake as well.
                    if self.trials[index].is_scattered || self.trials[index].at >= reach {
                        continue;
                    }
                }
            }
            match task {
                Task::Run => self.run(index),
                Task::Extend => self.extend(index),
            }
        }
    }

    fn extend(&mut self, index: usize) {
        let trial @ Trial { top, at, cost, back, last, .. } = self.trials[index];
        let edit = |insert| Some((Change { at, insert }, index));
        // To delete and then insert is the same as to insert and then delete.
        let has_just_deleted =
            last.is_some_and(|(last, _)| last.insert.is_none() && last.at + 1 == at);
        if !has_just_deleted && (back == 0 || last.is_none()) {
            for terminal in self.stacks.insertable() {
                if let Step::Shifted(top) = self.stacks.step(top, terminal) {
                    let cost = cost + self.stacks.cost(terminal);
                    self.add(Trial { top, cost, last: edit(Some(terminal)), ..trial }, Task::Run);
                }
            }
        }
        if at < self.tokens.end() && (back == 0 || !has_just_deleted) {
            let cost = cost + self.stacks.cost(self.tokens.all[at].terminal);
            let deletions = trial.deletions + 1;
            self.add(Trial { at: at + 1, cost, deletions, last: edit(None), ..trial }, Task::Run);
        }
    }

    fn run(&mut self, index: usize) {
        let trial = self.trials[index];
        self.stacks.steps += 1;
        if trial.back == 0 && !self.tried.insert((trial.at, self.stacks.fingerprint(trial.top))) {
            return;
        }
        let mark = self.stacks.mark();
        let goal = (trial.at + SHIFTS).max(self.error + 1);
        let reach = self.reach(trial, goal);
        self.stacks.forget(mark);
        let Some(reach) = reach else { return };
        // Text that is no token is an error of its own, and tells nothing against this repair.
        if reach >= goal || (reach > trial.at.max(self.error) && self.tokens.is_fault(reach)) {
            return self.succeed(index, reach);
        }
        self.schedule(index, Task::Extend);
        if trial.back > 0 {
            return;
        }
        if reach == self.tokens.end() && reach > self.error {
            self.unfinished.get_or_insert(index);
        }
        let mut top = trial.top;
        for at in trial.at..reach {
            if let Step::Shifted(shifted) = self.stacks.read(top, self.tokens.all[at].terminal) {
                top = shifted;
                self.add(Trial { top, at: at + 1, is_scattered: true, ..trial }, Task::Extend);
            }
        }
    }

    /// Where the parser fails next; `None` if it falls in with an earlier run, which is no dearer.
    fn reach(&mut self, Trial { mut top, mut at, .. }: Trial, goal: usize) -> Option<usize> {
        loop {
            match self.stacks.read(top, self.tokens.all[at].terminal) {
                Step::Shifted(shifted) => (top, at) = (shifted, at + 1),
                Step::Accepted => return Some(ACCEPTED),
                Step::Refused | Step::TooDeep => return Some(at),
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
