//! Inlines more optional parts where conflicts call for it.
//!
//! Each inlined option doubles its alternative, so at first only a few are, and the others stay
//! rules. If the parser then has a conflict over such a rule, that use of it is inlined too, and
//! the table is built again. A grammar whose options are all inlined builds no table here.

use std::collections::HashSet;

use super::conditions::states_below;
use super::{Conflict, Item, StateId, Table};
use crate::diagnostic::GrammarError;
use crate::grammar::rust::Origin;
use crate::grammar::{Draft, Grammar, ProductionId, Symbol};

/// How often the table is built again. Each round inlines all that its conflicts call for.
const MOST_ROUNDS: usize = 16;
/// The productions that may be added. Past this, a conflict is the better message.
const MOST_ADDED: usize = 5000;

/// A production of the grammar as written, and a position in its body.
type Place = (ProductionId, usize);

/// Completes a grammar, with the inlining that leaves the fewest causes of conflict.
pub(crate) fn finish(draft: Draft) -> Result<Grammar, GrammarError> {
    let mut grammar = draft.finish_inlined()?;
    if !grammar.algorithm().is_lr() || grammar.rules().all(|id| !grammar.rule(id).inline) {
        return Ok(grammar);
    }
    let most_productions = grammar.productions().len() + MOST_ADDED;
    let mut best = (usize::MAX, grammar.clone());
    for _ in 0..MOST_ROUNDS {
        let Ok(table) = Table::new(&grammar, grammar.algorithm()) else { break };
        if table.conflict_count() == grammar.expected_conflicts().unwrap_or(0) {
            return Ok(grammar);
        }
        let causes = distinct_conflicts(&table);
        if causes < best.0 {
            best = (causes, grammar.clone());
        }
        let places = places_to_inline(&table);
        if places.is_empty() {
            break;
        }
        let mut draft = grammar.as_written().to_draft();
        for (id, position) in places {
            draft.productions[id.index()].must_inline.push(position);
        }
        match draft.finish_inlined() {
            Ok(next) if next.productions().len() <= most_productions => grammar = next,
            _ => break,
        }
    }
    Ok(best.1)
}

/// Counts the conflicts, but those in the copies of one alternative only once.
fn distinct_conflicts(table: &Table) -> usize {
    let written = |&id: &ProductionId| table.grammar().written_id(id);
    let key = |c: &Conflict| (c.terminal, c.reductions.iter().map(written).collect::<Vec<_>>());
    table.counted_conflicts().map(key).collect::<HashSet<_>>().len()
}

/// The uses of helper rules that have a part in a conflict.
fn places_to_inline(table: &Table) -> HashSet<Place> {
    let grammar = table.grammar();
    let predecessors = table.predecessors();
    let mut items = HashSet::new();
    for conflict in table.counted_conflicts() {
        let users = |item| users(table, &predecessors, conflict.state, item);
        for &id in &conflict.reductions {
            let symbols = &grammar.production(id).symbols;
            // The helper has to be recognised too early.
            for (target, user) in users(Item::new(id, symbols.len())) {
                if table.action(target, conflict.terminal).is_some() {
                    items.insert(user);
                }
            }
            // The helper holds the operator whose precedence the alternative should have.
            let operators = (0..symbols.len()).filter(|&at| has_operator(grammar, symbols[at]));
            items.extend(operators.map(|at| Item::new(id, at + 1)));
        }
        // The `%prefer` of an alternative does not reach into its helpers.
        let shifting = conflict.shift_items.iter().flat_map(|&item| users(item)).map(|user| user.1);
        items.extend(shifting.filter(|user| grammar.production(user.production()).prefer));
    }
    let place = |item: Item| written_places(&grammar.origin(item.production()))[item.dot() - 1];
    items.into_iter().map(place).collect()
}

/// If this item of the state belongs to a helper that could be inlined: the items whose dot passes
/// that helper once it is reduced, with their states.
fn users(
    table: &Table,
    predecessors: &[Vec<StateId>],
    state: StateId,
    item: Item,
) -> Vec<(StateId, Item)> {
    let helper = table.grammar().production(item.production()).rule;
    if !table.grammar().rule(helper).inline {
        return Vec::new();
    }
    let starts = states_below(predecessors, state, item.dot());
    let targets = starts.into_iter().filter_map(|start| table.goto(start, helper));
    let kernel = |target| table.automaton().state(target).kernel();
    targets.flat_map(|target| kernel(target).iter().map(move |&user| (target, user))).collect()
}

/// Whether this is a helper that could be inlined, and has a terminal with a precedence.
fn has_operator(grammar: &Grammar, symbol: Symbol) -> bool {
    let Symbol::Rule(id) = symbol else { return false };
    let is_ranked = |&id: &ProductionId| grammar.production(id).precedence.is_some();
    grammar.rule(id).inline && grammar.rule(id).productions.iter().any(is_ranked)
}

/// Where each symbol of an inlined production was written.
fn written_places(origin: &Origin) -> Vec<Place> {
    let mut places = Vec::new();
    for (position, part) in origin.inlined.iter().enumerate() {
        match part {
            Some(inner) => places.extend(written_places(inner)),
            None => places.push((origin.production, position)),
        }
    }
    places
}
