//! The one fixed-point solver: the Digraph algorithm of DeRemer and Pennello, "Efficient
//! Computation of LALR(1) Look-Ahead Sets" (1982), on a stack of its own.

use std::mem;

use super::{BitSet, TerminalSet};

/// A value that only grows.
pub trait Join: Clone + Default {
    /// Grows this value until it includes the other.
    fn join(&mut self, other: &Self);
}

impl Join for bool {
    fn join(&mut self, other: &Self) {
        *self |= other;
    }
}

impl Join for BitSet {
    fn join(&mut self, other: &Self) {
        self.union_with(other);
    }
}

impl Join for TerminalSet {
    #[inline(always)]
    fn join(&mut self, other: &Self) {
        self.union_with(other);
    }
}

const UNSEEN: usize = 0;
pub(super) const FINISHED: usize = usize::MAX / 2;

/// Grows each `values[x]` until it includes `values[y]` for every `y` in `includes[x]`, with
/// one join an edge.
///
/// On the way it finds the strongly connected components, as Tarjan's algorithm does. It returns,
/// by node, `FINISHED` plus the node at which it entered that node's component.
pub fn solve<T: Join>(values: &mut [T], includes: &[Vec<u32>]) -> Vec<usize> {
    // By node: the least depth on `component` that it is known to reach. Once its component is
    // complete, `FINISHED` plus the first node of that component.
    let mut marks = vec![UNSEEN; values.len()];
    let low = marks.as_mut_slice();
    let mut component = Vec::new();
    // A node, its depth on `component`, and its next edge.
    let mut path = Vec::new();
    for root in 0..values.len() {
        if low[root] != UNSEEN {
            continue;
        }
        path.push((root, 1, 0));
        while let Some((node, depth, mut edge)) = path.pop() {
            if low[node] == UNSEEN {
                component.push(node);
                low[node] = depth;
            }
            let edges = includes[node].as_slice();
            let mut value = mem::take(&mut values[node]);
            while edge < edges.len() && low[edges[edge] as usize] != UNSEEN {
                let other = edges[edge] as usize;
                if low[other] < low[node] {
                    low[node] = low[other];
                }
                value.join(&values[other]);
                edge += 1;
            }
            if edge < edges.len() {
                path.push((node, depth, edge));
                path.push((edges[edge] as usize, component.len() + 1, 0));
            } else if low[node] == depth {
                while let Some(member) = component.pop().filter(|&member| member != node) {
                    low[member] = FINISHED + node;
                    values[member] = value.clone();
                }
                low[node] = FINISHED + node;
            }
            values[node] = value;
        }
    }
    marks
}
