//! Lookaheads by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
//!
//! Their relations *includes* and *lookback* follow a production through several states. Here
//! kernel items are nodes beside the gotos, so an edge spans one transition at most, and every
//! item gets its lookaheads. On split states the result is that of IELR(1) or canonical LR(1).

use super::State;
use super::budget::SizeBudget;
use super::item::Numbering;
use crate::diagnostic::GrammarError;
use crate::grammar::{Symbol, TerminalId};
use crate::sets::{TerminalSet, solve};

/// How lookaheads flow through an automaton.
///
/// A state's *slots* are its kernel items, then its gotos; the goto on `A` stands for all the
/// closure items of `A`. The slots of all states, one after another, are the *nodes*.
#[derive(Default)]
pub(super) struct Flow {
    /// By state: its first node.
    pub first_node: Vec<usize>,
    /// By state: for each transition and each kernel item of its target, the slot it comes from.
    pub sources: Vec<Vec<u32>>,
    /// By state: the slot of each reduction.
    pub reduced: Vec<Vec<u32>>,
    /// By node: the terminals read right after it.
    pub read: Vec<TerminalSet>,
    /// By node: the nodes of the same state whose lookaheads it includes.
    pub includes: Vec<Vec<u32>>,
}

impl Flow {
    pub fn new(
        states: &[State],
        numbering: &Numbering,
        budget: &mut SizeBudget<'_>,
    ) -> Result<Self, GrammarError> {
        let slots = |state: &State| state.kernel.len() + state.gotos().count();
        let sets = states.iter().map(|state| 2 * slots(state) + state.reductions.len() + 1);
        budget.spend_on_sets(sets.sum())?;
        let read_in = read_sets(states, &numbering.nullable);
        let (mut flow, end) = (Self::default(), TerminalSet::from_iter([TerminalId::END]));
        let mut slots = Slots {
            numbering,
            of_item: vec![0; numbering.items.len()],
            of_rule: vec![0; numbering.initial.len()],
        };
        for state in states {
            let first = flow.read.len();
            flow.first_node.push(first);
            for (slot, &item) in state.kernel.iter().enumerate() {
                let number = numbering.number(item);
                slots.of_item[number] = slot as u32;
                let is_augmented = numbering.items[number].is_augmented;
                flow.read.push(if is_augmented { end.clone() } else { TerminalSet::new() });
            }
            for (rule, target) in state.gotos() {
                slots.of_rule[rule.index()] = (flow.read.len() - first) as u32;
                flow.read.push(read_in[target.index()].clone());
            }
            flow.includes.resize(flow.read.len(), Vec::new());
            flow.link(state, first, states, &slots);
        }
        Ok(flow)
    }

    fn link(&mut self, state: &State, first: usize, states: &[State], slots: &Slots<'_>) {
        let numbering = slots.numbering;
        let mut sources = Vec::with_capacity(state.transitions.len());
        for &(symbol, target) in &state.transitions {
            for &item in &states[target.index()].kernel {
                let number = numbering.number(item);
                let source = slots.of(number - 1);
                sources.push(source);
                if let Symbol::Rule(rule) = symbol
                    && numbering.items[number].can_end
                {
                    let goto = first + slots.of_rule[rule.index()] as usize;
                    self.includes[goto].push(first as u32 + source);
                }
            }
        }
        self.sources.push(sources);
        let reduced = state.reductions.iter().map(|reduction| {
            let mut number = numbering.first[reduction.production.index()] as usize;
            while numbering.items[number].next.is_some() {
                number += 1;
            }
            slots.of(number)
        });
        self.reduced.push(reduced.collect());
    }

    /// Adds an edge from each kernel item to the slots of earlier states that it comes from.
    pub fn add_transition_edges(&self, states: &[State], edges: &mut [Vec<u32>]) {
        let first_node = self.first_node.as_slice();
        for (index, state) in states.iter().enumerate() {
            let sources = self.sources[index].as_slice();
            let (first, mut next) = (first_node[index] as u32, 0);
            for (_, target) in &state.transitions {
                let mut node = first_node[target.index()];
                let end = next + states[target.index()].kernel.len();
                while next < end {
                    edges[node].push(first + sources[next]);
                    (node, next) = (node + 1, next + 1);
                }
            }
        }
    }

    /// Gives every slot and every reduction its lookaheads.
    pub fn assign_lookaheads(&self, states: &mut [State]) {
        let mut edges = self.includes.clone();
        self.add_transition_edges(states, &mut edges);
        let mut lookaheads = self.read.clone();
        solve(&mut lookaheads, &edges);
        for (index, state) in states.iter_mut().enumerate().rev() {
            state.lookaheads = lookaheads.drain(self.first_node[index]..).collect();
            for (reduction, &slot) in state.reductions.iter_mut().zip(&self.reduced[index]) {
                reduction.lookaheads = state.lookaheads[slot as usize].clone();
            }
        }
    }
}

/// The slot of each item of the current state.
struct Slots<'a> {
    numbering: &'a Numbering,
    of_item: Vec<u32>,
    of_rule: Vec<u32>,
}

impl Slots<'_> {
    #[inline(always)]
    fn of(&self, number: usize) -> u32 {
        let item = &self.numbering.items.as_slice()[number];
        if item.item.dot() > 0 || item.is_augmented {
            self.of_item.as_slice()[number]
        } else {
            self.of_rule.as_slice()[item.rule]
        }
    }
}

/// The paper's *Read* set of a goto depends only on its target, so there is one for each state.
fn read_sets(states: &[State], nullable: &[bool]) -> Vec<TerminalSet> {
    let mut read: Vec<_> = states.iter().map(State::shifted).collect();
    solve(&mut read, &nullable_gotos(states, nullable));
    read
}

/// By state: the targets of its gotos on nullable rules. This is the relation *reads*.
pub(super) fn nullable_gotos(states: &[State], nullable: &[bool]) -> Vec<Vec<u32>> {
    let targets = |state: &State| {
        let gotos = state.gotos().filter(|(rule, _)| nullable[rule.index()]);
        gotos.map(|(_, target)| target.index() as u32).collect()
    };
    states.iter().map(targets).collect()
}
