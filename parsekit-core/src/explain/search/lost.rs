//! A sentence that a grammar has, and loses when one of its conflicts is settled.
//!
//! Two parsers read the same tokens, from the conflict on: one with every action, and one with the
//! conflict settled. The search is best first, and ends when only the first can go on.

use std::collections::HashSet;

use super::complete::complete;
use super::expand::expand;
use super::queue::Queue;
use super::stacks::{Stack, Stacks, read};
use super::{Graph, Move, Strictness, pairs, prefix};
use crate::explain::budget::Steps;
use crate::grammar::{Symbol, TerminalId};
use crate::lr::Conflict;

struct Candidate {
    tokens: Vec<TerminalId>,
    /// The stacks of the two parsers after those tokens.
    free: Vec<Stack>,
    settled: Vec<Stack>,
}

/// A sentence that the parser of `free` can accept and that of `settled` cannot.
pub(in crate::explain) fn lost_sentence(
    free: &Graph<'_>,
    settled: &Graph<'_>,
    conflict: &Conflict,
    steps: &mut Steps,
) -> Option<Vec<TerminalId>> {
    let (path, run) = prefix::shortest(free, conflict, &pairs(conflict).next()?, steps)?;
    let (start, tokens) = (path.states[0], run.terminals);
    let first = Candidate {
        free: read(free, start, &tokens, steps)?,
        settled: read(settled, start, &tokens, steps)?,
        tokens,
    };
    let (mut queue, mut seen) = (Queue::new(), HashSet::new());
    queue.push(0, first);
    while let Some((_, node)) = queue.pop() {
        let ours = Stacks::reduce(free, node.free, &free.every_terminal, steps)?;
        let theirs = Stacks::reduce(settled, node.settled, &free.every_terminal, steps)?;
        if ours.accepts(free) && !theirs.accepts(settled) {
            return Some(node.tokens);
        }
        steps.spend(free.grammar.terminals().len() * ours.0.len() / 8);
        // The queue yields the newest of equals, so the earliest terminal goes in last.
        for terminal in free.grammar.terminals().skip(1).rev() {
            let (ours, theirs) = (ours.shift(free, terminal), theirs.shift(settled, terminal));
            // With as many stacks as the free parser, the settled one has lost nothing so far.
            if ours.len() <= theirs.len() || !seen.insert((ours.clone(), theirs.clone())) {
                continue;
            }
            let tokens = [&node.tokens[..], &[terminal]].concat();
            if !theirs.is_empty() {
                // Low stacks first: the parsers differ in what is open, not in what may be nested.
                let height = ours.iter().map(Vec::len).min().unwrap_or(0);
                queue.push(
                    tokens.len() + 2 * height,
                    Candidate { tokens, free: ours, settled: theirs },
                );
            } else if let Some(rest) = ours.iter().find_map(|stack| ending(free, stack, steps)) {
                return Some([tokens, rest].concat());
            }
        }
    }
    None
}

/// A few tokens that take the parser from this stack to the end of input.
fn ending(graph: &Graph<'_>, stack: &[usize], steps: &mut Steps) -> Option<Vec<TerminalId>> {
    let moves = complete(graph, stack, &graph.every_terminal, Strictness::Parser, steps)?;
    let mut path = graph.path_to(stack);
    // The stack's last token marks where the ending begins.
    let Move::Shift(Symbol::Terminal(last)) = *path.moves.last()? else { return None };
    path.moves.insert(path.moves.len() - 1, Move::Conflict(last));
    let run = expand(graph, &path, &moves, [Strictness::Parser; 2], steps)?;
    Some(run.terminals[run.dot + 1..].to_vec())
}
