//! LR states as lines of text, and as a graph.

use std::collections::BTreeSet;

use parsekit::lr::{Automaton, StateId, Table};

use super::graph::{Graph, State};

/// How much of a state to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// The kernel items, without lookaheads.
    Cores,
    Kernel,
    Closure,
}

pub fn item_lines(automaton: &Automaton, id: StateId, detail: Detail) -> Vec<String> {
    let grammar = automaton.grammar();
    let items = match detail {
        Detail::Closure => automaton.items(id),
        Detail::Cores | Detail::Kernel => automaton.state(id).kernel().into(),
    };
    let line = |item| match automaton.lookaheads(id, item).filter(|_| detail != Detail::Cores) {
        Some(lookaheads) => format!("{}  {}", item.show(grammar), lookaheads.show(grammar)),
        None => item.show(grammar),
    };
    items.into_iter().map(line).collect()
}

/// A state, the states that lead to it and those that it leads to.
fn neighbourhood(automaton: &Automaton, centre: StateId) -> BTreeSet<StateId> {
    let targets = |id| automaton.state(id).transitions().iter().map(|&(_, target)| target);
    let sources = automaton.states().filter(|&id| targets(id).any(|target| target == centre));
    sources.chain(targets(centre)).chain([centre]).collect()
}

/// The whole automaton, or the transitions into and out of one state. Conflicts are marked.
pub fn graph(table: &Table, centre: Option<StateId>, detail: Detail) -> Graph {
    let (automaton, grammar) = (table.automaton(), table.grammar());
    let ids = centre.map_or_else(|| table.states().collect(), |id| neighbourhood(automaton, id));
    let conflicted: BTreeSet<_> = table.conflicts().iter().map(|it| it.state()).collect();
    let mut graph = Graph::default();
    for &id in &ids {
        let state = automaton.state(id);
        graph.states.push(State {
            number: id.index(),
            title: format!("state {id}"),
            lines: item_lines(automaton, id, detail),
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
