//! Rules and tokens that no sentence uses. Only causes are reported, not what follows from them.

use super::{enumerate, reserved};
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::{Grammar, RuleId, RuleKind, Symbol, TerminalKind};
use crate::sets::components;
use crate::sets::derives;

/// By rule: the rules in its alternatives, where both are not `fine`.
fn uses_among(grammar: &Grammar, fine: &[bool]) -> Vec<Vec<usize>> {
    let mut uses = vec![Vec::new(); fine.len()];
    for production in grammar.data().productions.iter().filter(|p| !fine[p.rule.index()]) {
        for symbol in &production.symbols {
            if let Symbol::Rule(rule) = symbol
                && !fine[rule.index()]
            {
                uses[production.rule.index()].push(rule.index());
            }
        }
    }
    uses
}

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
    let uses = uses_among(grammar, &productive);
    let component = components(&uses);
    let mut is_cause = vec![true; uses.len()];
    let mut members = vec![Vec::new(); uses.len()];
    for id in grammar.rules().filter(|id| !productive[id.index()]) {
        let own = component[id.index()];
        is_cause[own] &= uses[id.index()].iter().all(|&used| component[used] == own);
        is_cause[own] &= !is_cyclic[id.index()];
        members[own].extend((grammar.rule(id).kind == RuleKind::Named).then_some(id));
    }
    let spoils = spoiled_starts(grammar, &productive, &uses);
    for (members, _) in members.iter().zip(is_cause).filter(|(m, cause)| *cause && !m.is_empty()) {
        let (id, rule) = (members[0], grammar.rule(members[0]));
        let names: Vec<_> = members.iter().map(|&id| format!("`{}`", grammar.name(id))).collect();
        let message = format!("`{rule}` can never be finished, so it matches no input");
        let kind = DiagnosticKind::UnproductiveRule;
        let mut diagnostic = match spoils[id.index()] {
            Some(_) => Diagnostic::error(kind, rule.span, message),
            None => Diagnostic::warning(kind, rule.span, message),
        };
        if !rule.productions.is_empty() {
            let (all, any) = (enumerate(&names, "and"), enumerate(&names, "or"));
            diagnostic = diagnostic
                .with_note(format!("every alternative of {all} needs {any} again"))
                .with_help("add an alternative that ends the recursion");
        }
        if let Some(start) = spoils[id.index()].filter(|start| !members.contains(start)) {
            let start = grammar.name(start);
            diagnostic =
                diagnostic.with_note(format!("so the start rule `{start}` matches none either"));
        }
        diagnostics.push(diagnostic);
    }
}

/// By rule: an unproductive start rule that leads to it.
fn spoiled_starts(
    grammar: &Grammar,
    productive: &[bool],
    uses: &[Vec<usize>],
) -> Vec<Option<RuleId>> {
    let mut spoils = vec![None; uses.len()];
    for &start in grammar.starts().iter().filter(|start| !productive[start.index()]) {
        let mut pending = vec![start.index()];
        while let Some(rule) = pending.pop() {
            if spoils[rule].is_none() {
                spoils[rule] = Some(start);
                pending.extend(&uses[rule]);
            }
        }
    }
    spoils
}

/// Blames the unreachable rules that no others use but each other.
pub(super) fn check_reachable(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let reachable = derives::reachable(grammar, &|_| true);
    if !reachable.contains(&false) {
        return;
    }
    let uses = uses_among(grammar, &reachable);
    let component = components(&uses);
    let mut reserved = reserved::Reserved::new(grammar, &reachable);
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
    let mut used = vec![false; data.terminals.len()];
    for production in &data.productions {
        for symbol in &production.symbols {
            if let Symbol::Terminal(terminal) = symbol {
                used[terminal.index()] = true;
            }
        }
    }
    let precs = data.productions.iter().filter_map(|p| data.precedence_names[p.prec?].terminal);
    let mut needed: Vec<_> = precs.collect();
    for (id, terminal) in grammar.terminals().zip(&data.terminals) {
        needed.extend(terminal.soft.into_iter().flat_map(|name| [id, name]));
    }
    if let Some(layout) = &data.lexicon.layout {
        needed.push(layout.newline);
        needed.extend(layout.blocks.iter().chain(&layout.brackets).flat_map(|&(a, b)| [a, b]));
    }
    needed.iter().for_each(|terminal| used[terminal.index()] = true);
    for (terminal, used) in data.terminals.iter().zip(used) {
        // As in Rust, a leading underscore says that it is meant to be unused.
        let is_meant = terminal.kind == TerminalKind::Token && terminal.name.starts_with('_');
        if !used
            && !is_meant
            && matches!(terminal.kind, TerminalKind::Token | TerminalKind::Literal)
        {
            let message = format!("the token `{}` is never used", terminal.name.escape_debug());
            let warning = Diagnostic::warning(DiagnosticKind::UnusedToken, terminal.span, message);
            diagnostics.push(warning.with_help(
                "use it in a rule, or start its name with `_`; to ignore text, write `%skip`",
            ));
        }
    }
}
