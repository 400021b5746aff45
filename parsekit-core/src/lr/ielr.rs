//! The states of IELR(1): phase 3 of Denny and Malloy (2010).
//!
//! The automaton is built again as for canonical LR(1), but a new state joins an existing copy
//! of its core unless that would change how some conflict comes out.

use std::collections::VecDeque;

use super::State;
use super::budget::SizeBudget;
use super::inadequacy::Annotations;
use super::split::{Cores, Isocore};
use crate::diagnostic::GrammarError;
use crate::grammar::Grammar;
use crate::sets::TerminalSet;

/// The split states, or `None` if the LALR(1) states will do.
pub(super) fn split(
    grammar: &Grammar,
    mut cores: Cores<'_>,
    budget: &mut SizeBudget<'_>,
) -> Result<Option<Vec<State>>, GrammarError> {
    cores.add_certain_lookaheads(grammar);
    let cores = &cores;
    let annotations = Annotations::new(grammar, cores, budget)?;
    if annotations.of_state.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    let mut splitter = Splitter {
        cores,
        filters: (0..cores.states.len()).map(|core| filter(&annotations, cores, core)).collect(),
        annotations,
        copies: Vec::new(),
        lookaheads: Vec::new(),
        of_core: vec![Vec::new(); cores.states.len()],
        queue: VecDeque::new(),
        is_queued: Vec::new(),
    };
    let starts = grammar.starts().len();
    for start in 0..starts {
        splitter.add_copy(start, vec![TerminalSet::new()], budget)?;
    }
    while let Some(copy) = splitter.queue.pop_front() {
        splitter.is_queued[copy] = false;
        splitter.follow_transitions(copy, budget)?;
    }
    let was_split = splitter.copies.len() > cores.states.len();
    Ok(was_split.then(|| cores.unfold(&splitter.copies, starts)))
}

/// For each kernel item, the lookaheads that matter; no sets at all if none does.
fn filter(annotations: &Annotations<'_>, cores: &Cores<'_>, core: usize) -> Vec<TerminalSet> {
    let mut filter = Vec::new();
    for annotation in &annotations.of_state[core] {
        filter.resize(cores.states[core].kernel.len(), TerminalSet::new());
        for item in annotations.items(annotation) {
            filter[item].insert(annotations.terminal(annotation));
        }
    }
    filter
}

struct Splitter<'a> {
    cores: &'a Cores<'a>,
    annotations: Annotations<'a>,
    /// By core.
    filters: Vec<Vec<TerminalSet>>,
    copies: Vec<Isocore>,
    /// By copy: the lookaheads of its kernel that pass the filter.
    lookaheads: Vec<Vec<TerminalSet>>,
    of_core: Vec<Vec<u32>>,
    /// The copies that are new or have new lookaheads.
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl Splitter<'_> {
    fn follow_transitions(
        &mut self,
        copy: usize,
        budget: &mut SizeBudget<'_>,
    ) -> Result<(), GrammarError> {
        let core = self.copies[copy].core;
        let before = std::mem::take(&mut self.copies[copy].targets);
        let mut targets = Vec::with_capacity(self.cores.states[core].transitions.len());
        for (target, sources) in self.cores.moves(core) {
            if let ([], &[only]) = (&self.filters[target][..], &self.of_core[target][..]) {
                targets.push(only);
                continue;
            }
            let lookaheads = self.propagate(copy, target, sources);
            let current = before.get(targets.len());
            let mut candidates = current.into_iter().chain(&self.of_core[target]).copied();
            targets.push(match candidates.find(|&c| self.is_compatible(c as usize, &lookaheads)) {
                Some(found) => {
                    self.merge(found as usize, &lookaheads);
                    found
                }
                None => self.add_copy(target, lookaheads, budget)?,
            });
        }
        self.copies[copy].targets = targets;
        Ok(())
    }

    /// The filtered lookaheads that a copy hands to the kernel of `target`.
    fn propagate(&self, copy: usize, target: usize, sources: &[u32]) -> Vec<TerminalSet> {
        let handed = self.filters[target].iter().zip(sources).map(|(filter, &slot)| {
            if filter.is_empty() {
                return TerminalSet::new();
            }
            let (always, inherited) = self.cores.slot(self.copies[copy].core, slot);
            let mut lookaheads = always.clone();
            for known in inherited.iter().filter_map(|item| self.lookaheads[copy].get(item)) {
                lookaheads.union_with(known);
            }
            lookaheads.intersection(filter)
        });
        handed.collect()
    }

    fn is_compatible(&self, copy: usize, lookaheads: &[TerminalSet]) -> bool {
        let known = &self.lookaheads[copy];
        known == lookaheads
            || self.annotations.of_state[self.copies[copy].core].iter().all(|annotation| {
                let terminal = self.annotations.terminal(annotation);
                let outcome = |kernel: &[TerminalSet]| {
                    self.annotations.decide(annotation, &|_, items| {
                        items.iter().any(|item| kernel[item].contains(terminal))
                    })
                };
                // With no action of its own, a state finds its error a few reductions later.
                match (outcome(known), outcome(lookaheads)) {
                    (Some(ours), Some(theirs)) => ours == theirs,
                    _ => true,
                }
            })
    }

    fn merge(&mut self, copy: usize, lookaheads: &[TerminalSet]) {
        let mut grew = false;
        for (known, new) in self.lookaheads[copy].iter_mut().zip(lookaheads) {
            grew |= known.union_with(new);
        }
        if grew && !std::mem::replace(&mut self.is_queued[copy], true) {
            self.queue.push_back(copy);
        }
    }

    fn add_copy(
        &mut self,
        core: usize,
        lookaheads: Vec<TerminalSet>,
        budget: &mut SizeBudget<'_>,
    ) -> Result<u32, GrammarError> {
        let copy = self.copies.len();
        budget.check_states(copy + 1)?;
        budget.spend_on_sets(lookaheads.len())?;
        self.cores.pay_for_copy(core, budget)?;
        self.copies.push(Isocore { core, targets: Vec::new() });
        self.lookaheads.push(lookaheads);
        self.of_core[core].push(copy as u32);
        self.queue.push_back(copy);
        self.is_queued.push(true);
        Ok(copy as u32)
    }
}
