//! Resolves aliases and checks that the symbols make sense. Afterwards, unless there are errors,
//! every symbol in use is either a token or a rule, and has one precedence at most.

use super::file::{File, Mention};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};

pub(super) fn check(file: &mut File<'_>) {
    resolve_aliases(file);
    let mut errors = Vec::new();
    // After a syntax error, what seems undefined may only have been skipped.
    if file.errors.is_empty() {
        undefined(file, &mut errors);
    }
    contradictions(file, &mut errors);
    errors.into_iter().for_each(|error| file.report(error));
}

fn resolve_aliases(file: &mut File<'_>) {
    let resolved: Vec<_> = (0..file.symbols.len()).map(|symbol| file.resolve(symbol)).collect();
    let in_rules = file.alternatives.iter_mut().flat_map(|a| a.body.iter_mut().chain(&mut a.prec));
    for mention in in_rules.chain(file.precedences.iter_mut().map(|entry| &mut entry.0)) {
        mention.0 = resolved[mention.0];
    }
    let mut is_start = vec![false; resolved.len()];
    file.starts.retain(|start| !std::mem::replace(&mut is_start[start.0], true));
}

fn undefined(file: &File<'_>, errors: &mut Vec<Diagnostic>) {
    let mut seen = vec![false; file.symbols.len()];
    let in_rules = file.alternatives.iter().flat_map(|alternative| &alternative.body);
    for &(symbol, span) in file.starts.iter().chain(in_rules) {
        let entry = &file.symbols[symbol];
        if entry.as_token.or(entry.as_rule).is_none() && !std::mem::replace(&mut seen[symbol], true)
        {
            let name = file.spelling(symbol);
            let message = format!("`{name}` is not declared as a token and has no rule");
            errors.push(Diagnostic::error(DiagnosticKind::UndefinedName, span, message));
        }
    }
}

fn contradictions(file: &File<'_>, errors: &mut Vec<Diagnostic>) {
    let mut report = |(symbol, span): Mention, complaint: &str, other: Span, label: &str| {
        let message = format!("`{}` {complaint}", file.spelling(symbol));
        let error = Diagnostic::error(DiagnosticKind::Redefinition, span, message);
        // Bison's own tokens are declared nowhere.
        let is_placed = other != Span::default() && other != span;
        errors.push(if is_placed { error.with_label(other, label) } else { error });
    };
    for (symbol, entry) in file.symbols.iter().enumerate() {
        if let (Some(token), Some(rule)) = (entry.as_token, entry.as_rule) {
            let complaint = "is a token, so it cannot be a rule";
            report((symbol, rule), complaint, token, "made a token here");
        }
    }
    for &start in &file.starts {
        if let (Some(token), None) = (file.symbols[start.0].as_token, file.symbols[start.0].as_rule)
        {
            report(start, "is a token, so it cannot be the start", token, "made a token here");
        }
    }
    let mut declared = vec![None; file.symbols.len()];
    for &((symbol, span), _) in &file.precedences {
        if let Some(earlier) = declared[symbol].replace(span) {
            report((symbol, span), "has a precedence already", earlier, "given here");
        }
    }
}
