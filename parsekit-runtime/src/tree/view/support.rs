//! What generated views call. They know each struct by its number, the *view* of their tables.

use alloc::vec;
use alloc::vec::Vec;

use parsekit_formats::syntax::{NO_VIEW, Slot, SyntaxTables};

use super::{NO_NODE, View};
use crate::source::Source;
use crate::tree::Node;
use crate::tree::fields::NO_SLOTS;
use crate::tree::record::{MISSING, RULE};

/// The type of a field.
pub trait FromSlot<'t, S: Source + ?Sized> {
    /// `owner` is the view that has the field.
    fn from_slot(owner: View<'t, S>, slot: Slot) -> Self;
}

impl<'t, S: Source + ?Sized> FromSlot<'t, S> for View<'t, S> {
    #[inline]
    fn from_slot(owner: Self, slot: Slot) -> Self {
        match slot.index() {
            Some(index) => Self::new(owner.node().at(index)),
            None => Self { base: NO_NODE, ..owner },
        }
    }
}

impl<'t, S: Source + ?Sized, T: FromSlot<'t, S>> FromSlot<'t, S> for Option<T> {
    #[inline]
    fn from_slot(owner: View<'t, S>, slot: Slot) -> Self {
        (slot != Slot::ABSENT).then(|| T::from_slot(owner, slot))
    }
}

#[inline]
pub fn field<'t, S: Source + ?Sized, T: FromSlot<'t, S>>(view: View<'t, S>, index: usize) -> T {
    T::from_slot(view, view.storage.fields.slot(view.base as usize + index))
}

/// The number of its struct, or `NO_VIEW` if it has none. `tables` must be those of its tree.
#[inline]
pub fn view_id<S: Source + ?Sized>(view: View<'_, S>, tables: &SyntaxTables) -> u32 {
    if view.base >= NO_SLOTS {
        return NO_VIEW;
    }
    tables.programs[view.node().record().id() as usize].view
}

#[inline]
fn is_of<S: Source + ?Sized>(node: Node<'_, '_, S>, tables: &SyntaxTables) -> bool {
    node.storage.symbols.syntax.as_deref().is_some_and(|own| core::ptr::eq(own, tables))
}

/// The view of a node of the parser with these tables, if it `fits`. A root that recovery could
/// not finish fits if its rule is one of `starts`.
#[inline]
pub fn cast<'t, S: Source + ?Sized>(
    node: Node<'t, 't, S>,
    tables: &SyntaxTables,
    starts: &[u32],
    fits: fn(u32) -> bool,
) -> Option<View<'t, S>> {
    let (view, record) = (View::new(node), node.record());
    let is_unfinished = record.flags() == RULE | MISSING && starts.contains(&record.id());
    (is_of(node, tables) && (is_unfinished || fits(view_id(view, tables)))).then_some(view)
}

/// Where a [`Traversal`] is. The numbers are those of [`view_id`].
pub enum Visit {
    Token,
    Enter(u32),
    Leave(u32),
}

/// Goes through a subtree from left to right. Unlike `Walk`, it needs no links: a node's children
/// are found from the last to the first, which is the order in which a stack needs them.
pub struct Traversal<'t, S: Source + ?Sized> {
    root: Node<'t, 't, S>,
    /// `None` for the tree of another parser.
    tables: Option<&'static SyntaxTables>,
    /// Nodes, each with whether it has been entered.
    pending: Vec<(u32, bool)>,
}

impl<'t, S: Source + ?Sized> Traversal<'t, S> {
    pub fn new(root: Node<'t, 't, S>, tables: &'static SyntaxTables) -> Self {
        let tables = is_of(root, tables).then_some(tables);
        Self { root, tables, pending: vec![(root.index, false)] }
    }

    /// Goes into the node of a [`Visit::Enter`]. Without this call the node is passed over.
    #[inline]
    pub fn descend(&mut self, view: View<'t, S>) {
        let records = &view.storage.records;
        let (first, mut after) = (records[view.index as usize].first, view.index);
        self.pending.push((view.index, true));
        while after > first {
            self.pending.push((after - 1, false));
            after = records[after as usize - 1].first;
        }
    }
}

impl<'t, S: Source + ?Sized> Iterator for Traversal<'t, S> {
    type Item = (Visit, View<'t, S>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (index, is_entered) = self.pending.pop()?;
            let view = View::new(self.root.at(index));
            if !view.node().is_token() {
                let id = self.tables.map_or(NO_VIEW, |tables| view_id(view, tables));
                return Some((if is_entered { Visit::Leave(id) } else { Visit::Enter(id) }, view));
            }
            if !view.node().is_skipped() {
                return Some((Visit::Token, view));
            }
        }
    }
}
