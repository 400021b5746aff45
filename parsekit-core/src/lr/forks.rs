//! Decides which conflicts are settled while parsing.

use super::Automaton;
use super::row::Row;
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleKind};

/// Marks the conflicts that fork.
pub(super) fn mark(automaton: &Automaton, rows: &mut [Row]) {
    let is_glr = automaton.algorithm() == Algorithm::Glr;
    let is_marked = marked_productions(&automaton.grammar);
    for conflict in rows.iter_mut().flat_map(|row| &mut row.conflicts) {
        let shifted = conflict.shift_items.iter().map(|item| item.production());
        let mut productions = shifted.chain(conflict.reductions.iter().copied());
        conflict.forks = is_glr || productions.any(|id| is_marked[id.index()]);
    }
}

/// By production: whether it has `%fork`, or belongs to a `$(...)` in one that has.
fn marked_productions(grammar: &Grammar) -> Vec<bool> {
    let mut is_marked = vec![false; grammar.data().productions.len()];
    let mut pending: Vec<ProductionId> = grammar.productions().collect();
    pending.retain(|&id| grammar.production(id).fork);
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut is_marked[id.index()], true) {
            continue;
        }
        for rule in grammar.production(id).symbols.iter().filter_map(|symbol| symbol.rule()) {
            if grammar.rule(rule).kind == RuleKind::Helper {
                pending.extend(&grammar.rule(rule).productions);
            }
        }
    }
    is_marked
}
