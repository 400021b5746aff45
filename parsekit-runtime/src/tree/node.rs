//! Nodes, and the ways from one to another.

use core::ops::Range;

use parsekit_formats::symbols::Symbols;

use super::links::NONE;
use super::record::{DELETED, ERROR, EXTRA, INVALID, MISSING, RULE, Record, SKIPPED, Storage};
use super::{Children, Event, Walk};
use crate::source::Source;

/// The generated enums `kinds::Rule` and `kinds::Token`, for [`Node::kind`].
///
/// ```
/// parsekit::grammar! { Sum -> Sum + x | x; }
///
/// fn count<K: parsekit::Kind + PartialEq + Copy>(tree: &parsekit::Tree, kind: K) -> usize {
///     tree.nodes().filter(|node| node.kind() == Some(kind)).count()
/// }
/// # fn main() {
/// let tree = parse("x + x").unwrap();
/// assert_eq!((count(&tree, kinds::Rule::Sum), count(&tree, kinds::Token::Plus)), (2, 1));
/// # }
/// ```
pub trait Kind: Sized {
    /// The fingerprint of the enum's grammar.
    #[doc(hidden)]
    const FINGERPRINT: u64;

    /// The variant for the terminal or the rule with this id.
    #[doc(hidden)]
    fn of_symbol(is_token: bool, index: usize) -> Option<Self>;
}

/// A token or a use of a rule in a [`Tree`](super::Tree). It displays as its subtree.
///
/// ```
/// parsekit::grammar! { Call -> f ( Argument ); Argument -> x; }
/// # fn main() {
/// let tree = parse("f(x)").unwrap();
/// let argument = tree.root().children().find(|child| !child.is_token()).unwrap();
/// assert_eq!(argument.kind(), Some(kinds::Rule::Argument));
/// assert_eq!((argument.text(), argument.span()), ("x", 2..3));
/// assert_eq!(argument.parent(), Some(tree.root()));
/// # }
/// ```
pub struct Node<'tree, 'input, S: Source + ?Sized = str> {
    pub(super) storage: &'tree Storage,
    pub(super) source: &'input S,
    pub(super) index: u32,
}

impl<S: Source + ?Sized> Clone for Node<'_, '_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Source + ?Sized> Copy for Node<'_, '_, S> {}

/// Nodes are equal if they are the same node of the same tree.
impl<S: Source + ?Sized> PartialEq for Node<'_, '_, S> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.storage, other.storage) && self.index == other.index
    }
}

impl<S: Source + ?Sized> Eq for Node<'_, '_, S> {}

impl<S: Source + ?Sized> core::hash::Hash for Node<'_, '_, S> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<'tree, 'input, S: Source + ?Sized> Node<'tree, 'input, S> {
    pub(super) fn root(storage: &'tree Storage, source: &'input S) -> Self {
        Self { storage, source, index: storage.records.len() as u32 - 1 }
    }

    pub(super) fn record(self) -> Record {
        self.storage.records[self.index as usize]
    }

    /// Another node of the same tree.
    pub(super) fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    fn linked(self, index: u32) -> Option<Self> {
        (index != NONE).then(|| self.at(index))
    }

    /// The nodes of its subtree, children before their parent.
    pub(super) fn post_order(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        (self.record().first..self.index + 1).map(move |index| self.at(index))
    }

    /// The innermost node of the whole tree that holds the byte at `offset`.
    pub(super) fn innermost_at(self, offset: usize) -> Option<Self> {
        // Ends never decrease in post-order.
        let records = &self.storage.records;
        let index = records.partition_point(|record| record.end as usize <= offset);
        let next = (index < records.len()).then(|| self.at(index as u32));
        core::iter::successors(next, |node| node.parent()).find(|node| node.span().start <= offset)
    }

    /// Whether two roots stand for equal trees.
    pub(super) fn has_same_tree(self, other: Node<'_, '_, S>) -> bool
    where
        S: PartialEq,
    {
        let same = |(a, b): (Self, Node<'_, '_, S>)| {
            (a.record().first, a.span(), a.name(), a.record().flags())
                == (b.record().first, b.span(), b.name(), b.record().flags())
                && (!a.is_token() || a.text() == b.text())
        };
        self.index == other.index && self.post_order().zip(other.post_order()).all(same)
    }

