//! Why an LR table has conflicts, and how to remove them.

mod budget;
mod unused;

pub use budget::Budget;

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::lr::Table;

/// The errors for conflicts that `%expect` does not allow, and warnings of idle precedence.
#[doc(hidden)]
pub fn check(table: &Table, _budget: Budget) -> Vec<Diagnostic> {
    let grammar = table.grammar();
    let found = table.shift_reduce_count() + table.reduce_reduce_count();
    if found == grammar.expected_conflicts().unwrap_or(0) {
        return unused::precedence(table);
    }
    let mut errors = Vec::new();
    if let Some((expected, span)) = grammar.data().expect {
        let message = format!("`%expect` says {expected}, but the grammar has {found} conflicts");
        errors.push(Diagnostic::error(DiagnosticKind::Conflict, span, message));
    }
    for conflict in table.conflicts() {
        let span = grammar.production(conflict.reductions()[0]).span();
        errors.push(Diagnostic::error(DiagnosticKind::Conflict, span, conflict.show(grammar)));
    }
    errors
}
