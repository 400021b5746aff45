//! The result of a recovering parse.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use crate::error::ParseError;
use crate::source::Source;
use crate::tree::Tree;

/// What a recovering parser built, and the errors that it met. `T` is a [`Tree`], or for typed
/// actions an `Option` of the start rule's type. `E` is the grammar's `%error` type.
///
/// It displays as its errors, one a line.
///
/// ```
/// parsekit::grammar! { Lines -> $(print x ";")*; }
/// # fn main() {
/// let recovered = parse_recover("print x print x; print;");
/// assert_eq!(recovered.error_count(), 2);
/// assert_eq!(recovered.errors()[0].help(), Some("insert `;`"));
/// assert_eq!(recovered.tree().root().tokens().filter(|token| token.is_missing()).count(), 2);
/// # }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Recovered<T, E = Infallible> {
    pub(super) value: T,
    pub(super) errors: Vec<ParseError<E>>,
    pub(super) error_count: usize,
}

impl<T, E> Recovered<T, E> {
    #[doc(hidden)]
    pub fn correct(value: T) -> Self {
        Self { value, errors: Vec::new(), error_count: 0 }
    }

    /// What was built.
    pub fn value(&self) -> &T {
        &self.value
    }

    /// The first [`MAX_ERRORS`](super::MAX_ERRORS) errors, in the order in which they were met.
    /// That is the order of the input, except that a mode which is never left is met at the end.
    /// The list is empty exactly if the input is correct.
    pub fn errors(&self) -> &[ParseError<E>] {
        &self.errors
    }

    /// How many errors there were, kept or not.
    pub fn error_count(&self) -> usize {
        self.error_count
    }

    /// What was built, and the errors.
    pub fn into_parts(self) -> (T, Vec<ParseError<E>>) {
        (self.value, self.errors)
    }
}

impl<'input, S: Source + ?Sized> Recovered<Tree<'input, S>> {
    /// The tree. Its [root](Tree::root) is the start rule, whatever the input was.
    pub fn tree(&self) -> &Tree<'input, S> {
        &self.value
    }
}

impl<T, E: fmt::Display> fmt::Display for Recovered<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.errors.split_first() else {
            return f.write_str("no errors");
        };
        write!(f, "{first}")?;
        rest.iter().try_for_each(|error| write!(f, "\n{error}"))?;
        match self.error_count - self.errors.len() {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}
