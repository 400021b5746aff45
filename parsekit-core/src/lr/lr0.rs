//! The canonical collection of sets of LR(0) items, numbered breadth first.

use super::budget::SizeBudget;
use super::item::Numbering;
use super::{Reduction, State, StateId};
use crate::diagnostic::GrammarError;
use crate::grammar::{Grammar, Symbol};
use crate::interner::Interner;
use crate::sets::TerminalSet;

/// The states, whose reductions have no lookaheads yet.
pub(super) fn collection(
    grammar: &Grammar,
    numbering: &Numbering,
    budget: &mut SizeBudget<'_>,
) -> Result<Vec<State>, GrammarError> {
    let terminals = grammar.terminals().len();
    let mut builder = Builder {
        numbering,
        terminals,
        kernels: Interner::new(),
        lone_kernels: vec![None; numbering.items.len()],
        moved: vec![Vec::new(); terminals + numbering.initial.len()],
        items: Vec::new(),
    };
    for start in grammar.augmented_productions() {
        builder.kernels.intern(&[numbering.first[start.index()]]);
    }
    let mut states = Vec::new();
    while states.len() < builder.kernels.len() {
        budget.check_states(builder.kernels.len())?;
        let state = builder.expand(states.len());
        // An item costs an edge of the lookahead relations, and perhaps a place in a kernel.
        budget.spend(state.transitions.len() * 12 + builder.items.len() * 12)?;
        states.push(state);
    }
    Ok(states)
}

struct Builder<'a> {
    numbering: &'a Numbering,
    terminals: usize,
    kernels: Interner,
    /// By item: the state with just that kernel. Most transitions find theirs without hashing.
    lone_kernels: Vec<Option<StateId>>,
    /// By symbol, terminals first: the kernel that it leads to from the current state.
    moved: Vec<Vec<u32>>,
    /// The closure of the current state.
    items: Vec<u32>,
}

impl Builder<'_> {
    fn expand(&mut self, index: usize) -> State {
        let numbered = self.numbering.items.as_slice();
        let kernel = self.kernels.get(index);
        let mut state = State {
            kernel: kernel.iter().map(|&item| numbered[item as usize].item).collect(),
            ..State::default()
        };
        self.items.clear();
        self.items.extend_from_slice(kernel);
        let moved = self.moved.as_mut_slice();
        let mut symbols = Vec::new();
        let mut next = 0;
        while next < self.items.len() {
            let number = self.items.as_slice()[next];
            let item = &numbered[number as usize];
            next += 1;
            let Some(symbol) = item.next else {
                if item.is_augmented {
                    state.accepts = true;
                } else {
                    let production = item.item.production();
                    state.reductions.push(Reduction { production, lookaheads: TerminalSet::new() });
                }
                continue;
            };
            let slot = match symbol {
                Symbol::Terminal(terminal) => terminal.index(),
                Symbol::Rule(rule) => self.terminals + rule.index(),
            };
            if moved[slot].is_empty() {
                symbols.push((symbol, slot));
                if let Symbol::Rule(rule) = symbol {
                    self.items.extend_from_slice(&self.numbering.initial[rule.index()]);
                }
            }
            moved[slot].push(number + 1);
        }
        state.reductions.sort_by_key(|reduction| reduction.production);
        state.transitions.reserve_exact(symbols.len());
        for &(symbol, slot) in &symbols {
            state.transitions.push((symbol, self.target(slot)));
        }
        state
    }

    fn target(&mut self, slot: usize) -> StateId {
        let kernel = &mut self.moved.as_mut_slice()[slot];
        let target = if let [item] = *kernel.as_slice() {
            let known = &mut self.lone_kernels.as_mut_slice()[item as usize];
            *known.get_or_insert_with(|| StateId::new(self.kernels.intern(&[item]).0))
        } else {
            kernel.sort_unstable();
            StateId::new(self.kernels.intern(kernel).0)
        };
        kernel.clear();
        target
    }
}
