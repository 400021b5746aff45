//! The shortest string of each node of the graph, and the shortest sentence round each production.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Add;

use parsekit_core::sets::{self, after_cycles};

use super::graph::{Choice, Graph, NodeId, Place};
use crate::grammar::{ProductionId, TerminalId};

/// The terminals and the steps of a derivation. Both saturate, since each rule can double them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub length: u32,
    steps: u32,
}

impl Size {
    /// What a choice adds to the sizes of its children.
    fn of(choice: &Choice) -> Self {
        Self { length: choice.terminal.is_some().into(), steps: 1 }
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let length = self.length.saturating_add(other.length);
        Self { length, steps: self.steps.saturating_add(other.steps) }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Shortest {
    /// The nodes are its rules, and the choices its productions.
    derivations: sets::Shortest<Size>,
    /// By node: whether it has endlessly many derivations.
    is_recursive: Vec<bool>,
}

impl Shortest {
    pub fn new(graph: &Graph, allows: impl Fn(TerminalId) -> bool) -> Self {
        let mut users = vec![Vec::new(); graph.node_count()];
        for (id, choice) in (0..).zip(&graph.choices) {
            choice.children().for_each(|child| users[child as usize].push(id));
        }
        let heads: Vec<_> = graph.choices.iter().map(|choice| choice.node).collect();
        let derivations = sets::Shortest::new(&heads, &users, &|id, known| {
            let choice = &graph.choices[id];
            let own = choice.terminal.is_none_or(&allows).then(|| Size::of(choice))?;
            choice.children().try_fold(own, |sum, child| Some(sum + known.size(child as usize)?))
        });
        let parents = |mut choices: Vec<u32>| {
            choices.retain(|&id| derivations.sizes[id as usize].is_some());
            choices.into_iter().map(|id| heads[id as usize]).collect()
        };
        let is_recursive = after_cycles(&Vec::from_iter(users.into_iter().map(parents)));
        Self { derivations, is_recursive }
    }

    /// The choice that begins the node's shortest derivation.
    pub fn best(&self, node: NodeId) -> Option<u32> {
        self.derivations.best[node as usize]
    }

    pub fn size(&self, node: NodeId) -> Option<Size> {
        self.derivations.size(node as usize)
    }

    pub fn is_recursive(&self, node: NodeId) -> bool {
        self.is_recursive[node as usize]
    }

    /// A node's choices that derive a string, each with the size of its shortest.
    pub fn choices(&self, graph: &Graph, node: NodeId) -> impl Iterator<Item = (u32, Size)> {
        graph.choices_of(node).filter_map(|id| Some((id, self.derivations.sizes[id as usize]?)))
    }
}

/// For each production, the way from a root to it in the shortest sentence that uses it.
pub(super) struct Contexts<'a> {
    graph: &'a Graph,
    /// By node: its place in that sentence, which for a root is `None`.
    parents: Vec<Option<Place>>,
    /// By production: the size of the sentence, and the choice that begins the production.
    uses: Vec<Option<(Size, u32)>>,
}

impl<'a> Contexts<'a> {
    pub fn new(graph: &'a Graph, shortest: &Shortest, production_count: usize) -> Self {
        let mut parents = vec![None; graph.node_count()];
        let mut uses = vec![None; production_count];
        let mut is_done = vec![false; graph.node_count()];
        let mut queue: BinaryHeap<_> =
            graph.roots.iter().map(|&root| Reverse((Size::default(), root, None))).collect();
        while let Some(Reverse((around, node, parent))) = queue.pop() {
            if std::mem::replace(&mut is_done[node as usize], true) {
                continue;
            }
            parents[node as usize] = parent;
            for (id, size) in shortest.choices(graph, node) {
                let choice = graph.choice(id);
                if let Some(best) = choice.production.map(|id| &mut uses[id.index()]) {
                    *best = best.iter().copied().chain([(around + size, id)]).min();
                }
                for (index, child) in (0..).zip(choice.children()) {
                    if !is_done[child as usize] {
                        let sibling = choice.children().nth(1 - index as usize);
                        let beside = sibling.and_then(|n| shortest.size(n)).unwrap_or_default();
                        let around = around + Size::of(choice) + beside;
                        queue.push(Reverse((around, child, Some((id, index)))));
                    }
                }
            }
        }
        Self { graph, parents, uses }
    }

    /// The usable productions. A long sentence uses many others on its way, so those come first.
    pub fn farthest_first(&self) -> Vec<ProductionId> {
        let usable = (0..self.uses.len()).filter(|&index| self.uses[index].is_some());
        let mut productions: Vec<_> = usable.map(ProductionId::new).collect();
        productions.sort_by_key(|id| Reverse(self.uses[id.index()].map(|(size, _)| size)));
        productions
    }

    /// The index of a start rule, and the places from the production up to that rule's root.
    pub fn path_to(&self, production: ProductionId) -> (usize, Vec<Place>) {
        let last = self.uses[production.index()].map(|(_, choice)| (choice, 0));
        let node = |place: &Place| self.graph.choice(place.0).node;
        let path: Vec<_> =
            std::iter::successors(last, |place| self.parents[node(place) as usize]).collect();
        let root = path.last().map(node);
        (self.graph.roots.iter().position(|&node| Some(node) == root).unwrap_or(0), path)
    }
}
