//! Finds the reductions that must wait for the answer of a `%when` condition.
//!
//! A parser asks a condition once it has made the reductions on which the token's kinds agree.
//! Any other reduction before that token comes later, so its action cannot bear on the answer.

use std::collections::HashSet;

use super::{Action, StateId, Table};
use crate::grammar::{ProductionId, TerminalId};
use crate::sorting::SharedSort;

impl Table {
    /// Each production that may be reduced after a condition was asked, with the condition's token.
    #[doc(hidden)]
    pub fn late_reductions(&self) -> Vec<(ProductionId, TerminalId)> {
        let grammar = self.grammar();
        let mut late = Vec::new();
        for token in grammar.terminals() {
            let Some(base) = grammar.terminal(token).base else { continue };
            let mut pending = Vec::new();
            for state in self.states() {
                if let (Some(one), Some(other)) =
                    (self.action(state, base), self.action(state, token))
                    && one != other
                {
                    pending.extend([(state, base), (state, token)]);
                }
            }
            let (predecessors, mut seen) = (self.predecessors(), HashSet::new());
            while let Some((state, terminal)) = pending.pop() {
                if let Some(Action::Reduce(id)) = self.action(state, terminal)
                    && seen.insert((state, terminal))
                {
                    late.push((id, token));
                    let production = grammar.production(id);
                    let exposed = states_below(&predecessors, state, production.symbols.len());
                    let next = exposed.into_iter().filter_map(|it| self.goto(it, production.rule));
                    pending.extend(next.map(|state| (state, terminal)));
                }
            }
        }
        late
    }

    /// By state, those with a transition to it.
    pub(super) fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = vec![Vec::new(); self.states().len()];
        for state in self.states() {
            for &(_, target) in self.automaton().state(state).transitions() {
                predecessors[target.index()].push(state);
            }
        }
        predecessors
    }
}

/// The states that can lie `distance` below this one on a stack.
pub(super) fn states_below(
    predecessors: &[Vec<StateId>],
    state: StateId,
    distance: usize,
) -> Vec<StateId> {
    let mut states = vec![state];
    for _ in 0..distance {
        states = states.iter().flat_map(|state| &predecessors[state.index()]).copied().collect();
        states.shared_sort();
        states.dedup();
    }
    states
}
