//! Syntax trees in flat storage.
//!
//! Nodes lie in one vector in post-order, the order in which a parser finishes them, and each knows
//! where its subtree begins. So building a node is one push, and nothing recurses.

#[allow(missing_docs)]
mod builder;
mod display;
mod links;
mod lossless;
mod mend;
mod node;

use alloc::vec::Vec;

pub use builder::{TreeBuilder, TreeSemantics};
pub use node::{Event, Node};

/// What `parsekit` exports.
pub mod public {
    pub use super::Tree;
    pub use super::node::{Children, Event, Kind, Node, Walk};
}

use crate::language::Names;
use crate::source::Source;

/// Marks the kind of a rule's node; the bits below it are the rule's or the terminal's index.
pub(crate) const RULE: u32 = 1 << 31;
/// Marks a token that recovery inserted.
const MISSING: u32 = 1 << 30;
/// Marks a token that recovery passed over.
const DELETED: u32 = 1 << 29;
/// Marks a node that is no symbol of the grammar.
const EXTRA: u32 = 1 << 28;
const SKIPPED: u32 = EXTRA;
const INVALID: u32 = EXTRA | DELETED;
const ERROR: u32 = EXTRA | RULE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Record {
    pub kind: u32,
    /// The index of the subtree's first node; a leaf's own.
    pub first: u32,
    pub start: u32,
    pub end: u32,
}

/// A concrete syntax tree: a node for each token and each use of a named rule.
///
/// It displays as `(E (T "id") "+" (T "id"))`, and with `{:#}` as an indented outline. Two trees
/// are equal if they have the same shape, names, spans and token texts.
///
/// After [recovery](crate::recover) it may hold `($missing ")")` and `($error ...)`, and a lossless
/// tree also `($deleted "x")` and `($skipped " ")`.
pub struct Tree<'input, S: Source + ?Sized = str> {
    source: &'input S,
    /// Never empty; the root is last.
    records: Vec<Record>,
    names: Names,
    terminal_count: u32,
    links: links::Lazy,
}

impl<'input, S: Source + ?Sized> Tree<'input, S> {
    /// The node of the start rule.
    pub fn root(&self) -> Node<'_, 'input, S> {
        self.node(self.records.len() as u32 - 1)
    }

    /// The input that was parsed.
    pub fn source(&self) -> &'input S {
        self.source
    }

    /// The innermost node whose span holds the byte at `offset`; in a lossless tree, a leaf.
    /// `None` outside the root's span.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input, S>> {
        // Ends never decrease in post-order.
        let index = self.records.partition_point(|record| record.end as usize <= offset);
        let next = (index < self.records.len()).then(|| self.node(index as u32));
        core::iter::successors(next, |node| node.parent()).find(|node| node.span().start <= offset)
    }

    /// Every node, children before their parent.
    pub fn nodes(
        &self,
    ) -> impl DoubleEndedIterator<Item = Node<'_, 'input, S>> + ExactSizeIterator {
        (0..self.records.len() as u32).map(|index| self.node(index))
    }
}

impl<S: Source + ?Sized> Clone for Tree<'_, S> {
    fn clone(&self) -> Self {
        Self {
            records: self.records.clone(),
            names: self.names.clone(),
            links: Default::default(),
            ..*self
        }
    }
}

impl<S: Source + ?Sized + PartialEq> PartialEq for Tree<'_, S> {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b): (Node<'_, '_, S>, Node<'_, '_, S>)| {
            (a.record().first, a.span(), a.name(), a.flags())
                == (b.record().first, b.span(), b.name(), b.flags())
                && (!a.is_token() || a.text() == b.text())
        };
        self.records.len() == other.records.len() && self.nodes().zip(other.nodes()).all(same)
    }
}

impl<S: Source + ?Sized + Eq> Eq for Tree<'_, S> {}
