//! Gives a grammar the conflicts that its file's `%expect` and `%expect-rr` allow.

use super::file::{Alternative, File};
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::expect::Expected;
use crate::grammar::{Draft, ProductionId};
use crate::lr::{ConflictCounts, Table};

/// The rest of the draft must be complete, with one production for each of the `alternatives`.
pub(super) fn add(file: &File<'_>, alternatives: &[&Alternative], draft: &mut Draft) {
    let mut in_force = |mut expected: Expected| {
        if let Some((_, span)) = expected.reduce_reduce.take_if(|_| !file.is_glr) {
            let message = "`%expect-rr` counts only with `%glr-parser`: ignored";
            draft.warnings.push(Diagnostic::warning(DiagnosticKind::Unsupported, span, message));
        }
        expected
    };
    draft.bison.in_grammar = in_force(file.expected);
    for (index, alternative) in alternatives.iter().enumerate() {
        let expected = in_force(alternative.expected);
        if expected.total().is_some() {
            draft.bison.in_productions.push((ProductionId::new(index), expected));
        }
    }
    draft.bison.keeps_unreachable_states = file.keeps_unreachable_states;
    draft.expect = draft.bison.in_grammar.total();
    if let (None, Some((_, first))) = (draft.expect, draft.bison.in_productions.first()) {
        draft.expect = first.total().map(|(_, span)| (allowed_by_alternatives(draft), span));
    }
}

/// The conflicts that alternatives with a directive have a part in. Several may share one
/// conflict, so it takes a table to count them.
fn allowed_by_alternatives(draft: &Draft) -> usize {
    let table = draft.clone().finish().and_then(|grammar| Table::new(&grammar, draft.algorithm));
    let is_expected = |id: &ProductionId| {
        draft.bison.in_productions.binary_search_by_key(id, |entry| entry.0).is_ok()
    };
    let conflicts = table.as_ref().map_or(&[][..], Table::conflicts).iter();
    ConflictCounts::of(conflicts.filter(|c| c.reductions().iter().any(is_expected))).total()
}
