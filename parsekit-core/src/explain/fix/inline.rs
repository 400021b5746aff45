//! Inlining the rules that the parser must recognise too early. Each guess is checked by building
//! the table again.

use std::collections::HashSet;

use super::{Edit, Fix, after_import, same_place};
use crate::explain::budget::Steps;
use crate::sorting::SharedSort;

use crate::grammar::{Grammar, ProductionId, RuleId, RuleKind, TerminalId};
use crate::limits::Limit;
use crate::lr::{Conflict, Table};
use crate::wording::enumerate;

/// Inlining may move a conflict to the rules around; it is followed so many times.
const ROUNDS: usize = 3;
/// How many times the productions and states may grow. More would be poor advice, and slow.
const GROWTH: usize = 4;

/// What identifies a conflict before and after more rules are inlined.
#[derive(PartialEq, Eq, Hash)]
struct Signature {
    terminal: TerminalId,
    /// Productions of the grammar as written, whose ids inlining keeps.
    reduced: Vec<ProductionId>,
    has_shift: bool,
}

fn signature(grammar: &Grammar, conflict: &Conflict) -> Signature {
    let mut reduced: Vec<_> =
        conflict.reductions().iter().map(|&p| grammar.written_id(p)).collect();
    reduced.shared_sort();
    Signature { terminal: conflict.terminal(), reduced, has_shift: conflict.is_shift_reduce() }
}

/// The rules to inline so that these conflicts go, and no new one comes.
pub(in crate::explain) fn fix(
    table: &Table,
    members: &[usize],
    cost: usize,
    steps: &mut Steps,
) -> Option<Fix> {
    let (grammar, conflicts) = (table.grammar(), table.conflicts());
    let source = grammar.as_written();
    let mut unsolved: Vec<_> = members.iter().map(|&i| signature(grammar, &conflicts[i])).collect();
    let (mut rules, mut others) = (Vec::new(), None);
    for _ in 0..ROUNDS {
        let known = rules.len();
        for &id in unsolved.iter().flat_map(|signature| &signature.reduced) {
            let head = source.production(id).rule;
            if !rules.contains(&head) && can_inline(&source, head) {
                rules.push(head);
            }
        }
        if rules.len() == known || cost > steps.left() {
            return None;
        }
        steps.spend(cost);
        let others = others.get_or_insert_with(|| {
            let mut all: HashSet<_> = conflicts.iter().map(|c| signature(grammar, c)).collect();
            unsolved.iter().for_each(|own| _ = all.remove(own));
            all
        });
        let changed = rebuild(table, &rules)?;
        let remaining = changed.conflicts().iter().map(|c| signature(changed.grammar(), c));
        unsolved = remaining.filter(|signature| !others.contains(signature)).collect();
        if unsolved.is_empty() {
            rules.shared_sort();
            let names: Vec<_> =
                rules.iter().map(|&id| format!("`{}`", source.rule(id).base_name())).collect();
            let (names, import) = (enumerate(&names, "and"), after_import(grammar));
            let advice = format!("inline {names}{import}, so that the parser can decide later");
            let (lines, edits): (Vec<_>, _) = rules.iter().map(|&id| change(&source, id)).unzip();
            return Some(Fix::new(grammar, advice, &lines, edits));
        }
    }
    None
}

/// The steps that building the table is worth.
pub(in crate::explain) fn cost(table: &Table) -> usize {
    let states = table.states().map(|state| table.automaton().state(state));
    states.map(|state| 16 + 2 * state.transitions().len()).sum::<usize>()
        + 4 * table.conflicts().len()
}

fn can_inline(source: &Grammar, id: RuleId) -> bool {
    let rule = source.rule(id);
    let uses_itself = |&p: &ProductionId| source.production(p).symbols.contains(&id.into());
    rule.kind == RuleKind::Named
        && !source.starts().contains(&id)
        && !rule.productions.iter().any(uses_itself)
}

fn rebuild(table: &Table, rules: &[RuleId]) -> Option<Table> {
    let source = table.grammar().as_written();
    let mut draft = source.to_draft();
    for (id, rule) in source.rules().zip(&mut draft.rules) {
        let is_chosen = |&own: &RuleId| own == id || same_place(source.rule(own).span, rule.span);
        rule.inline |= rules.iter().any(is_chosen);
    }
    let sizes = [
        (Limit::Productions, table.grammar().productions().len().max(draft.productions.len())),
        (Limit::States, table.states().len()),
    ];
    for (limit, size) in sizes {
        let most = draft.limits.get(limit).min(size * GROWTH + 200);
        draft.limits = draft.limits.with(limit, most);
    }
    Table::new(&draft.finish_inlined().ok()?, table.algorithm()).ok()
}

/// How the rule should begin, and the edit that makes it so.
pub(super) fn change(source: &Grammar, id: RuleId) -> (String, Edit) {
    let rule = source.rule(id);
    let body = |&p: &ProductionId| source.show(p)[rule.name.len() + " -> ".len()..].to_owned();
    let is_bare =
        |&p: &ProductionId| source.production(p).prec.is_none() && !source.production(p).prefer;
    let is_short = rule.productions.len() <= 4 && rule.productions.iter().all(is_bare);
    let body = match is_short && rule.code.value_type.is_none() && rule.code.arguments.is_empty() {
        true => format!(
            "{rule} -> {};",
            rule.productions.iter().map(body).collect::<Vec<_>>().join(" | ")
        ),
        false => format!("{} ...", rule.base_name()),
    };
    (format!("%inline {body}"), Edit::before(rule.span, "%inline "))
}
