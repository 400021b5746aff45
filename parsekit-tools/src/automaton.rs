//! LR states as text, as JSON and as a graph.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use parsekit::lr::{Automaton, Item, StateId, Table};
use serde_json::{Value, json};

use crate::draw::graph::{Graph, Vertex};
use crate::json::{names, write_with_list};

/// How much of a state to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// The kernel items, without lookaheads.
    Cores,
    /// The kernel items.
    Kernel,
    /// The kernel items, and those that closure adds.
    Closure,
}

fn items(automaton: &Automaton, id: StateId, detail: Detail) -> Vec<Item> {
    match detail {
        Detail::Closure => automaton.items(id),
        Detail::Cores | Detail::Kernel => automaton.state(id).kernel().into(),
    }
}

fn item_lines(automaton: &Automaton, id: StateId, detail: Detail) -> Vec<String> {
    let grammar = automaton.grammar();
    let line = |item| match automaton.lookaheads(id, item).filter(|_| detail != Detail::Cores) {
        Some(lookaheads) => format!("{}  {}", item.show(grammar), lookaheads.show(grammar)),
        None => item.show(grammar),
    };
    items(automaton, id, detail).into_iter().map(line).collect()
}

/// Writes each state's items, transitions and conflicts.
pub fn write(out: &mut dyn Write, table: &Table, ids: &[StateId], detail: Detail) -> fmt::Result {
    let (automaton, grammar, conflicts) = (table.automaton(), table.grammar(), table.conflicts());
    for (index, &id) in ids.iter().enumerate() {
        let mut lines = item_lines(automaton, id, detail);
        for &(symbol, target) in automaton.state(id).transitions() {
            lines.push(format!("on {} go to {target}", grammar.spell(symbol)));
        }
        let own = &conflicts[conflicts.partition_point(|conflict| conflict.state() < id)..];
        for conflict in own.iter().take_while(|conflict| conflict.state() == id) {
            lines.push(conflict.show(grammar).replace('\n', "\n  "));
        }
        let gap = if index == 0 { "" } else { "\n" };
        writeln!(out, "{gap}state {id}\n  {}", lines.join("\n  "))?;
    }
    Ok(())
}

/// Writes an object with the keys `algorithm` and `states`.
pub fn write_json(
    out: &mut dyn Write,
    table: &Table,
    ids: &[StateId],
    detail: Detail,
) -> fmt::Result {
    let states = ids.iter().map(|&id| state_json(table.automaton(), id, detail));
    write_with_list(out, json!({ "algorithm": table.algorithm().name() }), "states", states)
}

fn state_json(automaton: &Automaton, id: StateId, detail: Detail) -> Value {
    let (grammar, state) = (automaton.grammar(), automaton.state(id));
    let item = |item: Item| {
        let production = grammar.production(item.production());
        json!({
            "rule": grammar.name(production.rule()),
            "body": names(grammar, production.symbols().iter().copied()),
            "dot": item.dot(),
            "lookaheads": automaton.lookaheads(id, item).map(|set| names(grammar, set.iter())),
        })
    };
    let transitions = state.transitions().iter().map(
        |&(symbol, target)| json!({ "symbol": grammar.name(symbol), "target": target.index() }),
    );
    json!({
        "state": id.index(),
        "accepts": state.accepts(),
        "items": items(automaton, id, detail).into_iter().map(item).collect::<Value>(),
        "transitions": transitions.collect::<Value>(),
    })
}

/// A state, the states that lead to it and those that it leads to.
fn neighbourhood(automaton: &Automaton, centre: StateId) -> BTreeSet<StateId> {
    let targets = |id| automaton.state(id).transitions().iter().map(|&(_, target)| target);
    let sources = automaton.states().filter(|&id| targets(id).any(|target| target == centre));
    sources.chain(targets(centre)).chain([centre]).collect()
}

/// The whole automaton, or the transitions into and out of the state `centre`. States that have a
/// conflict are marked.
pub fn graph(table: &Table, centre: Option<StateId>, detail: Detail) -> Graph {
    let (automaton, grammar) = (table.automaton(), table.grammar());
    let ids = centre.map_or_else(|| table.states().collect(), |id| neighbourhood(automaton, id));
    let conflicted: BTreeSet<_> = table.conflicts().iter().map(|it| it.state()).collect();
    let mut graph = Graph::default();
    for &id in &ids {
        let state = automaton.state(id);
        graph.states.push(Vertex {
            number: id.index(),
            title: format!("state {id}"),
            lines: item_lines(automaton, id, detail),
            moves: Vec::new(),
            is_start: id.index() < grammar.starts().len(),
            accepts: state.accepts(),
            is_marked: conflicted.contains(&id),
        });
        for &(symbol, target) in state.transitions() {
            if centre.is_none_or(|centre| id == centre || target == centre) {
                graph.add_edge(id.index(), target.index(), grammar.spell(symbol));
            }
        }
    }
    graph
}
