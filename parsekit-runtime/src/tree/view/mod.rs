//! Reads the fields of nodes: through a grammar's generated views, or by name.

mod debug;
mod list;
mod named;
#[allow(missing_docs)]
pub mod support;

use core::ops::Range;

pub use list::List;
pub use named::Field;

use super::fields::NO_SLOTS;
use super::record::{MISSING, RULE, Storage};
use super::{Kind, Node};
use crate::source::Source;

/// The base of a view that has no node of its own, since the node around it is missing.
const NO_NODE: u32 = NO_SLOTS + 1;

/// What all views of a `%syntax` grammar have in common; each dereferences to it. It is also the
/// type of a field that holds a token.
///
/// Two views are equal if they show the same node of the same tree. Its `Debug` form has the labels
/// and fields of the whole subtree.
///
/// ```
/// parsekit::grammar! { %syntax; %token Name = "[a-z]+"; Call -> $name:Name ( ); }
/// # fn main() {
/// let tree = parse("f ()").unwrap();
/// let call = syntax::Call::cast(tree.root()).unwrap();
/// let name: parsekit::View = call.name();
/// assert_eq!((name.text(), name.span()), ("f", 0..1));
/// assert_eq!(name.kind(), Some(kinds::Token::Name));
/// assert_eq!((call.text(), call.node()), ("f ()", tree.root()));
/// assert_eq!(format!("{call:?}"), r#"Call { name: "f" }"#);
///
/// let (tree, _errors) = parse_recover("()").into_parts();
/// assert!(syntax::Call::cast(tree.root()).unwrap().name().is_missing());
/// # }
/// ```
pub struct View<'t, S: Source + ?Sized = str> {
    // These are a node's fields. Written out, they leave room for `base` in the padding.
    storage: &'t Storage,
    source: &'t S,
    index: u32,
    /// Where its slots start.
    base: u32,
}

impl<'t, S: Source + ?Sized> View<'t, S> {
    #[inline]
    fn new(Node { storage, source, index }: Node<'t, 't, S>) -> Self {
        Self { storage, source, index, base: storage.fields.base(index) }
    }

    /// Its node in the tree. If recovery gave up, that is the error node in its place, or the root.
    #[inline]
    pub fn node(&self) -> Node<'t, 't, S> {
        Node { storage: self.storage, source: self.source, index: self.index }
    }

    /// As [`Node::span`]. It is empty for the parts of what is missing.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let span = self.node().span();
        if self.base == NO_NODE { span.start..span.start } else { span }
    }

    /// The input that it spans.
    #[inline]
    pub fn text(&self) -> &'t S {
        self.source.slice(self.span()).expect("tokens were checked to lie in the input")
    }

    /// As [`Node::kind`].
    #[inline]
    pub fn kind<K: Kind>(&self) -> Option<K> {
        self.own_node()?.kind()
    }

    /// Whether the input lacks it: recovery has made up all its tokens, or has given it up.
    pub fn is_missing(&self) -> bool {
        let is_made_up = |node: Node<'_, '_, S>| node.is_missing() || node.is_error();
        self.own_node().is_none_or(|node| {
            node.is_error()
                || node.record().flags() == RULE | MISSING
                || (node.span().is_empty() && node.post_order().any(is_made_up))
        })
    }

    /// As [`Node::leading_comments`].
    pub fn leading_comments(&self) -> impl Iterator<Item = Node<'t, 't, S>> + use<'t, S> {
        self.own_node().into_iter().flat_map(Node::leading_comments)
    }

    /// As [`Node::trailing_comments`].
    pub fn trailing_comments(&self) -> impl Iterator<Item = Node<'t, 't, S>> + use<'t, S> {
        self.own_node().into_iter().flat_map(Node::trailing_comments)
    }

    #[inline]
    fn own_node(&self) -> Option<Node<'t, 't, S>> {
        (self.base != NO_NODE).then(|| self.node())
    }
}

impl<S: Source + ?Sized> Clone for View<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Source + ?Sized> Copy for View<'_, S> {}

impl<S: Source + ?Sized> PartialEq for View<'_, S> {
    fn eq(&self, other: &Self) -> bool {
        self.node() == other.node() && self.base == other.base
    }
}

impl<S: Source + ?Sized> Eq for View<'_, S> {}

impl<S: Source + ?Sized> core::hash::Hash for View<'_, S> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.node().hash(state);
    }
}
