//! The result of a recovering parse.

use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use super::MAX_ERRORS;
use crate::drive::Failure;
use crate::error::{ErrorKind, ParseError};
use crate::source::{Input, Source};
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

    /// The first [`MAX_ERRORS`] errors, in the order in which they were met.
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

    pub(super) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Recovered<U, E> {
        Recovered { value: convert(self.value), errors: self.errors, error_count: self.error_count }
    }

    /// `first_error` is that of the plain parser. Recovery lexes for itself, and must not make a
    /// refused input look correct.
    pub(super) fn or_error(self, first_error: ParseError<E>) -> Self {
        let is_empty = self.errors.is_empty();
        self.with_error(is_empty.then_some(first_error))
    }

    pub(super) fn with_error(mut self, error: Option<ParseError<E>>) -> Self {
        error.into_iter().for_each(|error| self.insert(error));
        self
    }

    /// Whether errors at this offset were only counted, since the list was full.
    pub(super) fn is_past_kept_errors(&self, offset: usize) -> bool {
        self.errors.get(MAX_ERRORS - 1).is_some_and(|last| last.span().start < offset)
    }

    /// Adds an error at its place in the order.
    pub(super) fn insert(&mut self, error: ParseError<E>) {
        let (start, end) = (error.span().start, error.span().end);
        let place = self.errors.partition_point(|it| it.span().start < end.max(start + 1));
        self.errors.insert(place.min(MAX_ERRORS - 1), error);
        self.errors.truncate(MAX_ERRORS);
        self.error_count += 1;
    }

    /// Adds the errors of an action or an outside lexer. Where the parser has reported a token that
    /// the lexer could not make, the lexer's error takes over that report's repair.
    pub(super) fn add_failures(
        &mut self,
        failures: impl IntoIterator<Item = Failure<E>>,
        input: Input<'_>,
    ) {
        for failure in failures.into_iter().take(MAX_ERRORS) {
            let mut error = ParseError::from_failure(failure, Some(input));
            let is_same = |it: &&mut ParseError<E>| {
                (it.kind(), it.span(), it.found())
                    == (ErrorKind::UnexpectedToken, error.span(), None)
            };
            match self.errors.iter_mut().find(is_same) {
                Some(report) => {
                    core::mem::swap(&mut report.details, &mut error.details);
                    (error.details.kind, error.details.message) = (ErrorKind::User, String::new());
                    *report = error;
                }
                None => self.insert(error),
            }
        }
    }
}

impl<T> Recovered<T> {
    pub(super) fn with_failures<E>(
        self,
        failures: impl IntoIterator<Item = Failure<E>>,
        input: Input<'_>,
    ) -> Recovered<T, E> {
        let errors = self.errors.into_iter().map(ParseError::widen).collect();
        let mut recovered = Recovered { value: self.value, errors, error_count: self.error_count };
        recovered.add_failures(failures, input);
        recovered
    }
}

impl<'input, S: Source + ?Sized, E> Recovered<Tree<'input, S>, E> {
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
