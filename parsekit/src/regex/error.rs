//! Why a pattern has no automaton.

use std::fmt;
use std::ops::Range;

use regex_syntax::ast::Span;

/// A pattern is malformed, is no regular expression in the textbook's sense, or is too large.
///
/// ```
/// let error = parsekit::regex::Nfa::new("a(b").unwrap_err();
/// assert_eq!(error.span(), Some(1..2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    /// The bytes at fault, and the number of the first character.
    place: Option<(Range<usize>, usize)>,
}

impl Error {
    pub(super) fn at(pattern: &str, span: &Span, message: impl fmt::Display) -> Self {
        let column = pattern[..span.start.offset].chars().count() + 1;
        let place = Some((span.start.offset..span.end.offset, column));
        Self { message: message.to_string(), place }
    }

    pub(super) fn too_large(subject: &str, limit: usize, unit: &str) -> Self {
        Self { message: format!("{subject} passes the limit of {limit} {unit}"), place: None }
    }

    /// The cause, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the pattern that are at fault; `None` for a limit on size.
    pub fn span(&self) -> Option<Range<usize>> {
        self.place.as_ref().map(|(span, _)| span.clone())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Some((_, column)) => write!(f, "character {column} of the pattern: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}
