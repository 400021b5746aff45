//! A bounded proof that two predictions lead to one sentence.

use std::collections::{HashSet, VecDeque};

use super::Rewritten;
use crate::grammar::{ProductionId, Symbol};

/// The pairs of stacks that may be made for one conflict, and for all of a table's.
const STEPS: usize = 2000;
const ALL_STEPS: usize = 40_000;

pub(super) struct Search<'a> {
    rewritten: &'a Rewritten,
    steps_left: usize,
}

impl<'a> Search<'a> {
    pub fn new(rewritten: &'a Rewritten) -> Self {
        Self { rewritten, steps_left: ALL_STEPS }
    }

    /// Expands the stacks that follow from the first two predictions, breadth-first, until they are
    /// the same. `path` has the places around the rule, the innermost first.
    pub fn proves(&mut self, rivals: &[ProductionId], path: &[(ProductionId, usize)]) -> bool {
        let grammar = &self.rewritten.grammar;
        let from_end = |id, start: usize| grammar.production(id).symbols[start..].iter().rev();
        let below = path.iter().rev().flat_map(|&(id, position)| from_end(id, position + 1));
        let stack = |id| below.clone().chain(from_end(id, 0)).copied().collect::<Vec<_>>();
        let mut queue = VecDeque::from([[stack(rivals[0]), stack(rivals[1])]]);
        let mut seen = HashSet::new();
        let floor = self.steps_left.saturating_sub(STEPS);
        while let Some(mut pair) = queue.pop_front() {
            while pair[0].last().is_some() && pair[0].last() == pair[1].last() {
                pair.iter_mut().for_each(|stack| stack.truncate(stack.len() - 1));
            }
            if pair.iter().all(Vec::is_empty) {
                return true;
            }
            for side in 0..2 {
                let Some(&Symbol::Rule(rule)) = pair[side].last() else { continue };
                for &id in &grammar.rule(rule).productions {
                    if self.steps_left > floor && self.rewritten.is_usable(id) {
                        self.steps_left -= 1;
                        let mut next = pair.clone();
                        next[side].pop();
                        next[side].extend(from_end(id, 0));
                        if seen.insert(next.clone()) {
                            queue.push_back(next);
                        }
                    }
                }
            }
        }
        false
    }
}
