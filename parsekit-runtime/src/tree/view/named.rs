//! Labels and fields by name, for grammars that are read at run time.

use parsekit_formats::syntax::Slot;

use super::support::{FromSlot, field};
use super::{List, View};
use crate::source::Source;
use crate::tree::Node;
use crate::tree::record::RULE;

/// The value of a node's field, from [`Node::field`].
///
/// ```
/// use parsekit::{Field, Parser};
///
/// let parser: Parser = "%syntax; Call -> $name:f ( $arguments:$(x),* ) $end:$(!)?;".parse()?;
/// let tree = parser.parse("f(x, x)")?;
/// let Some(Field::List(arguments)) = tree.root().field("arguments") else { panic!() };
/// assert_eq!(arguments.count(), 2);
/// assert!(matches!(tree.root().field("name"), Some(Field::Node(name)) if name.text() == "f"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[non_exhaustive]
pub enum Field<'t, S: Source + ?Sized = str> {
    /// An option that is not there.
    Absent,
    /// A token or a rule. After recovery it may be a missing token or an error node.
    Node(Node<'t, 't, S>),
    /// The items of a repetition.
    List(List<'t, Self, S>),
    /// The parts of a group.
    Tuple(List<'t, Self, S>),
}

impl<'t, S: Source + ?Sized> FromSlot<'t, S> for Field<'t, S> {
    fn from_slot(owner: View<'t, S>, slot: Slot) -> Self {
        match slot.index() {
            Some(index) => Self::Node(owner.node().at(index)),
            None if slot == Slot::ABSENT => Self::Absent,
            None if slot.is_list() => Self::List(List::from_slot(owner, slot)),
            None => Self::Tuple(List::from_slot(owner, slot)),
        }
    }
}

impl<S: Source + ?Sized> Clone for Field<'_, S> {
    fn clone(&self) -> Self {
        match self {
            Self::Absent => Self::Absent,
            Self::Node(node) => Self::Node(*node),
            Self::List(items) => Self::List(items.clone()),
            Self::Tuple(parts) => Self::Tuple(parts.clone()),
        }
    }
}

impl<'tree, 'input: 'tree, S: Source + ?Sized> Node<'tree, 'input, S> {
    /// Whether its grammar has `%syntax`.
    #[doc(hidden)]
    pub fn has_syntax(self) -> bool {
        self.storage.symbols.syntax.is_some()
    }

    /// Its label, and then the names of its fields.
    fn names(self) -> impl Iterator<Item = &'tree str> {
        let tables = self.storage.symbols.syntax.as_deref();
        tables.filter(|_| self.record().flags() == RULE).into_iter().flat_map(move |tables| {
            tables.names_of(tables.programs[self.record().id() as usize].view)
        })
    }

    /// With `%syntax`, the name after its alternative's `%as`, or else its rule's name. It is `None`
    /// for a token, an error node, and a root that recovery could not finish.
    ///
    /// ```
    /// let parser: parsekit::Parser = "%syntax; E -> - E %as Minus | x %as Name;".parse()?;
    /// assert_eq!(parser.parse("-x")?.root().label(), Some("Minus"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn label(self) -> Option<&'tree str> {
        self.names().next()
    }

    /// With `%syntax`, the value of the binding with this name; [`Field`] has an example. It is
    /// `None` if no alternative with this node's [`label`](Self::label) has such a binding.
    pub fn field(self, name: &str) -> Option<Field<'tree, S>> {
        self.fields().find(|(other, _)| *other == name).map(|(_, value)| value)
    }

    /// With `%syntax`, the name and value of each field, in the order of the grammar.
    ///
    /// ```
    /// let parser: parsekit::Parser = "%syntax; Pair -> $key:x = $value:x;".parse()?;
    /// let tree = parser.parse("x = x")?;
    /// assert_eq!(tree.root().fields().map(|(name, _)| name).collect::<Vec<_>>(), ["key", "value"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fields(self) -> impl Iterator<Item = (&'tree str, Field<'tree, S>)> {
        let view = View::new(self);
        self.names().skip(1).enumerate().map(move |(index, name)| (name, field(view, index)))
    }
}
