//! Rules and tokens that no sentence uses. Only causes are reported, not what follows from them.

use super::reserved::Reserved;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::{Grammar, RuleKind, TerminalKind};
use crate::sets::{Reached, TerminalSet, components, derives};
use crate::wording::enumerate;

/// Blames the unproductive rules that depend on no others but each other.
pub(super) fn check_productive(
    grammar: &Grammar,
    is_cyclic: &[bool],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let productive = derives::productive(grammar);
    if !productive.contains(&false) {
        return;
    }
    let uses = derives::uses(grammar, &|rule| !productive[rule]);
    let component = components(&uses);
    let mut is_cause = vec![true; uses.len()];
    let mut members = vec![Vec::new(); uses.len()];
    for id in grammar.rules().filter(|id| !productive[id.index()]) {
        let own = component[id.index()];
        is_cause[own] &= uses[id.index()].iter().all(|&used| component[used] == own);
        is_cause[own] &= !is_cyclic[id.index()];
        if grammar.rule(id).kind == RuleKind::Named {
            members[own].push(id);
        }
    }
    // By unproductive rule: a start rule that leads to it through unproductive rules alone.
    let (mut start_of, mut reached) = (vec![None; uses.len()], Reached::default());
    for &start in grammar.starts() {
        let added = reached.add(grammar.data(), &[start], &|p| !productive[p.rule.index()]);
        added.iter().filter_map(|s| s.rule()).for_each(|rule| start_of[rule.index()] = Some(start));
    }
    for (members, _) in members.iter().zip(is_cause).filter(|(m, cause)| *cause && !m.is_empty()) {
        let (id, rule) = (members[0], grammar.rule(members[0]));
        let names: Vec<_> = members.iter().map(|&id| format!("`{}`", grammar.name(id))).collect();
        let message = format!("`{rule}` can never be finished, so it matches no input");
        let kind = DiagnosticKind::UnproductiveRule;
        let mut diagnostic =
            Diagnostic::new(start_of[id.index()].is_some(), kind, rule.span, message);
        if !rule.productions.is_empty() {
            let (all, any) = (enumerate(&names, "and"), enumerate(&names, "or"));
            diagnostic = diagnostic
                .with_note(format!("every alternative of {all} needs {any} again"))
                .with_help("add an alternative that ends the recursion");
        }
        if let Some(start) = start_of[id.index()].filter(|start| !members.contains(start)) {
            let start = grammar.name(start);
            diagnostic =
                diagnostic.with_note(format!("so the start rule `{start}` matches none either"));
        }
        diagnostics.push(diagnostic);
    }
}

/// Blames the unreachable rules that no others use but each other.
pub(super) fn check_reachable(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let reachable = derives::reachable(grammar, &|_| true);
    if !reachable.contains(&false) {
        return;
    }
    let uses = derives::uses(grammar, &|rule| !reachable[rule]);
    let component = components(&uses);
    let mut reserved = Reserved::new(grammar);
    let mut is_done = reachable;
    for (user, used) in uses.iter().enumerate() {
        for &used in used.iter().filter(|&&used| component[used] != component[user]) {
            is_done[component[used]] = true;
        }
    }
    for id in grammar.rules().filter(|&id| grammar.rule(id).kind == RuleKind::Named) {
        if !std::mem::replace(&mut is_done[component[id.index()]], true) {
            let (rule, start) = (grammar.rule(id), grammar.name(grammar.start()));
            let message = format!("the rule `{rule}` is never used");
            let help = format!("use it in a rule that `{start}` leads to, or name it in `%start`");
            let warning = Diagnostic::warning(DiagnosticKind::UnreachableRule, rule.span, message);
            let warning = reserved.note(id).into_iter().fold(warning, Diagnostic::with_note);
            diagnostics.push(warning.with_help(help));
        }
    }
}

pub(super) fn check_tokens(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let data = grammar.data();
    let symbols = data.productions.iter().flat_map(|production| &production.symbols);
    let mut needed: Vec<_> = symbols.filter_map(|symbol| symbol.terminal()).collect();
    needed.extend(data.productions.iter().filter_map(|p| data.precedence_names[p.prec?].terminal));
    for example in &data.examples {
        needed.extend(example.symbols.iter().filter_map(|(symbol, _)| symbol.terminal()));
    }
    for (id, terminal) in grammar.terminals().zip(&data.terminals) {
        needed.extend(terminal.soft.into_iter().flat_map(|name| [id, name]));
        needed.extend(terminal.base);
    }
    if let Some(layout) = &data.lexicon.layout {
        needed.push(layout.newline);
        needed.extend(layout.blocks.iter().chain(&layout.brackets).flat_map(|&(a, b)| [a, b]));
    }
    let needed = TerminalSet::from_iter(needed);
    for (id, terminal) in grammar.terminals().zip(&data.terminals) {
        // As in Rust, a leading underscore says that a token is meant to be unused.
        let is_token = terminal.kind == TerminalKind::Token && !terminal.name.starts_with('_');
        if !needed.contains(id) && (is_token || terminal.kind == TerminalKind::Literal) {
            let message = format!("the token `{}` is never used", terminal.name.escape_debug());
            let warning = Diagnostic::warning(DiagnosticKind::UnusedToken, terminal.span, message);
            diagnostics.push(warning.with_help(
                "use it in a rule, or start its name with `_`; to ignore text, write `%skip`",
            ));
        }
    }
}
