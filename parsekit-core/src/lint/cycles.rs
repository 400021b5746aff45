//! Rules that derive themselves, so that a sentence has endlessly many derivations.

use std::collections::HashMap;

use super::enumerate;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::rust::Shape;
use crate::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol};
use crate::sets::components;
use crate::sets::derives;

/// A production that derives just the rule at this position, all else in it being nullable.
type Step = (ProductionId, usize);

/// The steps of a cycle that a message lists.
const MOST_STEPS: usize = 8;

/// Reports one cycle of each component, and returns by rule whether it is on one.
pub(super) fn check(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Vec<bool> {
    let steps = unit_steps(grammar);
    let edges: Vec<Vec<_>> =
        steps.iter().map(|steps| steps.iter().map(|&(target, _)| target).collect()).collect();
    let component = components(&edges);
    let mut has_cycle = vec![false; edges.len()];
    for rule in grammar.rules().map(RuleId::index) {
        if component[rule] == rule && edges[rule].iter().any(|&to| component[to] == rule) {
            has_cycle[rule] = true;
            let cycle = shortest_cycle(&steps, &component, rule);
            diagnostics.push(report(grammar, RuleId::new(rule), &cycle));
        }
    }
    component.iter().map(|&least| has_cycle[least]).collect()
}

fn unit_steps(grammar: &Grammar) -> Vec<Vec<(usize, Step)>> {
    let nullable = derives::nullable(grammar);
    let is_solid = |symbol: &Symbol| !matches!(symbol, Symbol::Rule(r) if nullable[r.index()]);
    let mut steps = vec![Vec::new(); nullable.len()];
    for id in grammar.productions() {
        let production = grammar.production(id);
        let solid = production.symbols.iter().filter(|symbol| is_solid(symbol)).count();
        for (position, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Rule(rule) = symbol
                && solid == usize::from(is_solid(symbol))
            {
                steps[production.rule.index()].push((rule.index(), (id, position)));
            }
        }
    }
    steps
}

fn shortest_cycle(steps: &[Vec<(usize, Step)>], component: &[usize], root: usize) -> Vec<Step> {
    let mut reached_by = HashMap::new();
    let (mut queue, mut next) = (vec![root], 0);
    while !reached_by.contains_key(&root) {
        let from = queue[next];
        next += 1;
        for &(to, step) in steps[from].iter().filter(|(to, _)| component[*to] == root) {
            reached_by.entry(to).or_insert_with(|| {
                queue.push(to);
                (from, step)
            });
        }
    }
    let (mut cycle, mut rule) = (Vec::new(), root);
    while cycle.is_empty() || rule != root {
        let (from, step) = reached_by[&rule];
        cycle.push(step);
        rule = from;
    }
    cycle.reverse();
    cycle
}

fn report(grammar: &Grammar, id: RuleId, cycle: &[Step]) -> Diagnostic {
    let rule = grammar.rule(id);
    if let (Shape::OneOrMore(element), 1) = (rule.code.shape, cycle.len()) {
        let element = grammar.spell(element);
        let message = format!("this repeats `{element}`, which can be empty");
        return Diagnostic::error(DiagnosticKind::CyclicRule, rule.span, message)
            .with_note("an empty item could be repeated any number of times")
            .with_help("repeat only what takes at least one token; `$(...)*` allows no items");
    }
    let (mut lines, mut outermost) = (Vec::new(), None);
    let is_helper =
        |symbol| matches!(symbol, Symbol::Rule(r) if grammar.rule(r).kind == RuleKind::Helper);
    for &(id, position) in cycle.iter().take(MOST_STEPS) {
        let production = grammar.production(id);
        // The rules that one `$(...)` is made of get one line.
        if is_helper(production.rule.into()) {
            let (whole, part) =
                (*outermost.get_or_insert(production.rule), production.symbols[position]);
            if !is_helper(part) {
                lines.push(format!("{} can be just {}", grammar.name(whole), grammar.spell(part)));
                outermost = None;
            }
            continue;
        }
        let others = production.symbols.iter().enumerate().filter(|other| other.0 != position);
        let mut others: Vec<_> = others.map(|(_, &symbol)| grammar.spell(symbol)).collect();
        others.dedup();
        lines.push(match others.is_empty() {
            true => grammar.show(id),
            false => {
                format!("{}, where {} can be empty", grammar.show(id), enumerate(&others, "and"))
            }
        });
    }
    if cycle.len() > MOST_STEPS {
        lines.push(format!("and {} more steps", cycle.len() - MOST_STEPS));
    }
    let message = format!("`{rule}` derives itself, so a parser could reduce it for ever");
    Diagnostic::error(DiagnosticKind::CyclicRule, grammar.production(cycle[0].0).span, message)
        .with_note(format!("the cycle is\n  {}", lines.join("\n  ")))
        .with_help("remove an alternative of the cycle, or make one take at least one token")
}
