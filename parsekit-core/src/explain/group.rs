//! Sorts conflicts by their likely cause before any search, and joins the groups after it.

use std::collections::HashMap;

use super::Fix;
use super::fix::algorithm;
use super::fix::operators::Operators;
use super::overlap::Overlap;
use super::search::Graph;
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId};
use crate::lr::{Conflict, Table};

pub(super) struct Group {
    pub kind: Kind,
    /// Positions among the table's conflicts; the one that the message shows comes first.
    pub members: Vec<usize>,
    /// What the conflicts come from, if they are not proved ambiguous and inlining does not help.
    pub overlaps: Vec<Overlap>,
}

#[derive(PartialEq)]
pub(super) enum Kind {
    /// This algorithm has none of the conflicts.
    Weak(Algorithm),
    /// Operators compete for an operand.
    Operators,
    /// This fix, by inlining, removes the conflicts.
    Lookahead(Fix),
    /// The cause is still open: an ambiguity, an overlap, or unknown.
    Open,
}

/// What the conflicts of a group have in common. Ids are those of the grammar as written.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// A stronger algorithm removes them.
    Algorithm,
    Operators,
    /// This production goes on where the reduced one ends.
    Longer(ProductionId),
    /// These productions are reduced.
    Reductions(Vec<ProductionId>),
    /// These productions are reduced, and a shift competes.
    ShiftOrReductions(Vec<ProductionId>),
    /// The fix by inlining that has this text removes them.
    Inlining(String),
    /// An ambiguity in which this production may take the lookahead.
    Shift(Option<ProductionId>),
    /// An ambiguity whose derivations part at these productions.
    Fork(Option<ProductionId>, Option<ProductionId>),
    /// Overlaps that are cured by reading this rule.
    Overlap(RuleId),
}

pub(super) fn groups(graph: &Graph<'_>, is_wanted: &dyn Fn(&Conflict) -> bool) -> Vec<Group> {
    let (grammar, conflicts) = (graph.grammar, graph.table.conflicts());
    let stronger = algorithm::stronger(graph.table);
    let mut operators = Operators::new(graph.table);
    let alone = |(index, conflict): (usize, _)| {
        let kind = match &stronger {
            Some((algorithm, removes)) if removes[index] => Kind::Weak(*algorithm),
            _ if operators.rival(conflict).is_some() => Kind::Operators,
            _ => Kind::Open,
        };
        Group { kind, members: vec![index], overlaps: Vec::new() }
    };
    let singles =
        conflicts.iter().enumerate().filter(|entry| is_wanted(entry.1)).map(alone).collect();
    let mut groups =
        merge(graph.table, singles, &|group| key(grammar, &conflicts[group.members[0]]));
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
    let reduced = conflict.reductions().iter().map(|&id| grammar.written_id(id)).collect();
    match longer(grammar, conflict) {
        Some(id) => Key::Longer(grammar.written_id(id)),
        None if conflict.is_shift_reduce() => Key::ShiftOrReductions(reduced),
        None => Key::Reductions(reduced),
    }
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

/// Joins the groups that have one key. `open_key` gives the key of a group that is [`Kind::Open`].
/// Forks and other conflicts stay apart.
pub(super) fn merge(
    table: &Table,
    groups: Vec<Group>,
    open_key: &dyn Fn(&Group) -> Key,
) -> Vec<Group> {
    let (mut merged, mut numbers) = (Vec::<Group>::new(), HashMap::new());
    for group in groups {
        let key = match &group.kind {
            Kind::Weak(_) => Key::Algorithm,
            Kind::Operators => Key::Operators,
            Kind::Lookahead(fix) => Key::Inlining(fix.text().to_owned()),
            Kind::Open => open_key(&group),
        };
        let forks = table.conflicts()[group.members[0]].forks();
        let number = *numbers.entry((key, forks)).or_insert(merged.len());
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
