//! One sentence with two derivations: a unifying counterexample.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), two
//! parsers start at the conflict, take different actions, and read the same symbols; what came
//! before the conflict is chosen only when a reduction reaches down to it. Here their stacks hold
//! states instead of items, so no production is guessed, and the search ends when the two stacks
//! are the same. It is best first, by the symbols read and those that open items still lack.

use super::complete::complete;
use super::expand::{Run, expand};
use super::queue::Queue;
use super::{BOTH, Graph, Move, Strictness, includes};
use crate::explain::Choice;
use crate::explain::budget::Steps;
use crate::grammar::{ProductionId, Symbol};
use crate::interner::Interner;
use crate::lr::Conflict;
use crate::sets::TerminalSet;

// The costs that order the search, tuned on the grammars of gawk, PHP and PostgreSQL.
/// A symbol read after the conflict.
const SHIFT: usize = 3;
/// A symbol that an open item lacks. Reading one that both parsers lack is a gain.
const LACK: usize = 2;
/// Turning from the nearest predecessor to the others; each token of detour costs one more.
const TURN: usize = 3;
/// Beginning a production that no open item asks for.
const OPEN: usize = 16;
/// Not having shifted the lookahead. Without it, every context is tried before any is followed.
const EARLY: usize = 60;
/// Distances past this count as equal.
const FAR: usize = 100;

/// What one try at turning two equal stacks into a sentence may take.
const FINISH_STEPS: usize = 10_000;

#[derive(Clone)]
struct Pair {
    /// Both begin with the same state, below which nothing is chosen yet.
    stacks: [Vec<u32>; 2],
    /// What the next token may be.
    next: TerminalSet,
    /// By bit: the parsers that have not taken their action at the conflict yet.
    waiting: u8,
    /// Whether the conflict's lookahead is still to be shifted.
    is_early: bool,
}

/// The two parsers, and the step from an earlier configuration that led here.
struct Configuration {
    pair: Pair,
    cost: usize,
    parent: usize,
    /// `None` if the step put one more state below both stacks.
    step: Option<Move>,
}

#[derive(Clone, Copy)]
enum Work {
    Visit,
    /// Put this one of the predecessors below both stacks.
    Prepend(usize),
    /// Shift the symbols that no kernel item asks for.
    Open,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    conflict: &'a Conflict,
    choices: [Choice; 2],
    steps: &'a mut Steps,
    nodes: Vec<Configuration>,
    queue: Queue<(usize, Work)>,
    seen: Interner,
    key: Vec<u32>,
}

/// A sentence that the parser accepts after either action; the first is parser 0's.
pub(in crate::explain) fn unify(
    graph: &Graph<'_>,
    conflict: &Conflict,
    choices: [Choice; 2],
    steps: &mut Steps,
) -> Option<Run> {
    let (nodes, queue, seen, key) = (Vec::new(), Queue::new(), Interner::new(), Vec::new());
    let mut search = Search { graph, conflict, choices, steps, nodes, queue, seen, key };
    let stack = vec![conflict.state().index() as u32];
    let next = TerminalSet::from_iter([conflict.terminal()]);
    let pair = Pair { stacks: [stack.clone(), stack], next, waiting: BOTH, is_early: true };
    search.add(Configuration { pair, cost: 0, parent: 0, step: None });
    while search.steps.spend(1) {
        match search.queue.pop()? {
            (priority, (index, Work::Visit)) => {
                if let Some(run) = search.finish(index) {
                    return Some(run);
                }
                search.visit(index, priority);
            }
            (priority, (index, Work::Prepend(which))) => search.prepend(index, which, priority),
            (_, (index, Work::Open)) => search.open(index),
        }
    }
    None
}

impl Pair {
    #[inline(always)]
    fn top(&self, side: usize) -> usize {
        let stack = self.stacks[side].as_slice();
        stack[stack.len() - 1] as usize
    }
}

