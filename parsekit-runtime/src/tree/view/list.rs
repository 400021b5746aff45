//! The items of a list or a tuple.

use core::fmt;
use core::marker::PhantomData;

use parsekit_formats::syntax::Slot;

use super::View;
use super::support::FromSlot;
use crate::source::Source;

/// An iterator over the items of a field such as `$items:$(Item),*`. Cloning it is cheap.
///
/// ```
/// parsekit::grammar! { %syntax; %token Num = "[0-9]+"; Row -> [ $cells:$(Num),* ]; }
/// # fn main() {
/// let tree = parse("[1, 20]").unwrap();
/// let cells = syntax::Row::cast(tree.root()).unwrap().cells();
/// assert!(!cells.is_empty());
/// assert_eq!(cells.map(|cell| cell.text()).collect::<Vec<_>>(), ["1", "20"]);
/// # }
/// ```
#[must_use]
pub struct List<'t, T, S: Source + ?Sized = str> {
    owner: View<'t, S>,
    /// The cell before the next item; `None` after the last item.
    previous: Option<usize>,
    last: usize,
    item: PhantomData<fn() -> T>,
}

impl<T, S: Source + ?Sized> List<'_, T, S> {
    /// Whether no items are left.
    pub fn is_empty(&self) -> bool {
        self.previous.is_none()
    }

    #[inline]
    fn next_slot(&mut self) -> Option<Slot> {
        let fields = &self.owner.storage.fields;
        let cell = fields.slot(self.previous? + 1).cell()?;
        self.previous = (cell != self.last).then_some(cell);
        Some(fields.slot(cell))
    }
}

impl<'t, T, S: Source + ?Sized> FromSlot<'t, S> for List<'t, T, S> {
    #[inline]
    fn from_slot(owner: View<'t, S>, slot: Slot) -> Self {
        let previous = slot.cell();
        Self { owner, previous, last: previous.unwrap_or(0), item: PhantomData }
    }
}

impl<'t, T: FromSlot<'t, S>, S: Source + ?Sized> Iterator for List<'t, T, S> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.next_slot().map(|slot| T::from_slot(self.owner, slot))
    }
}

impl<'t, T: FromSlot<'t, S>, S: Source + ?Sized> core::iter::FusedIterator for List<'t, T, S> {}

impl<T, S: Source + ?Sized> Clone for List<'_, T, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'t, T: FromSlot<'t, S> + fmt::Debug, S: Source + ?Sized> fmt::Debug for List<'t, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// Implements `FromSlot` for the tuple of these types, and for all shorter ones down to pairs.
macro_rules! tuples {
    ($last:ident) => {};
    ($first:ident $($rest:ident)+) => {
        impl<'t, S, $first, $($rest),+> FromSlot<'t, S> for ($first, $($rest),+)
        where
            S: Source + ?Sized,
            $first: FromSlot<'t, S>,
            $($rest: FromSlot<'t, S>),+
        {
            #[inline]
            fn from_slot(owner: View<'t, S>, slot: Slot) -> Self {
                let mut parts = List::<(), S>::from_slot(owner, slot);
                let mut next = || parts.next_slot().unwrap_or(Slot::ABSENT);
                ($first::from_slot(owner, next()), $($rest::from_slot(owner, next())),+)
            }
        }
        tuples!($($rest)+);
    };
}
tuples!(A B C D E F G H I J K L);
