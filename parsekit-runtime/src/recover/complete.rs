//! Finishes an input that stops with more open than the search for a repair can close.
//!
//! That search grows exponentially with the number of insertions. This one is greedy: it finds a
//! cheap way to a lower stack, takes it, and starts again.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::shared_stacks::{ReadResult, SharedStacks, Top};
use crate::lex::END;

/// The terminals after which the input is accepted, unless the count of steps passes `last_step`.
pub(super) fn complete(
    stacks: &mut SharedStacks<'_>,
    mut top: Top,
    last_step: u64,
) -> Option<Vec<u32>> {
    // In a fork, it is enough to finish one of the stacks.
    let (mut terminals, mut single) = (Vec::new(), stacks.first_stack(top));
    while stacks.read_exactly(top, END) != ReadResult::Accepted {
        let mark = stacks.keep();
        let path = descend(stacks, single, last_step).filter(|path| !path.is_empty());
        stacks.forget(mark);
        for terminal in path? {
            let ReadResult::Shifted(shifted) = stacks.read_exactly(top, terminal) else {
                return None;
            };
            single = if single == top {
                stacks.first_stack(shifted)
            } else {
                after(stacks, single, terminal)?
            };
            top = shifted;
            terminals.push(terminal);
        }
    }
    Some(terminals)
}

/// One stack that a terminal leads to.
fn after(stacks: &mut SharedStacks<'_>, top: Top, terminal: u32) -> Option<Top> {
    let ReadResult::Shifted(shifted) = stacks.read_exactly(top, terminal) else { return None };
    Some(stacks.first_stack(shifted))
}

/// The cheapest terminals that close one open construct.
///
/// This is Dijkstra's algorithm, in which stacks count as one if they agree in depth and top state.
fn descend(stacks: &mut SharedStacks<'_>, from: Top, last_step: u64) -> Option<Vec<u32>> {
    // A stack, the terminal that led to it, and the index of the stack before.
    let mut reached = vec![(from, END, 0)];
    let mut queue = BinaryHeap::from([Reverse((0, stacks.depth(from), 0))]);
    let (mut seen, goal) = (BTreeSet::new(), open_depth(stacks, from));
    // A stack that grows past this repeats a state, and the part between could be left out.
    let deepest = stacks.depth(from) + stacks.tables.states.len();
    while let Some(Reverse((cost, depth, mut index))) = queue.pop() {
        let top = reached[index].0;
        if stacks.steps > last_step {
            return None;
        }
        if depth > deepest || !seen.insert((depth, stacks.state(top))) {
            continue;
        }
        if open_depth(stacks, top) < goal || stacks.read_exactly(top, END) == ReadResult::Accepted {
            let mut path = Vec::new();
            while index != 0 {
                path.push(reached[index].1);
                index = reached[index].2;
            }
            path.reverse();
            return Some(path);
        }
        for terminal in stacks.insertable_terminals() {
            if let Some(next) = after(stacks, top, terminal) {
                let cost = cost + stacks.cost(terminal);
                queue.push(Reverse((cost, stacks.depth(next), reached.len())));
                reached.push((next, terminal, index));
            }
        }
    }
    None
}

/// The depth of a stack once its finished phrases are reduced. With the plain depth, starting
/// another item of a list would seem as good as closing the bracket around the list.
fn open_depth(stacks: &mut SharedStacks<'_>, top: Top) -> usize {
    let reduced = stacks.reduced(top, END);
    stacks.depth(reduced)
}
