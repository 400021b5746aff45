//! Holds a table to a Bison file's `%expect` and `%expect-rr`, which count each kind of conflict
//! apart, for the grammar and for single alternatives.

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::expect::Expected;
use crate::lr::{ConflictCounts, Table};
use crate::wording::count;

/// An error for each number that is wrong.
pub(super) fn bison_errors(table: &Table) -> Vec<Diagnostic> {
    let declared = &table.grammar().data().bison;
    let all = ConflictCounts::of(table.conflicts());
    let mut errors = Vec::from_iter(compare(declared.in_grammar, "the grammar", all));
    for &(id, expected) in &declared.in_productions {
        let own = table.conflicts().iter().filter(|conflict| conflict.reductions().contains(&id));
        errors.extend(compare(expected, "this alternative", ConflictCounts::of(own)));
    }
    errors
}

/// Where either directive is given, the other one's number is 0 by default.
fn compare(expected: Expected, subject: &str, found: ConflictCounts) -> Option<Diagnostic> {
    let ConflictCounts { shifts, reductions } = found;
    let (_, first) = expected.total()?;
    let (expected_shifts, shifts_span) = expected.shift_reduce.unwrap_or((0, first));
    let (expected_reductions, reductions_span) = expected.reduce_reduce.unwrap_or((0, first));
    let (span, kind, found, wanted) = if reductions != expected_reductions {
        (reductions_span, "reduce/reduce conflict", reductions, expected_reductions)
    } else if shifts != expected_shifts {
        (shifts_span, "shift/reduce conflict", shifts, expected_shifts)
    } else {
        return None;
    };
    let message = format!("{subject} has {}, but expects {wanted}", count(found, kind));
    let help = match (reductions, expected_reductions) {
        (0, 0) => format!("write `%expect {shifts}`"),
        _ => format!(
            "write `%expect {shifts}` and `%expect-rr {reductions}`, which counts only with `%glr-parser`"
        ),
    };
    Some(Diagnostic::error(DiagnosticKind::Conflict, span, message).with_help(help))
}
