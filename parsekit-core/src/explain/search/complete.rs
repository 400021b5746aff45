//! A short way from a parser's stack to the end of input.

use std::collections::HashSet;

use super::queue::Queue;
use super::{BOTH, Graph, Move, Strictness};
use crate::explain::budget::Steps;
use crate::grammar::{Symbol, TerminalId};
use crate::lr::Item;
use crate::sets::TerminalSet;

const NODE_STEPS: usize = 5;

/// A parser part of the way through completing the given stack.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    /// How many states of the given stack are left, below `top`.
    depth: usize,
    top: usize,
    /// What the next token may be.
    next: TerminalSet,
}

/// The moves that finish one kernel item after another. The first token is one of `next`.
pub(super) fn complete(
    graph: &Graph<'_>,
    stack: &[usize],
    next: &TerminalSet,
    strictness: Strictness,
    steps: &mut Steps,
) -> Option<Vec<Move>> {
    // Each item finished, with the one before it.
    let mut trail: Vec<(Option<usize>, Item)> = Vec::new();
    // An item to finish, the place where it stands, the trail so far, and if its rest is empty.
    let mut queue = Queue::new();
    let (mut seen, mut places) = (HashSet::new(), Vec::new());
    let start = Place { depth: stack.len() - 1, top: *stack.last()?, next: next.clone() };
    let mut arrival = Some((0, None, start));
    while steps.spend(NODE_STEPS) {
        if let Some((length, last, place)) = arrival.filter(|entry| seen.insert(entry.2.clone())) {
            let Place { top, next, .. } = &place;
            if graph.row(*top).accepts && next.contains(TerminalId::END) {
                return Some(moves(graph, &trail, last));
            }
            steps.spend(graph.kernel(*top).len());
            for &item in graph.kernel(*top).iter().rev() {
                let rest = rest_of(graph, item);
                let more = graph.yields.length_of(rest);
                if graph.sets.can_begin(rest, next) {
                    queue.push(length + more.max(1), (item, places.len(), last, false));
                }
                if more == 0 {
                    queue.push(length, (item, places.len(), last, true));
                }
            }
            places.push(place);
        }
        let (length, (item, place, last, is_empty)) = queue.pop()?;
        trail.push((last, item));
        let finished = finish(graph, stack, &places[place], item, is_empty, strictness);
        arrival = finished.map(|place| (length, Some(trail.len() - 1), place));
    }
    None
}

fn rest_of<'a>(graph: &Graph<'a>, item: Item) -> &'a [Symbol] {
    &graph.grammar.production(item.production()).symbols[item.dot()..]
}

/// Where the parser is after reading the rest of the item and reducing.
fn finish(
    graph: &Graph<'_>,
    stack: &[usize],
    Place { depth, top, next }: &Place,
    item: Item,
    is_empty: bool,
    strictness: Strictness,
) -> Option<Place> {
    let end = rest_of(graph, item).iter().try_fold(*top, |state, &s| graph.go(state, s))?;
    let mut next = if is_empty { next.clone() } else { graph.every_terminal.clone() };
    let allowed = graph.reduces_on(end, item.production())?;
    if strictness == Strictness::Parser {
        next = next.intersection(allowed);
    }
    let (depth, head) = (depth + 1 - item.dot(), graph.grammar.production(item.production()).rule);
    let top = graph.go(stack[depth - 1], head.into())?;
    (!next.is_empty()).then_some(Place { depth, top, next })
}

fn moves(graph: &Graph<'_>, trail: &[(Option<usize>, Item)], last: Option<usize>) -> Vec<Move> {
    let mut moves = vec![Move::Accept];
    for index in std::iter::successors(last, |&index| trail[index].0) {
        let item = trail[index].1;
        moves.push(Move::Reduce(item.production(), BOTH));
        moves.extend(rest_of(graph, item).iter().rev().map(|&symbol| Move::Shift(symbol)));
    }
    moves.reverse();
    moves
}
