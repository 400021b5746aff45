//! Sorts conflicts by their likely cause before any search, and joins the groups after it.

use std::collections::HashMap;

use super::Fix;
use super::fix::algorithm;
use super::fix::operators::Operators;
use super::overlap::Overlap;
use super::search::Graph;
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId};
use crate::lr::Conflict;

pub(super) struct Group {
    pub kind: Kind,
    /// Positions among the table's conflicts; the one that the message shows comes first.
    pub members: Vec<usize>,
    /// What the conflicts come from, if they are not proved ambiguous and inlining does not help.
    pub overlaps: Vec<Overlap>,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Kind {
    /// This algorithm has none of the conflicts.
    Weak(Algorithm),
    Operators,
    /// The fix, by inlining, has been tried.
    Lookahead(Fix),
    Open,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Weak,
    Operators,
    /// This production goes on where the reduced one ends.
    Longer(ProductionId),
    /// These are reduced; and whether a shift competes.
    Reductions(Vec<ProductionId>, bool),
}

pub(super) fn groups(graph: &Graph<'_>) -> Vec<Group> {
    let (grammar, conflicts) = (graph.grammar, graph.table.conflicts());
    let stronger = algorithm::stronger(graph.table);
    let mut operators = Operators::new(graph.table);
    let (mut groups, mut numbers) = (Vec::new(), HashMap::new());
    for (index, conflict) in conflicts.iter().enumerate() {
        let (key, kind) = match &stronger {
            Some((algorithm, removes)) if removes[index] => (Key::Weak, Kind::Weak(*algorithm)),
            _ if operators.is_between_operators(conflict) => (Key::Operators, Kind::Operators),
            _ => (key(grammar, conflict), Kind::Open),
        };
        let number = *numbers.entry(key).or_insert(groups.len());
        if number == groups.len() {
            groups.push(Group { kind, members: Vec::new(), overlaps: Vec::new() });
        }
        groups[number].members.push(index);
    }
    for group in &mut groups {
        // Two different binary operators show the most.
        let rank = |&index: &usize| {
            let conflict = &conflicts[index];
            let body = &grammar.production(conflict.reductions()[0]).symbols;
            let is_plain = body.len() == 3 && !body.contains(&conflict.terminal().into());
            (group.kind == Kind::Operators && !is_plain, graph.distance[conflict.state().index()])
        };
        let best = (0..group.members.len()).min_by_key(|&at| rank(&group.members[at]));
        group.members[..=best.unwrap_or(0)].rotate_right(1);
    }
    groups
}

fn key(grammar: &Grammar, conflict: &Conflict) -> Key {
    let written = |&id: &ProductionId| written(grammar, id);
    match longer(grammar, conflict) {
        Some(id) => Key::Longer(written(&id)),
        None => Key::Reductions(
            conflict.reductions().iter().map(written).collect(),
            conflict.is_shift_reduce(),
        ),
    }
}

/// The written production that a production of the table is a copy of.
pub(super) fn written(grammar: &Grammar, id: ProductionId) -> ProductionId {
    grammar.production(id).origin.as_ref().map_or(id, |origin| origin.production)
}

/// The production that goes on with the lookahead where the reduced one of the same rule ends.
pub(super) fn longer(grammar: &Grammar, conflict: &Conflict) -> Option<ProductionId> {
    let &[reduced] = conflict.reductions() else { return None };
    let reduced = grammar.production(reduced);
    let mut items = conflict.shift_items().iter();
    let item = items.find(|item| {
        let production = grammar.production(item.production());
        production.rule == reduced.rule && production.symbols[..item.dot()] == reduced.symbols
    })?;
    Some(item.production())
}

/// What the search found to be at the root of a group.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Root {
    Algorithm,
    Operators,
    /// The text of the fix.
    Inlining(String),
    /// An ambiguity in which this written production may take the lookahead.
    Shift(Option<ProductionId>),
    /// An ambiguity whose derivations part at these written productions.
    Fork(Option<ProductionId>, Option<ProductionId>),
    /// Overlaps that are cured by reading this rule.
    Overlap(RuleId),
    /// Nothing but that these written productions are reduced.
    Reductions(Vec<ProductionId>),
}

/// Joins the groups that have one root.
pub(super) fn merge(groups: Vec<Group>, root: impl Fn(&Group) -> Root) -> Vec<Group> {
    let (mut merged, mut numbers) = (Vec::<Group>::new(), HashMap::new());
    for group in groups {
        let number = *numbers.entry(root(&group)).or_insert(merged.len());
        match merged.get_mut(number) {
            Some(first) => {
                first.members.extend(group.members);
                first.overlaps.extend(group.overlaps);
            }
            None => merged.push(group),
        }
    }
    merged
}
