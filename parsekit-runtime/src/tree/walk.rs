//! Iterators over nodes.

use super::Node;
use crate::source::Source;

/// The iterator of [`Node::children`].
///
/// ```
/// parsekit::grammar! { Call -> f ( x ); }
/// # fn main() {
/// let tree = parse("f(x)").unwrap();
/// let backwards: Vec<_> = tree.root().children().rev().map(|child| child.text()).collect();
/// assert_eq!(backwards, [")", "x", "(", "f"]);
/// # }
/// ```
#[derive(Debug)]
pub struct Children<'tree, 'input, S: Source + ?Sized = str> {
    /// The first and the last child that are left.
    pub(super) ends: Option<(Node<'tree, 'input, S>, Node<'tree, 'input, S>)>,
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

/// A step of a [`Walk`], which has an example.
#[derive(Debug, PartialEq, Eq)]
pub enum Event<'tree, 'input, S: Source + ?Sized = str> {
    /// Before the node's children.
    Enter(Node<'tree, 'input, S>),
    /// After them.
    Leave(Node<'tree, 'input, S>),
}

/// The iterator of [`Node::walk`]. It takes constant memory at any depth.
///
/// ```
/// use parsekit::Event;
///
/// parsekit::grammar! { S -> ( S ) | x; }
/// # fn main() {
/// let (tree, mut depth, mut deepest) = (parse("((x))").unwrap(), 0, 0);
/// for event in tree.root().walk() {
///     match event {
///         Event::Enter(_) => depth += 1,
///         Event::Leave(_) => depth -= 1,
///     }
///     deepest = deepest.max(depth);
/// }
/// assert_eq!(deepest, 4);
/// # }
/// ```
#[derive(Debug)]
pub struct Walk<'tree, 'input, S: Source + ?Sized = str> {
    pub(super) root: Node<'tree, 'input, S>,
    pub(super) next: Option<Event<'tree, 'input, S>>,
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
