//! Finishes an input that stops with more open than the search for a repair can close.
//!
//! That search grows exponentially with the number of insertions. This one is greedy: it finds a
//! cheap way to a lower stack, takes it, and starts again.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::shared_stacks::{ReadResult, SharedStacks, Top};
use super::tokens::{Place, Tokens};
use crate::lex::END;

/// The terminals after which the input is accepted, unless the count of steps passes `last_step`.
/// `end` is the index of the end of input.
pub(super) fn complete(
    stacks: &mut SharedStacks<'_>,
    tokens: &mut Tokens<'_>,
    mut top: Top,
    end: usize,
    last_step: u64,
) -> Option<Vec<u32>> {
    // In a fork, it is enough to finish one of the stacks.
    let (mut terminals, mut single) = (Vec::new(), stacks.first_stack(top));
    let mut place = tokens.place(end);
    while stacks.read_exactly(top, END) != ReadResult::Accepted {
        let (mark, tokens_mark) = (stacks.keep(), tokens.mark());
        let path =
            descend(stacks, tokens, (single, place), last_step).filter(|path| !path.is_empty());
        stacks.forget(mark);
        tokens.forget(tokens_mark);
        for terminal in path? {
            let ReadResult::Shifted(shifted) = stacks.read_exactly(top, terminal) else {
                return None;
            };
            single = if single == top {
                stacks.first_stack(shifted)
            } else {
                after(stacks, single, terminal)?
            };
            (top, place) = (shifted, tokens.after_insertion(place, terminal));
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
fn descend(
    stacks: &mut SharedStacks<'_>,
    tokens: &mut Tokens<'_>,
    (from, place): (Top, Place),
    last_step: u64,
) -> Option<Vec<u32>> {
    // A stack, the terminal that led to it, the index of the stack before, and the lexer's place.
    let mut reached = vec![(from, END, 0, place)];
    let mut queue = BinaryHeap::from([Reverse((0, stacks.depth(from), 0))]);
    let (mut seen, goal) = (BTreeSet::new(), open_depth(stacks, from));
    // A stack that grows past this repeats a state, and the part between could be left out.
    let deepest = stacks.depth(from) + stacks.tables.states.len();
    while let Some(Reverse((cost, depth, mut index))) = queue.pop() {
        let (top, .., place) = reached[index];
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
            if let Some(next) = after(stacks, top, terminal)
                && tokens.can_insert(place, terminal)
            {
                let cost = cost + stacks.cost(terminal);
                queue.push(Reverse((cost, stacks.depth(next), reached.len())));
                reached.push((next, terminal, index, tokens.after_insertion(place, terminal)));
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