impl Search<'_> {
    fn add(&mut self, mut node: Configuration) {
        let (graph, pair) = (self.graph, &mut node.pair);
        self.steps.spend(1);
        pair.next = pair.next.intersection(&graph.row(pair.top(0)).expected);
        pair.next = pair.next.intersection(&graph.row(pair.top(1)).expected);
        if pair.next.is_empty() {
            return;
        }
        self.key.clear();
        self.key.push((pair.stacks[0].len() as u32) << 2 | u32::from(pair.waiting));
        self.key.push((pair.stacks[1].len() as u32) << 1 | u32::from(pair.is_early));
        self.key.extend_from_slice(&pair.stacks[0]);
        self.key.extend_from_slice(&pair.stacks[1]);
        pair.next.bits.write_key(&mut self.key);
        self.steps.spend(1 + self.key.len() / 16);
        if self.seen.intern(&self.key).1 {
            let priority = node.cost + self.estimate(&node.pair);
            self.queue.push(priority, (self.nodes.len(), Work::Visit));
            self.nodes.push(node);
        }
    }

    /// The cost of closing what is open above the part that the stacks share, and of the way
    /// from the start.
    fn estimate(&self, pair: &Pair) -> usize {
        let (graph, [first, second]) = (self.graph, &pair.stacks);
        let shared = first.iter().zip(second).take_while(|(a, b)| a == b).count();
        let mut cost = graph.distance[first[0] as usize].min(FAR);
        cost += EARLY * usize::from(pair.is_early);
        for (side, stack) in pair.stacks.iter().enumerate() {
            let (mut height, mut top) = (stack.len(), pair.top(side));
            // Indirect left recursion could keep the stack at one height for ever.
            let mut turns = stack.len() + 20;
            while height > shared && turns > 0 {
                let (item, lacks) = graph.row(top).closest_item;
                cost += LACK * lacks;
                if height <= shared + item.dot() {
                    break;
                }
                let head = graph.grammar.production(item.production()).rule;
                (height, turns) = (height + 1 - item.dot(), turns - 1);
                top = graph.go(stack[height - 2] as usize, head.into()).unwrap_or(top);
            }
        }
        cost
    }

    fn visit(&mut self, index: usize, priority: usize) {
        let (graph, pair) = (self.graph, &self.nodes[index].pair);
        let (tops, waiting) = ([pair.top(0), pair.top(1)], pair.waiting);
        let is_merged = waiting == 0 && pair.stacks[0] == pair.stacks[1];
        let mut needs_more = false;
        for (side, &top) in tops.iter().enumerate().take(if is_merged { 1 } else { 2 }) {
            for (id, on) in &graph.row(top).reductions {
                if !includes(waiting, side) || self.choices[side] == Choice::Reduce(*id) {
                    needs_more |=
                        self.reduce(index, *id, on, if is_merged { BOTH } else { 1 << side });
                }
            }
        }
        if needs_more {
            self.queue.push(priority, (index, Work::Prepend(0)));
        }
        let may_shift =
            |side: usize| !includes(waiting, side) || self.choices[side] == Choice::Shift;
        if !may_shift(0) || !may_shift(1) {
            return;
        }
        if self.nodes[index].pair.is_early {
            return self.shift(index, self.conflict.terminal().into());
        }
        for item in graph.kernel(tops[0]).iter().chain(graph.kernel(tops[1])).rev() {
            if let Some(symbol) = item.next_symbol(graph.grammar) {
                self.shift(index, symbol);
            }
        }
        self.steps.spend((graph.kernel(tops[0]).len() + graph.kernel(tops[1]).len()) / 4);
        self.queue.push(priority + OPEN, (index, Work::Open));
    }

    /// Returns whether the reduction reaches below the stack.
    fn reduce(&mut self, parent: usize, id: ProductionId, on: &TerminalSet, sides: u8) -> bool {
        let (node, production) = (&self.nodes[parent], self.graph.grammar.production(id));
        let next = node.pair.next.intersection(on);
        let stack = &node.pair.stacks[usize::from(sides == 0b10)];
        if next.is_empty() || stack.len() <= production.symbols.len() {
            return !next.is_empty();
        }
        let mut stack = stack[..stack.len() - production.symbols.len()].to_vec();
        if let Some(top) = self.graph.go(stack[stack.len() - 1] as usize, production.rule.into()) {
            stack.push(top as u32);
            let stacks = match sides {
                0b01 => [stack, node.pair.stacks[1].clone()],
                0b10 => [node.pair.stacks[0].clone(), stack],
                _ => [stack.clone(), stack],
            };
            let pair = Pair { stacks, next, waiting: node.pair.waiting & !sides, ..node.pair };
            let (cost, step) = (node.cost, Some(Move::Reduce(id, sides)));
            self.add(Configuration { pair, cost, parent, step });
        }
        false
    }

    fn shift(&mut self, parent: usize, symbol: Symbol) {
        let (graph, node) = (self.graph, &self.nodes[parent]);
        if graph.sets.begins(symbol, &node.pair.next)
            && let Some(first) = graph.go(node.pair.top(0), symbol)
            && let Some(second) = graph.go(node.pair.top(1), symbol)
        {
            let push = |side: usize, top| [&node.pair.stacks[side][..], &[top as u32]].concat();
            let stacks = [push(0, first), push(1, second)];
            let pair =
                Pair { stacks, next: graph.every_terminal.clone(), waiting: 0, is_early: false };
            let (cost, step) = (node.cost + SHIFT, Some(Move::Shift(symbol)));
            self.add(Configuration { pair, cost, parent, step });
        }
    }

    fn open(&mut self, index: usize) {
        let pair = &self.nodes[index].pair;
        let rows = [0, 1].map(|side| &self.graph.row(pair.top(side)).moves);
        let fewer = rows[usize::from(rows[1].len() < rows[0].len())];
        self.steps.spend(fewer.len() / 4);
        fewer.iter().rev().for_each(|&(_, symbol, _)| self.shift(index, symbol));
    }

    fn prepend(&mut self, parent: usize, which: usize, priority: usize) {
        let (graph, node) = (self.graph, &self.nodes[parent]);
        let predecessors = &graph.predecessors[node.pair.stacks[0][0] as usize];
        let Some(&below) = predecessors.get(which) else { return };
        if let Some(&farther) = predecessors.get(which + 1) {
            let detour = graph.distance[farther as usize] - graph.distance[below as usize];
            let later = priority + detour.min(FAR) + usize::from(which == 0) * TURN;
            self.queue.push(later, (parent, Work::Prepend(which + 1)));
        }
        let stacks = [0, 1].map(|side| [&[below], &node.pair.stacks[side][..]].concat());
        let pair = Pair { stacks, next: node.pair.next.clone(), ..node.pair };
        self.add(Configuration { pair, cost: node.cost + 1, parent, step: None });
    }

    /// If the stacks are the same: a sentence round them, which the parser can take both ways.
    fn finish(&mut self, mut index: usize) -> Option<Run> {
        let (graph, pair) = (self.graph, &self.nodes[index].pair);
        let only_accepts = pair.waiting == 0b01 && self.choices[0] == Choice::Accept;
        if pair.stacks[0] != pair.stacks[1] || (pair.waiting != 0 && !only_accepts) {
            return None;
        }
        let stack = graph.path_to(&pair.stacks[0].iter().map(|&s| s as usize).collect::<Vec<_>>());
        let (mut moves, mut before) = (Vec::new(), Vec::new());
        while index != 0 {
            let node = &self.nodes[index];
            match node.step {
                Some(step) => moves.push(step),
                None => before.push(node.pair.stacks[0][0] as usize),
            }
            index = node.parent;
        }
        moves.push(Move::Conflict(self.conflict.terminal()));
        moves.reverse();
        before.push(self.conflict.state().index());
        self.steps.lend(FINISH_STEPS, |steps| {
            moves.extend(complete(graph, &stack.states, &pair.next, Strictness::Parser, steps)?);
            expand(graph, &graph.path_to(&before), &moves, [Strictness::Parser; 2], steps)
        })
    }
}
