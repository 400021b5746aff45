//! Two rules that read the same text, while only a later token tells which is meant.
//!
//! In `a.b, c = ...` and `a.b, c + ...`, the parser must choose between a target and an expression
//! at the first comma. Each form of a target then has conflicts of its own, but there is one cure:
//! to read the wider rule in both places, and to check in an action what it read.

use std::collections::HashMap;

use super::Reading;
use super::budget::Steps;
use super::group::Group;
use super::search::{Graph, coverage, samples};
use crate::grammar::{Grammar, RuleId};
use crate::sets::{components, derives};

/// The steps that making the sample texts of a rule is worth.
const SAMPLING_STEPS: usize = 300;

#[derive(Clone)]
pub(super) struct Overlap {
    pub narrow: RuleId,
    /// The rule that reads all or most of the texts of `narrow`.
    pub wide: RuleId,
    /// The rules round `wide` in its reading, from the inside out.
    around_wide: Vec<RuleId>,
}

pub(super) struct Finder<'a> {
    graph: &'a Graph<'a>,
    /// What is left for finding overlaps.
    pub steps: Steps,
    /// By rule: a number that the rules which use each other share.
    component: Vec<usize>,
    /// What is known of a narrow and a wide rule: the percentage that the wide one reads.
    shares: HashMap<(RuleId, RuleId), Option<usize>>,
}

impl<'a> Finder<'a> {
    pub fn new(graph: &'a Graph<'a>, steps: Steps) -> Self {
        let uses = derives::uses(graph.grammar, &|_| true);
        Self { graph, steps, component: components(&uses), shares: HashMap::new() }
    }

    /// The overlap behind the two readings of a conflict, if there is one.
    pub fn find(&mut self, readings: &[Reading]) -> Option<Overlap> {
        let [first, second] = readings else { return None };
        let [first, second] = [first, second].map(|own| rules_around(self.graph.grammar, own));
        let found = [self.widen(&first, &second), self.widen(&second, &first)];
        found.into_iter().flatten().max_by_key(|(share, _)| *share).map(|(_, overlap)| overlap)
    }

    /// The outermost rule of the `narrow` reading that one of the `wide` reading can stand for, and
    /// the percentage of the narrow rule's texts that the wide rule reads.
    fn widen(&mut self, narrow: &[RuleId], wide: &[RuleId]) -> Option<(usize, Overlap)> {
        let candidates: Vec<_> =
            wide.iter().copied().filter(|rule| !narrow.contains(rule)).collect();
        let mut own = (0..narrow.len()).rev().filter(|&at| !wide.contains(&narrow[at]));
        let (at, (share, best)) =
            own.find_map(|at| Some((at, self.best_for(narrow[at], &candidates)?)))?;
        let (wide, around_wide) = (candidates[best], candidates[best + 1..].to_vec());
        // Both readings may be inside the rule to replace: `Target -> ( Target ) | Expr . Name`.
        let is_covered = |&&rule: &&RuleId| self.share(rule, wide) >= Some(share);
        let outermost = narrow[at + 1..].iter().take_while(is_covered).last();
        Some((share, Overlap { narrow: *outermost.unwrap_or(&narrow[at]), wide, around_wide }))
    }

    /// The largest share of `narrow` that one of the candidates reads, and that one's position.
    fn best_for(&mut self, narrow: RuleId, candidates: &[RuleId]) -> Option<(usize, usize)> {
        let mut best: Option<(usize, usize)> = None;
        for (at, &rule) in candidates.iter().enumerate() {
            let Some(share) = self.share(narrow, rule) else { continue };
            // Of rules that read equally much, take the outermost of those that use each other:
            // that is the whole expression, and not the statement round it.
            let component = |at: usize| self.component[candidates[at].index()];
            let is_better = |(most, inner)| {
                share > most || (share == most && component(inner) == component(at))
            };
            if best.is_none_or(is_better) {
                best = Some((share, at));
            }
        }
        best
    }

    fn share(&mut self, narrow: RuleId, wide: RuleId) -> Option<usize> {
        let (graph, table, steps) = (self.graph, self.graph.table, &mut self.steps);
        *self.shares.entry((narrow, wide)).or_insert_with(|| {
            if !steps.spend(SAMPLING_STEPS + table.states().len() / 4) {
                return None;
            }
            let begins_both =
                |&state: &_| table.goto(state, narrow).and(table.goto(state, wide)).is_some();
            let state = table.states().find(begins_both)?;
            let texts = samples(graph, narrow);
            Some(100 * coverage(graph, state.index(), wide, &texts, steps)? / texts.len())
        })
    }
}

/// The rules round the action of a reading, from the inside out.
fn rules_around(grammar: &Grammar, reading: &Reading) -> Vec<RuleId> {
    let source = grammar.as_written();
    let heads = reading.around.iter().map(|&id| source.production(id).rule);
    // Inlined rules are numbered last, and the parser has no state for them.
    heads.filter(|head| head.index() < grammar.rules().len()).collect()
}

/// Gives the overlaps of one cause the same wide rule. The groups that had it already come first,
/// so that the message shows that rule.
pub(super) fn unite(groups: &mut [Group]) {
    let all: Vec<_> = groups.iter().flat_map(|group| group.overlaps.clone()).collect();
    groups
        .sort_by_cached_key(|group| group.overlaps.iter().any(|own| own.widest(&all) != own.wide));
    for overlap in groups.iter_mut().flat_map(|group| &mut group.overlaps) {
        overlap.wide = overlap.widest(&all);
    }
}

impl Overlap {
    /// The rule to read in the end. That is not `wide` if `wide` has to give way to another rule
    /// itself, or is part of one that another overlap calls for.
    fn widest(&self, all: &[Self]) -> RuleId {
        let mut current = self;
        for _ in 0..all.len() {
            let is_replaced = |other: &&Self| {
                let is_around = |rule| current.around_wide.contains(rule);
                other.narrow == current.wide || is_around(&other.narrow) || is_around(&other.wide)
            };
            let Some(next) = all.iter().find(is_replaced) else { break };
            current = next;
        }
        current.wide
    }
}
