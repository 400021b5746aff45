//! Settling a conflict while parsing, for a grammar whose ranks show that this is what was meant.

use super::prefer::MOST_MARKS;
use super::{Edit, Fix, is_bison};
use crate::explain::Explanation;
use crate::grammar::{ProductionId, RuleKind};
use crate::lr::{Conflict, Table};
use crate::sorting::SharedSort;

/// Marks one alternative of each of these conflicts, if an alternative in them or in the `shown`
/// readings has a `%rank`.
pub(in crate::explain) fn fix(
    table: &Table,
    members: &[usize],
    shown: &Explanation,
) -> Option<Fix> {
    let (grammar, source) = (table.grammar(), table.grammar().as_written());
    let conflicts = || members.iter().map(|&index| &table.conflicts()[index]);
    let nodes = shown.readings.iter().flat_map(|reading| reading.derivation.nodes());
    let competing = conflicts().flat_map(productions).map(|id| grammar.written_id(id));
    let mut involved = nodes.filter_map(|node| node.production()).chain(competing);
    if is_bison(grammar) || !involved.any(|id| source.production(id).rank.is_some()) {
        return None;
    }
    let is_named =
        |&id: &ProductionId| grammar.rule(grammar.production(id).rule).kind == RuleKind::Named;
    let mut marks = Vec::new();
    for conflict in conflicts().filter(|conflict| !conflict.forks()) {
        marks.push(grammar.written_id(productions(conflict).find(is_named)?));
    }
    marks.shared_sort();
    marks.dedup();
    if marks.is_empty() || marks.len() > MOST_MARKS {
        return None;
    }
    let advice = "a `%rank` chooses only where the parser tries both readings; add `%fork`";
    let lines: Vec<_> = marks.iter().map(|&id| source.show(id) + " %fork").collect();
    let edit = |&id: &ProductionId| Edit::after(source.production(id).span, " %fork");
    Some(Fix::new(grammar, advice.to_owned(), &lines, marks.iter().map(edit).collect()))
}

fn productions(conflict: &Conflict) -> impl Iterator<Item = ProductionId> {
    let shifted = conflict.shift_items().iter().map(|item| item.production());
    conflict.reductions().iter().copied().chain(shifted)
}
