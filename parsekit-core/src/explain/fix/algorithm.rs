//! Conflicts that only a weaker algorithm has.

use std::collections::HashSet;

use super::{Edit, Fix, is_bison};
use crate::diagnostic::Span;
use crate::grammar::{Algorithm, TerminalId};
use crate::lr::{Conflict, Item, Table};

const WEAKEST_FIRST: [Algorithm; 4] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr];

/// The weakest algorithm that removes all the conflicts that IELR(1) does, and for each
/// conflict whether it is removed.
pub(in crate::explain) fn stronger(table: &Table) -> Option<(Algorithm, Vec<bool>)> {
    let rank = WEAKEST_FIRST[..3].iter().position(|&algorithm| algorithm == table.algorithm())?;
    // Merging states with the same items never makes a shift/reduce conflict.
    if table.algorithm() == Algorithm::Lalr && table.reduce_reduce_count() == 0 {
        return None;
    }
    let removed_by = |algorithm| -> Option<Vec<bool>> {
        let other = Table::new(table.grammar(), algorithm).ok()?;
        let left: HashSet<_> = other.conflicts().iter().map(|c| place(&other, c)).collect();
        Some(table.conflicts().iter().map(|c| !left.contains(&place(table, c))).collect())
    };
    let removed = removed_by(Algorithm::Ielr).filter(|removed| removed.contains(&true))?;
    let suffices = |&algorithm: &Algorithm| {
        removed_by(algorithm).is_some_and(|own| own.iter().zip(&removed).all(|(a, b)| a >= b))
    };
    let weakest = WEAKEST_FIRST[rank + 1..3].iter().copied().find(suffices);
    Some((weakest.unwrap_or(Algorithm::Ielr), removed))
}

/// What identifies a conflict in every table of one grammar.
fn place<'a>(table: &'a Table, conflict: &Conflict) -> (&'a [Item], TerminalId) {
    (table.automaton().state(conflict.state()).kernel(), conflict.terminal())
}

pub(in crate::explain) fn fix(table: &Table, works: Algorithm) -> Fix {
    let (grammar, old) = (table.grammar(), table.algorithm().name());
    let text = grammar.text().unwrap_or_default();
    let edits = text.match_indices("%algorithm").filter_map(|(at, directive)| {
        let rest = text[at + directive.len()..].trim_start();
        let start = text.len() - rest.len();
        rest.starts_with(old)
            .then(|| Edit::replace(Span::new(start, start + old.len()), works.name()))
    });
    let line = match (is_bison(grammar), works) {
        (true, Algorithm::Ielr) => "%define lr.type ielr".to_owned(),
        _ => format!("%algorithm {};", works.name()),
    };
    Fix::new(grammar, format!("use {works}, which can tell"), &[line], edits.collect())
}
