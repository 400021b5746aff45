//! Rules that derive themselves, so that a sentence has endlessly many derivations.

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::rust::Shape;
use crate::grammar::{Grammar, RuleId, RuleKind, Symbol};
use crate::sets::{Corner, Corners};
use crate::wording::enumerate;

/// The steps of a cycle that a message lists.
const MOST_STEPS: usize = 8;

/// Reports one cycle of each component, and returns by rule whether it is on one.
pub(super) fn check(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Vec<bool> {
    let corners = Corners::new(grammar, &|corner| corner.is_alone);
    for group in corners.groups() {
        diagnostics.push(report(grammar, group[0], &corners.cycle(group[0])));
    }
    corners.cyclic.iter().map(|corners| !corners.is_empty()).collect()
}

fn report(grammar: &Grammar, id: RuleId, cycle: &[Corner]) -> Diagnostic {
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
    for &Corner { production: id, position, .. } in cycle.iter().take(MOST_STEPS) {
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
        let mut line = grammar.show(id);
        if !others.is_empty() {
            line += &format!(", where {} can be empty", enumerate(&others, "and"));
        }
        lines.push(line);
    }
    if cycle.len() > MOST_STEPS {
        lines.push(format!("and {} more steps", cycle.len() - MOST_STEPS));
    }
    let message = format!("`{rule}` derives itself, so a parser could reduce it for ever");
    let span = grammar.production(cycle[0].production).span;
    Diagnostic::error(DiagnosticKind::CyclicRule, span, message)
        .with_note(format!("the cycle is\n  {}", lines.join("\n  ")))
        .with_help("remove an alternative of the cycle, or make one take at least one token")
}
