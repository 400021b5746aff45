//! Runs the parser on tokens, taking every action at a conflict.

use std::collections::HashSet;

use super::Graph;
use crate::explain::budget::Steps;
use crate::grammar::TerminalId;
use crate::sets::TerminalSet;
use crate::sorting::SharedSort;

const STACK_STEPS: usize = 3;

/// States, from the bottom up.
pub(super) type Stack = Vec<usize>;

/// The stacks that a parser can have between two tokens, each with the tokens that allow it.
pub(super) struct Stacks(pub Vec<(Stack, TerminalSet)>);

impl Stacks {
    /// These stacks, and all that reductions make of them before one of the `next` tokens.
    /// `None` if the steps run out, as they do where empty rules can pile up for ever.
    pub fn reduce(
        graph: &Graph<'_>,
        stacks: Vec<Stack>,
        next: &TerminalSet,
        steps: &mut Steps,
    ) -> Option<Self> {
        let mut pending: Vec<_> = stacks.into_iter().map(|stack| (stack, next.clone())).collect();
        let (mut all, mut seen) = (Vec::new(), HashSet::new());
        while let Some((stack, next)) = pending.pop() {
            if !steps.spend(STACK_STEPS + stack.len() / 4) {
                return None;
            }
            for (id, on) in &graph.row(*stack.last()?).reductions {
                let next = next.intersection(on);
                if next.is_empty() {
                    continue;
                }
                let mut reduced = stack.clone();
                if graph.reduce(&mut reduced, *id).is_some()
                    && seen.insert((reduced.clone(), next.clone()))
                {
                    pending.push((reduced, next));
                }
            }
            all.push((stack, next));
        }
        Some(Self(all))
    }

    /// The different stacks after the token, in order.
    pub fn shift(&self, graph: &Graph<'_>, terminal: TerminalId) -> Vec<Stack> {
        let mut shifted = Vec::new();
        for (stack, next) in &self.0 {
            if next.contains(terminal)
                && let Some(top) = graph.go(stack[stack.len() - 1], terminal.into())
            {
                shifted.push([stack, &[top][..]].concat());
            }
        }
        shifted.shared_sort();
        shifted.dedup();
        shifted
    }

    /// Whether the input may end here.
    pub fn accepts(&self, graph: &Graph<'_>) -> bool {
        self.0.iter().any(|(stack, next)| {
            next.contains(TerminalId::END) && graph.row(stack[stack.len() - 1]).accepts
        })
    }
}

/// The stacks after reading these tokens in this state. `None` if the steps run out.
pub(super) fn read(
    graph: &Graph<'_>,
    state: usize,
    tokens: &[TerminalId],
    steps: &mut Steps,
) -> Option<Vec<Stack>> {
    tokens.iter().try_fold(vec![vec![state]], |stacks, &token| {
        let reduced = Stacks::reduce(graph, stacks, &TerminalSet::from_iter([token]), steps)?;
        Some(reduced.shift(graph, token))
    })
}
