//! The shortest string of each node, and its shortest surroundings, by Knuth, *A generalization
//! of Dijkstra's algorithm* (1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Add;

use super::graph::{Choice, Graph, Node, Place};
use crate::grammar::{ProductionId, TerminalId};

/// Both saturate: a few rules can double a string each.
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
    /// By choice; `None` if it derives no string.
    sizes: Vec<Option<Size>>,
    /// By node.
    best: Vec<Option<u32>>,
    /// By node: whether it has endlessly many derivations.
    is_recursive: Vec<bool>,
}

impl Shortest {
    pub fn new(graph: &Graph, allows: impl Fn(TerminalId) -> bool) -> Self {
        let mut users = vec![Vec::new(); graph.node_count()];
        let mut this = Self {
            sizes: vec![None; graph.choices.len()],
            best: vec![None; graph.node_count()],
            is_recursive: vec![true; graph.node_count()],
        };
        let mut queue = BinaryHeap::new();
        for (id, choice) in (0..).zip(&graph.choices) {
            if choice.terminal.is_none_or(&allows) {
                choice.children().for_each(|child| users[child as usize].push(id));
                queue.extend(this.measure(graph, id));
            }
        }
        while let Some(Reverse((_, id))) = queue.pop() {
            let node = graph.choice(id).node as usize;
            if this.best[node].is_none() {
                this.best[node] = Some(id);
                queue.extend(users[node].iter().filter_map(|&user| this.measure(graph, user)));
            }
        }
        this.peel_finite(graph, &users);
        this
    }

    /// Finds a choice's size, once those of its children are known.
    fn measure(&mut self, graph: &Graph, id: u32) -> Option<Reverse<(Size, u32)>> {
        let choice = graph.choice(id);
        let size = choice.children().try_fold(Size::of(choice), |s, c| Some(s + self.size(c)?))?;
        self.sizes[id as usize] = Some(size);
        Some(Reverse((size, id)))
    }

    fn peel_finite(&mut self, graph: &Graph, users: &[Vec<u32>]) {
        let children = |node| {
            self.choices(graph, node).map(|(id, _)| graph.choice(id).children().count()).sum()
        };
        let mut waiting: Vec<usize> = (0..graph.node_count() as Node).map(children).collect();
        let mut finite: Vec<_> = (0..waiting.len()).filter(|&node| waiting[node] == 0).collect();
        while let Some(node) = finite.pop() {
            self.is_recursive[node] = false;
            for &user in users[node].iter().filter(|&&id| self.sizes[id as usize].is_some()) {
                let parent = graph.choice(user).node as usize;
                waiting[parent] -= 1;
                finite.extend((waiting[parent] == 0).then_some(parent));
            }
        }
    }

    pub fn best(&self, node: Node) -> Option<u32> {
        self.best[node as usize]
    }

    pub fn size(&self, node: Node) -> Option<Size> {
        self.sizes[self.best(node)? as usize]
    }

    pub fn is_recursive(&self, node: Node) -> bool {
        self.is_recursive[node as usize]
    }

    /// A node's choices that derive a string, each with the size of its shortest.
    pub fn choices(&self, graph: &Graph, node: Node) -> impl Iterator<Item = (u32, Size)> {
        graph.choices_of(node).filter_map(|id| Some((id, self.sizes[id as usize]?)))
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
