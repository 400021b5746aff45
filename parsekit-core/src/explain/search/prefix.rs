//! The shortest input that reaches a conflict with its lookahead.
//!
//! The shortest way to the state will not do: after it, the lookahead may be unable to follow a
//! reduction. So the search goes backwards and carries, for each reduction, the items after
//! which the lookahead must still be found. This is the lookahead-sensitive path of Isradisaikul
//! and Myers, for all actions at once.

use std::collections::HashMap;

use super::expand::{Run, expand};
use super::queue::Queue;
use super::{Graph, Move, Path, Strictness};
use crate::explain::Choice;
use crate::explain::budget::Steps;
use crate::grammar::{RuleKind, TerminalId};
use crate::lr::{Conflict, Item};
use crate::sets::TerminalSet;
use crate::sorting::SharedSort;

/// Precedence may rule out every input along a path. Then so many ways to each place are tried.
const DETOURS: usize = 24;
const NODE_STEPS: usize = 6;

/// For each reduction that still waits: the items of which one must be followed by the lookahead.
type Waiting = Vec<Vec<Item>>;

/// A state on a path that is being built backwards from the conflict.
struct PathPoint {
    state: usize,
    waiting: Waiting,
    /// The tokens between here and the conflict.
    length: usize,
    towards_conflict: Option<usize>,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    terminal: TerminalId,
    lookahead: TerminalSet,
    nodes: Vec<PathPoint>,
    /// A node, and which of its predecessors to try.
    queue: Queue<(usize, usize)>,
    visits: HashMap<(usize, Waiting), usize>,
}

/// A shortest run after which each of the actions can go on with the lookahead.
pub(super) fn shortest(
    graph: &Graph<'_>,
    conflict: &Conflict,
    choices: &[Choice],
    steps: &mut Steps,
) -> Option<(Path, Run)> {
    let complete_item = |choice: &Choice| match *choice {
        Choice::Reduce(id) => Some(vec![Item::new(id, graph.grammar.production(id).symbols.len())]),
        _ => None,
    };
    let waiting: Waiting = choices.iter().filter_map(complete_item).collect();
    let mut has_path = false;
    for most_visits in [1, DETOURS] {
        let mut search = Search {
            graph,
            terminal: conflict.terminal(),
            lookahead: TerminalSet::from_iter([conflict.terminal()]),
            nodes: Vec::new(),
            queue: Queue::new(),
            visits: HashMap::new(),
        };
        let state = conflict.state().index();
        let root = PathPoint { state, waiting: waiting.clone(), length: 0, towards_conflict: None };
        let mut arrival = search.visit(root, most_visits, steps);
        loop {
            if let Some(path) = arrival {
                has_path = true;
                let share = steps.left() / 2;
                let run = steps
                    .lend(share, |steps| expand(graph, &path, &[], [Strictness::Parser; 2], steps));
                if let Some(run) = run {
                    return Some((path, run));
                }
            }
            let Some(node) = search.step_back().filter(|_| steps.spend(NODE_STEPS)) else { break };
            arrival = search.visit(node, most_visits, steps);
        }
        if !has_path {
            break;
        }
    }
    None
}

impl Search<'_> {
    /// A* search: the distance from the start is never too high an estimate.
    fn schedule(&mut self, index: usize, predecessor: usize) {
        let (graph, node) = (self.graph, &self.nodes[index]);
        if let Some(&state) = graph.predecessors[node.state].get(predecessor) {
            let length = node.length + graph.yields.length(graph.symbol_into(node.state));
            self.queue.push(length + graph.distance[state as usize], (index, predecessor));
        }
    }

    fn step_back(&mut self) -> Option<PathPoint> {
        let (_, (index, predecessor)) = self.queue.pop()?;
        self.schedule(index, predecessor + 1);
        let (graph, node) = (self.graph, &self.nodes[index]);
        let back = |item: &Item| Item::new(item.production(), item.dot() - 1);
        Some(PathPoint {
            state: graph.predecessors[node.state][predecessor] as usize,
            waiting: node.waiting.iter().map(|items| items.iter().map(back).collect()).collect(),
            length: node.length + graph.yields.length(graph.symbol_into(node.state)),
            towards_conflict: Some(index),
        })
    }

    /// Returns the path, if the node is at a start state and the lookahead can follow every
    /// reduction.
    fn visit(
        &mut self,
        mut node: PathPoint,
        most_visits: usize,
        steps: &mut Steps,
    ) -> Option<Path> {
        let waiting = std::mem::take(&mut node.waiting).into_iter();
        node.waiting = waiting.filter_map(|items| self.climb(node.state, items, steps)).collect();
        if node.waiting.iter().any(Vec::is_empty) {
            return None;
        }
        let visits = self.visits.entry((node.state, node.waiting.clone())).or_default();
        *visits += 1;
        if *visits > most_visits {
            return None;
        }
        let (index, is_start) = (self.nodes.len(), node.state < self.graph.grammar.starts().len());
        self.nodes.push(node);
        self.schedule(index, 0);
        is_start.then(|| {
            let onward = |&index: &usize| self.nodes[index].towards_conflict;
            let nodes = std::iter::successors(Some(index), onward);
            let mut path =
                self.graph.path_to(&nodes.map(|n| self.nodes[n].state).collect::<Vec<_>>());
            path.moves.push(Move::Conflict(self.terminal));
            path
        })
    }

    /// Replaces closure items by the kernel items that they come from. `None` if the lookahead is
    /// found to follow one of them on the way.
    fn climb(&self, state: usize, mut pending: Vec<Item>, steps: &mut Steps) -> Option<Vec<Item>> {
        let (grammar, yields) = (self.graph.grammar, &self.graph.yields);
        let (mut kernel_items, mut climbed) = (Vec::new(), Vec::new());
        while let Some(item) = pending.pop() {
            let head = grammar.production(item.production()).rule;
            if item.dot() > 0 {
                kernel_items.push(item);
            } else if grammar.rule(head).kind == RuleKind::Augmented {
                if self.terminal == TerminalId::END {
                    return None;
                }
            } else if !climbed.contains(&head) {
                climbed.push(head);
                let target = self.graph.go(state, head.into());
                let users = target.map_or(&[][..], |target| self.graph.kernel(target));
                steps.spend(users.len());
                for user in users {
                    let rest = &grammar.production(user.production()).symbols[user.dot()..];
                    if self.graph.sets.can_begin(rest, &self.lookahead) {
                        return None;
                    } else if yields.length_of(rest) == 0 {
                        pending.push(Item::new(user.production(), user.dot() - 1));
                    }
                }
            }
        }
        kernel_items.shared_sort();
        Some(kernel_items)
    }
}
