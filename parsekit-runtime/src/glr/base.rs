//! The plain stack that a fork starts on. A graph reads only as much of it as reductions reach.

use alloc::vec::Vec;

use super::graph::{Graph, Node, NodeId};

pub(crate) trait Base {
    fn node(&mut self, handle: u32) -> Node;
}

/// A whole stack. A handle is an index.
impl Base for &[u32] {
    fn node(&mut self, handle: u32) -> Node {
        Node::plain(self[handle as usize], handle.saturating_sub(1))
    }
}

/// A stack that can only be listed from its top down. A handle is the distance from the top.
pub(super) struct ListedStates<'a> {
    pub known: &'a mut Vec<u32>,
    pub rest: &'a mut dyn Iterator<Item = u32>,
}

impl ListedStates<'_> {
    fn state(&mut self, distance: usize) -> Option<u32> {
        while self.known.len() <= distance {
            self.known.push(self.rest.next()?);
        }
        Some(self.known[distance])
    }

    pub fn top_down(&mut self) -> impl Iterator<Item = u32> {
        (0..).map_while(|distance| self.state(distance))
    }
}

impl Base for ListedStates<'_> {
    fn node(&mut self, handle: u32) -> Node {
        let state = self.state(handle as usize).unwrap_or_else(|| crate::stack::broken_tables());
        Node::plain(state, handle + 1)
    }
}

/// A graph and its base, under another graph that only tries a token.
pub(super) struct GraphAsBase<'a> {
    pub graph: &'a Graph,
    pub base: &'a mut dyn Base,
}

impl GraphAsBase<'_> {
    /// Marks the handles of the lower base.
    const LOWER: u32 = 1 << 30;

    /// What the upper graph calls a node of the lower one.
    pub fn id_of(id: NodeId) -> NodeId {
        NodeId::in_base(id.index().map_or_else(|handle| Self::LOWER | handle, |index| index as u32))
    }
}

impl Base for GraphAsBase<'_> {
    fn node(&mut self, handle: u32) -> Node {
        let node = match handle.checked_sub(Self::LOWER) {
            Some(lower) => self.base.node(lower),
            None => self.graph.nodes[handle as usize],
        };
        let more = node.next_edge().map_or(node.more, Self::id_of);
        Node { below: Self::id_of(node.below), more, ..node }
    }
}
