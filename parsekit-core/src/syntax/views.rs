//! Sorts rules and alternatives into structs and enums.

use std::collections::HashMap;

use super::{Enum, Struct, Syntax, ViewId};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol};

fn label(grammar: &Grammar, id: ProductionId) -> Option<&(String, Span)> {
    grammar.production(id).semantics.label.as_ref()
}

/// The rule that an unlabelled alternative consists of. In an enum, such an alternative passes.
fn single_rule(grammar: &Grammar, id: ProductionId) -> Option<RuleId> {
    let [Symbol::Rule(rule)] = grammar.production(id).symbols[..] else { return None };
    (label(grammar, id).is_none() && grammar.rule(rule).has_node()).then_some(rule)
}

/// A bound single rule does not make an enum by itself: `File -> $body:Block;` asks for a field.
fn is_enum(grammar: &Grammar, rule: RuleId) -> bool {
    let (alternatives, mut singles) = (grammar.rule(rule).productions(), 0);
    for &id in alternatives {
        let is_single = single_rule(grammar, id).is_some();
        let is_unbound = grammar.production(id).semantics.bindings.is_empty();
        if label(grammar, id).is_some() || (is_single && is_unbound) {
            return true;
        }
        singles += usize::from(is_single);
    }
    singles > 1 && singles == alternatives.len()
}

pub(super) fn find(syntax: &mut Syntax, errors: &mut Vec<Diagnostic>) {
    let grammar = &syntax.written.clone();
    let mut is_in_enum = vec![false; syntax.views.len()];
    for id in grammar.rules() {
        check_labels(grammar, id, errors);
        let rule = grammar.rule(id);
        is_in_enum[id.index()] = rule.has_node() && is_enum(grammar, id);
        if rule.has_node() && !is_in_enum[id.index()] {
            let index = add_struct(syntax, rule.name(), None);
            rule.productions().iter().for_each(|&id| add_alternative(syntax, index, id));
            syntax.views[id.index()] = Some(ViewId::Struct(index));
        }
    }
    for rules in join(grammar, &is_in_enum) {
        let variants = variants(syntax, &rules, errors);
        let view = match variants[..] {
            // `A -> B;` is only another name for `B`.
            [only] if syntax.structs[only].owner.is_none() => ViewId::Struct(only),
            _ => ViewId::Enum(syntax.enums.len()),
        };
        rules.iter().for_each(|rule| syntax.views[rule.index()] = Some(view));
        match (view, variants.first()) {
            (ViewId::Struct(_), _) => {}
            (_, Some(&missing)) => syntax.enums.push(Enum { rules, variants, missing }),
            (_, None) => {
                let rule = grammar.rule(rules[0]);
                let message = format!("`{rule}` has no view: no alternative of it makes a node");
                errors.push(Diagnostic::error(DiagnosticKind::Value, rule.span(), message));
            }
        }
    }
}

fn check_labels(grammar: &Grammar, id: RuleId, errors: &mut Vec<Diagnostic>) {
    let rule = grammar.rule(id);
    let Some(&(_, first)) = rule.productions().iter().find_map(|&id| label(grammar, id)) else {
        return;
    };
    if !rule.has_node() {
        let message = format!("`{rule}` is inlined, so it has no node to label");
        let error = Diagnostic::error(DiagnosticKind::Value, first, message);
        return errors.push(error.with_help("remove `%inline`, or the labels"));
    }
    for &id in rule.productions() {
        if label(grammar, id).is_none() && single_rule(grammar, id).is_none() {
            let message = format!("this alternative of `{rule}` needs a label, as others have one");
            let help = "add `%as Name`; only an alternative that is a single rule needs none";
            let error =
                Diagnostic::error(DiagnosticKind::Value, grammar.production(id).span(), message);
            errors.push(error.with_label(first, "this label makes it an enum").with_help(help));
        }
    }
}

/// The groups of enum rules that passing alternatives join, each in the order of the grammar.
fn join(grammar: &Grammar, is_in_enum: &[bool]) -> Vec<Vec<RuleId>> {
    let mut neighbours = vec![Vec::new(); is_in_enum.len()];
    for id in grammar.productions() {
        let head = grammar.production(id).rule.index();
        if let Some(body) = single_rule(grammar, id).map(RuleId::index)
            && is_in_enum[head]
            && is_in_enum[body]
        {
            neighbours[head].push(body);
            neighbours[body].push(head);
        }
    }
    let (mut groups, mut group_of) = (Vec::new(), vec![None; is_in_enum.len()]);
    for rule in (0..is_in_enum.len()).filter(|&rule| is_in_enum[rule]) {
        let group = group_of[rule].unwrap_or(groups.len());
        if group == groups.len() {
            groups.push(Vec::new());
            let mut pending = vec![rule];
            while let Some(next) = pending.pop() {
                group_of[next] = Some(group);
                pending.append(&mut neighbours[next]);
            }
        }
        groups[group].push(RuleId::new(rule));
    }
    groups
}

/// The structs of the next enum. The unlabelled alternatives of a rule have its name as their label.
fn variants(syntax: &mut Syntax, rules: &[RuleId], errors: &mut Vec<Diagnostic>) -> Vec<usize> {
    let (grammar, owner) = (&syntax.written.clone(), Some(syntax.enums.len()));
    let (mut variants, mut by_label) = (Vec::new(), HashMap::new());
    for &id in rules.iter().flat_map(|&rule| grammar.rule(rule).productions()) {
        let production = grammar.production(id);
        let (name, span, whole_rule) = match (label(grammar, id), single_rule(grammar, id)) {
            (Some((name, span)), _) => (name.as_str(), *span, None),
            (None, None) => (grammar.name(production.rule), production.span, None),
            (None, Some(rule)) => match syntax.views[rule.index()] {
                Some(ViewId::Struct(index)) => (grammar.name(rule), production.span, Some(index)),
                _ => continue,
            },
        };
        let &mut (index, first) = by_label.entry(name).or_insert_with(|| {
            let index = whole_rule.unwrap_or_else(|| add_struct(syntax, name, owner));
            variants.push(index);
            (index, span)
        });
        if whole_rule.is_some() == syntax.structs[index].owner.is_some() {
            let message = format!(
                "`{}` would have two variants `{name}`: a rule and a label",
                grammar.name(rules[0])
            );
            let error = Diagnostic::redefinition(span, first, message);
            errors.push(error.with_help("choose another label"));
        } else if whole_rule.is_none() {
            add_alternative(syntax, index, id);
        }
    }
    variants
}

fn add_struct(syntax: &mut Syntax, label: &str, owner: Option<usize>) -> usize {
    let (label, productions, fields) = (label.to_owned(), Vec::new(), Vec::new());
    syntax.structs.push(Struct { label, owner, productions, fields });
    syntax.structs.len() - 1
}

fn add_alternative(syntax: &mut Syntax, index: usize, id: ProductionId) {
    syntax.structs[index].productions.push(id);
    syntax.nodes[id.index()] = Some(index);
}
