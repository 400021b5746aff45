//! What the two constructions that split LR(0) states share.

use std::ops::Range;

use super::budget::SizeBudget;
use super::lalr::Flow;
use super::{State, StateId};
use crate::diagnostic::GrammarError;
use crate::grammar::Grammar;
use crate::sets::{BitSet, TerminalSet, solve};

/// The LR(0) states, with each slot's lookaheads as a function of the kernel's.
pub(super) struct Cores<'a> {
    pub states: &'a [State],
    pub flow: &'a Flow,
    /// By node: the lookaheads that it has in every copy of its state.
    always: Vec<TerminalSet>,
    /// By node: the kernel items whose lookaheads it has as well.
    inherited: Vec<BitSet>,
}

impl<'a> Cores<'a> {
    pub fn new(
        states: &'a [State],
        flow: &'a Flow,
        budget: &mut SizeBudget<'_>,
    ) -> Result<Self, GrammarError> {
        budget.spend_on_sets(flow.read.len())?;
        let mut always = flow.read.clone();
        solve(&mut always, &flow.includes);
        let mut cores = Self { states, flow, always, inherited: Vec::new() };
        cores.inherited.resize(flow.read.len(), BitSet::default());
        for (core, state) in states.iter().enumerate() {
            let nodes = cores.nodes(core);
            budget.spend(nodes.len() * (state.kernel.len() / 8))?;
            for item in 0..state.kernel.len() {
                cores.inherited[nodes.start + item].insert(item);
            }
        }
        solve(&mut cores.inherited, &flow.includes);
        Ok(cores)
    }

    /// Finds lookaheads that a kernel item has by whichever path it is reached. That settles most
    /// inadequacies on the spot: tracing them back would take cubic time in the operators.
    pub fn add_certain_lookaheads(&mut self, grammar: &Grammar) {
        let every: TerminalSet = grammar.terminals().collect();
        let mut edges = vec![Vec::new(); self.always.len()];
        self.flow.add_transition_edges(self.states, &mut edges);
        // A node with no edge is a goto or a start item, where paths begin.
        let at_origin = |(always, edges): (_, &Vec<u32>)| match edges.is_empty() {
            true => every.difference(always),
            false => TerminalSet::new(),
        };
        let mut may_lack: Vec<_> = self.always.iter().zip(&edges).map(at_origin).collect();
        solve(&mut may_lack, &edges);
        self.always = may_lack.into_iter().map(|lacking| every.difference(&lacking)).collect();
        solve(&mut self.always, &self.flow.includes);
    }

    pub fn nodes(&self, core: usize) -> Range<usize> {
        let first = &self.flow.first_node;
        first[core]..first.get(core + 1).copied().unwrap_or(self.always.len())
    }

    /// The lookaheads that a slot always has, and the kernel items that give it more.
    #[inline]
    pub fn slot(&self, core: usize, slot: u32) -> (&TerminalSet, &BitSet) {
        let node = self.flow.first_node.as_slice()[core] + slot as usize;
        (&self.always.as_slice()[node], &self.inherited.as_slice()[node])
    }

    /// For each transition: its target, and the slots that the target's kernel comes from.
    pub fn moves(&self, core: usize) -> impl Iterator<Item = (usize, &'a [u32])> + use<'a> {
        let (states, mut rest) = (self.states, self.flow.sources[core].as_slice());
        states[core].transitions.iter().map(move |(_, target)| {
            let sources;
            (sources, rest) = rest.split_at(states[target.index()].kernel.len());
            (target.index(), sources)
        })
    }

    /// Pays for one more copy of a state, and for the edges that will give it lookaheads.
    pub fn pay_for_copy(
        &self,
        core: usize,
        budget: &mut SizeBudget<'_>,
    ) -> Result<(), GrammarError> {
        let state = &self.states[core];
        let edges = self.flow.sources[core].len();
        budget.spend(state.kernel.len() * 12 + state.transitions.len() * 16 + edges * 8)
    }

    /// The states for the copies that the first `starts` lead to, numbered breadth first.
    pub fn unfold(&self, copies: &[Isocore], starts: usize) -> Vec<State> {
        let mut order: Vec<_> = (0..starts).collect();
        let mut numbers: Vec<_> = order.iter().map(|&start| Some(StateId::new(start))).collect();
        numbers.resize(copies.len(), None);
        let mut states = Vec::new();
        while let Some(&next) = order.get(states.len()) {
            let Isocore { core, targets } = &copies[next];
            let mut state = self.states[*core].clone();
            for (transition, &target) in state.transitions.iter_mut().zip(targets) {
                transition.1 = *numbers[target as usize].get_or_insert_with(|| {
                    order.push(target as usize);
                    StateId::new(order.len() - 1)
                });
            }
            states.push(state);
        }
        states
    }
}

/// A copy of an LR(0) state.
pub(super) struct Isocore {
    pub core: usize,
    /// For each transition of the core, the copy that it leads to.
    pub targets: Vec<u32>,
}
