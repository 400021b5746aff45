//! Precedence declarations that settle nothing.

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::lr::Table;
use crate::wording::enumerate;

/// One warning for each line with names that settle nothing.
pub(super) fn precedence(table: &Table) -> Vec<Diagnostic> {
    let names = &table.grammar().data().precedence_names;
    if names.is_empty() {
        return Vec::new();
    }
    let used = table.used_precedence();
    let mut idle: Vec<_> =
        names.iter().zip(used).filter(|pair| !pair.1).map(|pair| pair.0).collect();
    idle.retain(|name| !table.grammar().sources().is_imported(name.span));
    let lines = idle.chunk_by(|a, b| a.precedence.level == b.precedence.level);
    let warnings = lines.map(|line| {
        let words: Vec<_> = line.iter().map(|name| format!("`{}`", name.name)).collect();
        let message = format!("the precedence of {} settles no conflict", enumerate(&words, "and"));
        Diagnostic::warning(DiagnosticKind::UnusedPrecedence, line[0].span, message)
            .with_help("the parser is the same without it")
    });
    warnings.collect()
}
