//! Syntax trees: how they are stored, built, walked and displayed.

#[allow(missing_docs)]
mod builder;
mod comments;
mod display;
#[allow(missing_docs)]
mod fields;
mod links;
mod lossless;
mod node;
mod record;
mod recovery;
#[allow(missing_docs)]
mod semantics;
pub mod view;
mod walk;

use alloc::boxed::Box;

pub use builder::TreeBuilder;
pub use node::{Kind, Node};
use record::Storage;
pub(crate) use semantics::FastSemantics;
pub use semantics::TreeSemantics;
pub use walk::{Children, Event, Walk};

use crate::source::Source;

/// A concrete syntax tree: a node for each token and each use of a named rule. It borrows its input.
///
/// It displays as `(E (T "id") "+" (T "id"))`, and with `{:#}` as an indented outline. Two trees
/// are equal if they have the same shape, names, spans and token texts.
///
/// After [recovery](crate::recover) it may hold `($missing ")")` and `($error ...)`, and a lossless
/// tree also `($deleted "x")` and `($skipped " ")`.
///
/// ```
/// parsekit::grammar! { Sum -> Sum + x | x; }
/// # fn main() {
/// let tree = parse("x + x").unwrap();
/// assert_eq!(tree.to_string(), r#"(Sum (Sum "x") "+" "x")"#);
/// assert_eq!(tree.root().children().count(), 3);
/// assert_eq!(tree.node_at(2).unwrap().text(), "+");
/// # }
/// ```
pub struct Tree<'input, S: Source + ?Sized = str> {
    source: &'input S,
    storage: Storage,
}

/// A [`Tree`] with its own copy of the input, which can be stored or returned without a lifetime.
///
/// ```
/// parsekit::grammar! { Sum -> Sum + x | x; }
///
/// fn sum_of(count: usize) -> parsekit::OwnedTree {
///     let text = vec!["x"; count].join(" + ");
///     parse(&text).unwrap().into_owned()
/// }
/// # fn main() {
/// assert_eq!(sum_of(3).root().children().next().unwrap().text(), "x + x");
/// # }
/// ```
pub struct OwnedTree<S: Source + ?Sized = str> {
    source: Box<S>,
    storage: Storage,
}

impl<'input, S: Source + ?Sized> Tree<'input, S> {
    /// The node of the start rule. With `%syntax`, that may be the node of a rule that the start rule
    /// stands for.
    pub fn root(&self) -> Node<'_, 'input, S> {
        Node::root(&self.storage, self.source)
    }

    /// The input that was parsed.
    pub fn source(&self) -> &'input S {
        self.source
    }

    /// The innermost node whose span holds the byte at `offset`; in a lossless tree, a leaf.
    /// `None` outside the root's span.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input, S>> {
        self.root().innermost_at(offset)
    }

    /// Every node, children before their parent.
    pub fn nodes(
        &self,
    ) -> impl DoubleEndedIterator<Item = Node<'_, 'input, S>> + ExactSizeIterator {
        self.root().post_order()
    }

    /// This tree with a copy of its input. The nodes are not copied.
    pub fn into_owned(self) -> OwnedTree<S> {
        OwnedTree { source: self.source.to_box(), storage: self.storage }
    }
}

impl<S: Source + ?Sized> OwnedTree<S> {
    /// As [`Tree::root`].
    pub fn root(&self) -> Node<'_, '_, S> {
        Node::root(&self.storage, &self.source)
    }

    /// As [`Tree::source`].
    pub fn source(&self) -> &S {
        &self.source
    }

    /// As [`Tree::node_at`].
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, '_, S>> {
        self.root().innermost_at(offset)
    }

    /// As [`Tree::nodes`].
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_, '_, S>> + ExactSizeIterator {
        self.root().post_order()
    }
}

impl<S: Source + ?Sized> Clone for Tree<'_, S> {
    fn clone(&self) -> Self {
        Self { source: self.source, storage: self.storage.clone() }
    }
}

impl<S: Source + ?Sized> Clone for OwnedTree<S> {
    fn clone(&self) -> Self {
        Self { source: self.source.to_box(), storage: self.storage.clone() }
    }
}

impl<S: Source + ?Sized + PartialEq> PartialEq for Tree<'_, S> {
    fn eq(&self, other: &Self) -> bool {
        self.root().has_same_tree(other.root())
    }
}

impl<S: Source + ?Sized + PartialEq> PartialEq for OwnedTree<S> {
    fn eq(&self, other: &Self) -> bool {
        self.root().has_same_tree(other.root())
    }
}

impl<S: Source + ?Sized + Eq> Eq for Tree<'_, S> {}

impl<S: Source + ?Sized + Eq> Eq for OwnedTree<S> {}
