//! Nodes, and the ways from one to another.

use core::ops::Range;

use super::links::{Links, NONE, link};
use super::{DELETED, ERROR, EXTRA, INVALID, MISSING, RULE, Record, SKIPPED, Tree};
use crate::source::Source;

/// The generated enums `kinds::Rule` and `kinds::Token`, for [`Node::kind`].
pub trait Kind: Sized {
    #[doc(hidden)]
    fn of_node(is_token: bool, index: usize) -> Option<Self>;
}

/// A token or a use of a rule in a [`Tree`]. It displays as its subtree.
pub struct Node<'tree, 'input, S: Source + ?Sized = str> {
    tree: &'tree Tree<'input, S>,
    index: u32,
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
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<S: Source + ?Sized> Eq for Node<'_, '_, S> {}

impl<'input, S: Source + ?Sized> Tree<'input, S> {
    pub(super) fn node(&self, index: u32) -> Node<'_, 'input, S> {
        Node { tree: self, index }
    }
}

impl<'tree, 'input, S: Source + ?Sized> Node<'tree, 'input, S> {
    pub(super) fn record(self) -> Record {
        self.tree.records[self.index as usize]
    }

    fn links(self) -> Links {
        self.tree.links.get_or_init(|| link(&self.tree.records).into())[self.index as usize]
    }

    fn other(self, index: u32) -> Option<Self> {
        (index != NONE).then(|| self.tree.node(index))
    }

    /// Whether it is a token, or a piece of skipped text, and not a rule.
    pub fn is_token(self) -> bool {
        self.record().kind & RULE == 0
    }

    /// Whether it is a token that the input lacks and recovery inserted. Its span is empty.
    pub fn is_missing(self) -> bool {
        self.flags() == MISSING
    }

    /// Whether it is a token, or text that is no token, which recovery passed over.
    pub fn is_deleted(self) -> bool {
        self.flags() & DELETED != 0
    }

    /// Whether it is one match of a `%skip` pattern in a lossless tree: white space or a comment.
    pub fn is_skipped(self) -> bool {
        self.flags() == SKIPPED
    }

    /// Whether it is an `$error` node, whose children are what recovery gave up.
    pub fn is_error(self) -> bool {
        self.flags() == ERROR
    }

    pub(super) fn flags(self) -> u32 {
        self.record().kind & !(EXTRA - 1)
    }

    #[doc(hidden)]
    pub fn symbol_index(self) -> usize {
        (self.record().kind & (EXTRA - 1)) as usize
    }

    /// The rule's name, the token's name, or the literal's text. What is no symbol of the grammar
    /// is named `$skipped`, `$invalid` or `$error`.
    pub fn name(self) -> &'tree str {
        match self.flags() {
            SKIPPED => return "$skipped",
            INVALID => return "$invalid",
            ERROR => return "$error",
            _ => {}
        }
        let rules_start = if self.is_token() { 0 } else { 2 * self.tree.terminal_count as usize };
        self.tree.names.get(rules_start + self.symbol_index())
    }

    /// Its variant of the generated `kinds::Rule` or `kinds::Token`; `None` if it is of the other,
    /// or of neither.
    pub fn kind<K: Kind>(self) -> Option<K> {
        K::of_node(self.is_token(), self.symbol_index()).filter(|_| self.flags() & EXTRA == 0)
    }

    /// The bytes from its first token to its last. With no tokens, empty after the token before.
    pub fn span(self) -> Range<usize> {
        crate::drive::span(self.record().start as usize, self.record().end as usize)
    }

    /// The input that it spans.
    pub fn text(self) -> &'input S {
        self.tree.source.slice(self.span()).expect("tokens were checked to lie in the input")
    }

    /// The rule that it is part of; `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.other(self.links().parent)
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        self.other(self.links().next_sibling)
    }

    /// The child of its parent before it.
    pub fn previous_sibling(self) -> Option<Self> {
        let first = self.record().first;
        self.parent()
            .filter(|parent| parent.record().first < first)
            .map(|_| self.tree.node(first - 1))
    }

    /// Its children, left to right.
    pub fn children(self) -> Children<'tree, 'input, S> {
        Children {
            ends: self
                .other(self.links().first_child)
                .map(|first| (first, self.tree.node(self.index - 1))),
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
        (self.record().first..=self.index)
            .map(move |index| self.tree.node(index))
            .filter(|node| node.is_token())
    }
}

/// The iterator of [`Node::children`].
#[derive(Debug)]
pub struct Children<'tree, 'input, S: Source + ?Sized = str> {
    /// The first and the last child that are left.
    ends: Option<(Node<'tree, 'input, S>, Node<'tree, 'input, S>)>,
}

impl<'tree, 'input, S: Source + ?Sized> Iterator for Children<'tree, 'input, S> {
    type Item = Node<'tree, 'input, S>;

    fn next(&mut self) -> Option<Self::Item> {
        let (first, last) = self.ends?;
        self.ends = first.next_sibling().filter(|_| first != last).map(|next| (next, last));
        Some(first)
    }
}

impl<S: Source + ?Sized> DoubleEndedIterator for Children<'_, '_, S> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let (first, last) = self.ends?;
        self.ends =
            last.previous_sibling().filter(|_| first != last).map(|previous| (first, previous));
        Some(last)
    }
}

/// A step of a [`Walk`].
#[derive(Debug, PartialEq, Eq)]
pub enum Event<'tree, 'input, S: Source + ?Sized = str> {
    /// Before the node's children.
    Enter(Node<'tree, 'input, S>),
    /// After them.
    Leave(Node<'tree, 'input, S>),
}

/// The iterator of [`Node::walk`]. It takes constant memory at any depth.
#[derive(Debug)]
pub struct Walk<'tree, 'input, S: Source + ?Sized = str> {
    root: Node<'tree, 'input, S>,
    next: Option<Event<'tree, 'input, S>>,
}

impl<'tree, 'input, S: Source + ?Sized> Iterator for Walk<'tree, 'input, S> {
    type Item = Event<'tree, 'input, S>;

    fn next(&mut self) -> Option<Self::Item> {
        let event = self.next.take()?;
        self.next = match event {
            Event::Enter(node) => {
                Some(node.children().next().map_or(Event::Leave(node), Event::Enter))
            }
            Event::Leave(node) if node == self.root => None,
            Event::Leave(node) => {
                node.next_sibling().map(Event::Enter).or_else(|| node.parent().map(Event::Leave))
            }
        };
        Some(event)
    }
}

impl<S: Source + ?Sized> core::hash::Hash for Node<'_, '_, S> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

// Deriving these would ask the same of `S`, which is `str`.
impl<S: Source + ?Sized> Clone for Event<'_, '_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Source + ?Sized> Copy for Event<'_, '_, S> {}

impl<S: Source + ?Sized> Clone for Children<'_, '_, S> {
    fn clone(&self) -> Self {
        Self { ends: self.ends }
    }
}

impl<S: Source + ?Sized> Clone for Walk<'_, '_, S> {
    fn clone(&self) -> Self {
        Self { root: self.root, next: self.next }
    }
}
