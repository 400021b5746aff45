//! Holds a table to a Bison file's `%expect` and `%expect-rr`, which count each kind of conflict
//! apart, for the grammar and for single alternatives.

use super::count;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::expect::Expected;
use crate::lr::Table;

/// An error for each number that is wrong.
pub(super) fn bison_errors(table: &Table) -> Vec<Diagnostic> {
    let declared = &table.grammar().data().bison;
    let (shifts, reductions) = (table.shift_reduce_count(), table.reduce_reduce_count());
    let mut errors = Vec::new();
    errors.extend(compare(declared.in_grammar, "the grammar", shifts, reductions));
    for &(id, expected) in &declared.in_productions {
        let own = table.conflicts().iter().filter(|conflict| conflict.reductions().contains(&id));
        let shifts = own.clone().filter(|conflict| conflict.is_shift_reduce()).count();
        let reductions = own.map(|conflict| conflict.reductions().len() - 1).sum();
        errors.extend(compare(expected, "this alternative", shifts, reductions));
    }
    errors
}

/// Where either directive is given, the other one's number is 0 by default.
fn compare(
    expected: Expected,
    subject: &str,
    shifts: usize,
    reductions: usize,
) -> Option<Diagnostic> {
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
