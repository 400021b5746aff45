//! The same alternative twice in one rule.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::{Grammar, RuleKind};
use crate::sets::derives;

/// A duplicate is a conflict, so it is only a warning where `%expect` may allow it, or where no
/// table will hold it.
pub(super) fn check(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let productive = derives::productive(grammar);
    let reachable = derives::reachable(grammar, &|p| derives::is_usable(p, &productive));
    let mut seen = HashMap::new();
    for id in grammar.productions() {
        let production = grammar.production(id);
        let first = *seen.entry((production.rule, &production.symbols)).or_insert(id);
        if first == id {
            continue;
        }
        let rule = grammar.rule(production.rule);
        let message = match rule.kind {
            RuleKind::Helper => format!("`{rule}` has the same alternative twice"),
            _ => format!("the alternative `{}` is given twice", grammar.show(id)),
        };
        let is_error = grammar.expected_conflicts().is_none()
            && reachable[production.rule.index()]
            && derives::is_usable(production, &productive);
        let (kind, span) = (DiagnosticKind::DuplicateAlternative, production.span);
        let mut diagnostic = Diagnostic::new(is_error, kind, span, message);
        if grammar.production(first).span != span {
            diagnostic = diagnostic.with_label(grammar.production(first).span, "the first is here");
        }
        diagnostics.push(diagnostic.with_help("remove one: no parser can tell them apart"));
    }
}
