//! Chooses the productions that are called and not written out.

use std::collections::HashSet;

use parsekit_core::grammar::ProductionId;
use parsekit_core::ll::{Step, Table};

/// The most productions written out inside each other, which bounds the values that a call saves.
const DEEPEST: usize = 8;

/// By production, whether it is called. One with several uses is copied for each use, unless the
/// copies add more than `most_copied` steps. A rule that rewriting split off works on its
/// owner's values, and is never called.
pub(super) fn choose(table: &Table, most_copied: usize) -> Vec<bool> {
    let measured = table.grammar().productions().map(|id| size_and_callees(table, id));
    let (mut size, callees): (Vec<usize>, Vec<Vec<usize>>) = measured.unzip();
    let mut uses = vec![0_usize; size.len()];
    callees.iter().flatten().for_each(|&callee| uses[callee] += 1);
    let (mut is_called, mut is_open) = (vec![false; size.len()], vec![false; size.len()]);
    // 0 until the production is finished.
    let mut height = vec![0; size.len()];
    let mut pending: Vec<_> = (0..size.len()).rev().map(|id| (id, false)).collect();
    while let Some((id, are_callees_done)) = pending.pop() {
        if are_callees_done {
            for &callee in callees[id].iter().filter(|&&callee| !is_called[callee]) {
                size[id] = size[id].saturating_add(size[callee]);
                height[id] = height[id].max(height[callee]);
            }
            (is_open[id], height[id]) = (false, height[id] + 1);
            let copied = uses[id].saturating_sub(1).saturating_mul(size[id]);
            is_called[id] |= copied > most_copied || height[id] >= DEEPEST;
        } else if is_open[id] {
            is_called[id] = true;
        } else if height[id] == 0 {
            is_open[id] = true;
            pending.push((id, true));
            pending.extend(callees[id].iter().map(|&callee| (callee, false)));
        }
    }
    is_called
}

/// A production's number of steps, and the productions that those steps can expand, once for each
/// use. A rule that rewriting split off counts as a part of the production that leads to it.
fn size_and_callees(table: &Table, id: ProductionId) -> (usize, Vec<usize>) {
    let grammar = table.grammar();
    let is_split = |rule| table.rewritten().owner(rule) != rule;
    if is_split(grammar.production(id).rule()) {
        return (0, Vec::new());
    }
    let (mut size, mut callees, mut seen) = (0, Vec::new(), HashSet::new());
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        for &step in table.steps(id) {
            size += 1;
            let Step::Expand(rule) = step else { continue };
            let productions = grammar.rule(rule).productions();
            if !is_split(rule) {
                callees.extend(productions.iter().map(|id| id.index()));
            } else if seen.insert(rule) {
                pending.extend(productions);
            }
        }
    }
    (size, callees)
}