    /// Whether it is a token, or a piece of skipped text, and not a rule.
    pub fn is_token(self) -> bool {
        self.record().is_token()
    }

    /// Whether it is a token that the input lacks and recovery inserted. Its span is empty.
    pub fn is_missing(self) -> bool {
        self.record().flags() == MISSING
    }

    /// Whether it is a token, or text that is no token, which recovery passed over.
    pub fn is_deleted(self) -> bool {
        self.record().flags() & DELETED != 0
    }

    /// Whether it is one match of a `%skip` pattern in a lossless tree: white space or a comment.
    pub fn is_skipped(self) -> bool {
        self.record().flags() == SKIPPED
    }

    /// Whether it is an `$error` node, whose children are what recovery gave up.
    pub fn is_error(self) -> bool {
        self.record().flags() == ERROR
    }

    /// The id of its terminal or rule, unless it is no symbol of the grammar.
    fn symbol(self) -> Option<u32> {
        let record = self.record();
        match record.flags() {
            RULE => self.storage.symbols.shapes[record.id() as usize].node_rule(),
            flags => (flags & EXTRA == 0).then_some(record.id()),
        }
    }

    /// The id of its terminal or rule, if it is a symbol of the grammar with this fingerprint.
    #[doc(hidden)]
    pub fn symbol_in(self, fingerprint: u64) -> Option<usize> {
        let symbol = self.symbol().filter(|_| self.storage.symbols.fingerprint == fingerprint)?;
        Some(symbol as usize)
    }

    /// The id of the production that made it, if it is of the parser with these symbols. The
    /// fingerprint is not enough: it is the same for all algorithms, and the ids are not.
    #[doc(hidden)]
    pub fn production_in(self, symbols: &Symbols) -> Option<usize> {
        let is_own = core::ptr::eq(&*self.storage.symbols, symbols);
        (is_own && self.record().flags() == RULE).then_some(self.record().id() as usize)
    }

    /// The rule's name, the token's name, or the literal's text. What is no symbol of the grammar
    /// is named `$skipped`, `$invalid` or `$error`.
    pub fn name(self) -> &'tree str {
        match (self.symbol(), self.record().flags()) {
            (Some(terminal), _) if self.is_token() => self.storage.symbols.terminal_name(terminal),
            (Some(rule), _) => self.storage.symbols.rule_name(rule),
            (None, SKIPPED) => "$skipped",
            (None, INVALID) => "$invalid",
            (None, _) => "$error",
        }
    }

    /// Its variant of the generated `kinds::Rule` or `kinds::Token`. It is `None` for a token and
    /// `Rule`, for a rule and `Token`, and for the enums of another grammar.
    pub fn kind<K: Kind>(self) -> Option<K> {
        K::of_symbol(self.is_token(), self.symbol_in(K::FINGERPRINT)?)
    }

    /// The bytes from its first token to its last. A node with no tokens has an empty span, at the
    /// end of the token before it.
    pub fn span(self) -> Range<usize> {
        crate::drive::span(self.record().start as usize, self.record().end as usize)
    }

    /// The input that it spans.
    pub fn text(self) -> &'input S {
        self.source.slice(self.span()).expect("tokens were checked to lie in the input")
    }

    /// The rule that it is part of; `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.linked(self.storage.links(self.index).parent)
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        self.linked(self.storage.links(self.index).next_sibling)
    }

    /// The child of its parent before it.
    pub fn previous_sibling(self) -> Option<Self> {
        let first = self.record().first;
        self.parent().filter(|parent| parent.record().first < first).map(|_| self.at(first - 1))
    }

    /// Its children, left to right.
    pub fn children(self) -> Children<'tree, 'input, S> {
        Children {
            ends: self
                .linked(self.storage.links(self.index).first_child)
                .map(|first| (first, self.at(self.index - 1))),
        }
    }

    /// Enters and leaves each node of its subtree, left to right.
    pub fn walk(self) -> Walk<'tree, 'input, S> {
        Walk { root: self, next: Some(Event::Enter(self)) }
    }

    /// The nodes of its subtree, itself first and each parent before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.walk()
            .filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None })
    }

    /// The tokens of its subtree, left to right, with those that are missing, deleted or skipped.
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Self> {
        self.post_order().filter(|node| node.is_token())
    }
}
