//! Precedence functions, as the longest paths in the graph of the relations (Aho, Sethi and
//! Ullman, "Compilers", 1986, algorithm 4.6).

use std::fmt;

use parsekit_core::grid::terminal_columns;

use super::{OperatorTable, Relation};
use crate::grammar::{Grammar, TerminalId};

/// Two numbers for each terminal that replace the matrix: `f(a) < g(b)` where `a ⋖ b`, and so on.
/// Unlike the matrix, they do not show which pairs of terminals are errors.
///
/// [`OperatorTable`] has an example.
#[derive(Clone, Debug)]
pub struct PrecedenceFunctions {
    grammar: Grammar,
    /// `f` and `g` of each terminal in turn.
    values: Vec<usize>,
}

impl PrecedenceFunctions {
    /// The value of the terminal on the stack.
    pub fn f(&self, terminal: TerminalId) -> usize {
        self.values[2 * terminal.index()]
    }

    /// The value of the terminal as the next token.
    pub fn g(&self, terminal: TerminalId) -> usize {
        self.values[2 * terminal.index() + 1]
    }
}

impl fmt::Display for PrecedenceFunctions {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        terminal_columns(&self.grammar).try_for_each(|id| {
            let name = self.grammar.spell(id);
            writeln!(out, "f({name}) = {}, g({name}) = {}", self.f(id), self.g(id))
        })
    }
}

impl OperatorTable {
    /// The least precedence functions; `None` if the relations contradict each other in a cycle.
    pub fn functions(&self) -> Option<PrecedenceFunctions> {
        // The graph has a node for each entry of `values`. Nodes related by `≐` form one group.
        let edges = || {
            self.pairs().flat_map(|(a, b)| {
                self.relations(a, b).map(move |r| (2 * a.index(), r, 2 * b.index() + 1))
            })
        };
        let mut group: Vec<_> = (0..2 * self.grammar.terminals().len()).collect();
        for (f, _, g) in edges().filter(|edge| edge.1 == Relation::Equal) {
            let (kept, joined) = (group[f], group[g]);
            if kept != joined {
                group.iter_mut().filter(|member| **member == joined).for_each(|m| *m = kept);
            }
        }
        let (mut above, mut waiting) = (vec![Vec::new(); group.len()], vec![0; group.len()]);
        for (f, relation, g) in edges().filter(|edge| edge.1 != Relation::Equal) {
            let (low, high) = if relation == Relation::Yields { (f, g) } else { (g, f) };
            above[group[low]].push(group[high]);
            waiting[group[high]] += 1;
        }
        let mut ready: Vec<_> = (0..group.len()).filter(|&node| waiting[node] == 0).collect();
        let mut height = vec![0; group.len()];
        while let Some(low) = ready.pop() {
            for &high in &above[low] {
                height[high] = height[high].max(height[low] + 1);
                waiting[high] -= 1;
                if waiting[high] == 0 {
                    ready.push(high);
                }
            }
        }
        let values = group.iter().map(|&node| height[node]).collect();
        let functions = PrecedenceFunctions { grammar: self.grammar.clone(), values };
        waiting.iter().all(|&count| count == 0).then_some(functions)
    }
}
