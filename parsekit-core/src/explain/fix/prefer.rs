//! Choosing one reading of an ambiguity with `%prefer`.

use super::{Edit, Fix, after_import, same_place};
use crate::explain::budget::Steps;
use crate::sorting::SharedSort;

use crate::explain::message::quote;
use crate::explain::search::{self, Graph};
use crate::explain::{Choice, Explanation};
use crate::grammar::{Grammar, ProductionId, RuleKind, TerminalId};
use crate::lr::{Conflict, Table};

/// With more alternatives to mark than this, the rules need rewriting.
pub(super) const MOST_MARKS: usize = 4;
/// From how many conflicts of a cause a lost sentence is sought, and with how many steps from each.
const MOST_SEARCHES: usize = 4;
const SEARCH_STEPS: usize = 60_000;

/// Marks the alternatives of one of the `shown` readings, if that settles all these conflicts.
/// `find_loss` gives an input that the marked grammar no longer accepts.
pub(in crate::explain) fn fix(
    table: &Table,
    members: &[usize],
    shown: &Explanation,
    dangles: bool,
    steps: &mut Steps,
    mut find_loss: impl FnMut(&Grammar) -> Option<String>,
) -> Option<Fix> {
    let (grammar, source) = (table.grammar(), table.grammar().as_written());
    let conflicts: Vec<_> = members.iter().map(|&index| &table.conflicts()[index]).collect();
    // An alternative that merely begins with the lookahead is a poor place for the mark.
    let only_begins = conflicts[0].shift_items().iter().any(|item| item.dot() == 0);
    let sides: &[usize] = match (dangles, only_begins) {
        (true, _) => &[0],
        (false, true) => &[1, 0],
        (false, false) => &[0, 1],
    };
    sides.iter().find_map(|&side| {
        let choice = shown.readings[side].choice;
        let marks = marks(grammar, &conflicts, choice)?;
        let changed = mark(&source, &marks, steps)?;
        if !conflicts.iter().all(|conflict| is_settled(&changed, conflict))
            || !is_preferred(&changed, conflicts[0], choice)
        {
            return None;
        }
        let (which, import) = (["first", "second"][side], after_import(grammar));
        let refuses = "which refuses any input that needs the other";
        let mut advice = match dangles {
            true => {
                format!("to give it to the inner one, as most languages do, add `%prefer`{import}")
            }
            false => format!(
                "change the rules so that only one reading is left; or always take the {which}\n\
                 with `%prefer`{import}, {refuses}"
            ),
        };
        match find_loss(&changed).as_deref().map(quote) {
            Some(input) if dangles => advice += &format!(",\n{refuses}, such as {input}"),
            Some(input) => advice += &format!(",\nsuch as {input}"),
            None => {}
        }
        let lines: Vec<_> = marks.iter().map(|&id| source.show(id) + " %prefer").collect();
        let edit = |&id: &ProductionId| Edit::after(source.production(id).span, " %prefer");
        Some(Fix::new(grammar, advice, &lines, marks.iter().map(edit).collect()))
    })
}

/// A sentence of the graph's grammar that the `changed` one refuses, from one of these conflicts.
pub(in crate::explain) fn lost_sentence(
    graph: &Graph<'_>,
    changed: &Grammar,
    members: &[usize],
    steps: &mut Steps,
) -> Option<Vec<TerminalId>> {
    let cost = super::inline::cost(graph.table);
    if cost >= steps.left() {
        return None;
    }
    steps.spend(cost);
    let table = Table::new(changed, graph.table.algorithm()).ok()?;
    let settled = Graph::new(&table);
    members.iter().take(MOST_SEARCHES).find_map(|&index| {
        let conflict = &graph.table.conflicts()[index];
        let granted = SEARCH_STEPS.min(steps.left() / 2);
        steps.lend(granted, |steps| search::lost_sentence(graph, &settled, conflict, steps))
    })
}

/// In each conflict, the written production in the position that `choice` has in the first.
fn marks(grammar: &Grammar, conflicts: &[&Conflict], choice: Choice) -> Option<Vec<ProductionId>> {
    let position = conflicts[0].reductions().iter().position(|&id| choice == Choice::Reduce(id));
    let mut marks = Vec::new();
    for conflict in conflicts {
        let id = match position {
            Some(position) => *conflict.reductions().get(position)?,
            None => conflict.shift_items().iter().max_by_key(|item| item.dot())?.production(),
        };
        if grammar.rule(grammar.production(id).rule).kind != RuleKind::Named {
            return None;
        }
        marks.push(grammar.written_id(id));
    }
    marks.shared_sort();
    marks.dedup();
    (marks.len() <= MOST_MARKS).then_some(marks)
}

/// The grammar with the marks. Its productions keep their ids.
fn mark(source: &Grammar, marks: &[ProductionId], steps: &mut Steps) -> Option<Grammar> {
    if !steps.spend(8 * source.productions().len()) && source.productions().len() > 500 {
        return None;
    }
    let mut draft = source.to_draft();
    for (id, production) in source.productions().zip(&mut draft.productions) {
        let (span, is_named) =
            (production.span, source.rule(production.rule).kind == RuleKind::Named);
        let is_marked = |&own: &_| own == id || same_place(source.production(own).span, span);
        production.prefer |= is_named && marks.iter().any(is_marked);
    }
    draft.finish_inlined().ok()
}

fn is_preferred(grammar: &Grammar, conflict: &Conflict, choice: Choice) -> bool {
    let is_marked = |id| grammar.production(id).prefer;
    match choice {
        Choice::Reduce(id) => is_marked(id),
        _ => conflict.shift_items().iter().any(|item| is_marked(item.production())),
    }
}

fn is_settled(grammar: &Grammar, conflict: &Conflict) -> bool {
    let choices = search::choices(conflict);
    let winners: Vec<_> = choices.iter().filter(|&&c| is_preferred(grammar, conflict, c)).collect();
    // Of three actions, the two losers could meet again in a state that IELR(1) splits off.
    matches!(winners[..], [winner] if *winner == Choice::Shift || choices.len() == 2)
}
