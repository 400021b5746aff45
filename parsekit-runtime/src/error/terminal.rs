//! The terminals of an error, as values and not as names.

use super::ParseError;
use crate::lex::END;
use crate::tree::Kind;

/// A terminal that a [`ParseError`] found or expected.
///
/// A name cannot tell the literal `$` from the end of input, but this can. With a generated parser,
/// use [`kind`](Self::kind); with a run-time one, `Parser::terminal_of`.
///
/// ```
/// parsekit::grammar! { Price -> "$" ten | ten; }
/// # fn main() {
/// let error = parse("ten $").unwrap_err();
/// assert_eq!((error.found(), &*error.expected()[0]), (Some("$"), "$"));
/// assert_eq!(error.found_terminal().unwrap().kind(), Some(kinds::Token::Dollar));
/// assert!(error.expected_terminals().all(|terminal| terminal.is_end()));
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ErrorTerminal {
    index: u32,
    fingerprint: u64,
}

impl ErrorTerminal {
    /// Whether it is the end of input.
    pub fn is_end(self) -> bool {
        self.index == END
    }

    /// Its variant of the generated `kinds::Token`. It is `None` for the end of input, and for the
    /// enum of another grammar.
    pub fn kind<K: Kind>(self) -> Option<K> {
        K::of_symbol(true, self.index_in(K::FINGERPRINT)?)
    }

    /// Its id, if it belongs to the grammar with this fingerprint.
    #[doc(hidden)]
    pub fn index_in(self, fingerprint: u64) -> Option<usize> {
        (self.fingerprint == fingerprint).then_some(self.index as usize)
    }
}

/// The terminals behind the names in an error.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct TerminalIds {
    pub found: Option<u32>,
    pub expected: alloc::vec::Vec<u32>,
    pub fingerprint: u64,
}

/// The ids take no part in comparing errors. Errors with the same names are equal, even if two
/// grammars number their terminals differently.
impl PartialEq for TerminalIds {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<E> ParseError<E> {
    fn terminal(&self, index: u32) -> ErrorTerminal {
        ErrorTerminal { index, fingerprint: self.details.ids.fingerprint }
    }

    /// The terminal that [`found`](Self::found) names.
    pub fn found_terminal(&self) -> Option<ErrorTerminal> {
        self.details.ids.found.map(|index| self.terminal(index))
    }

    /// The terminals that [`expected`](Self::expected) names, in the same order.
    pub fn expected_terminals(&self) -> impl ExactSizeIterator<Item = ErrorTerminal> {
        self.details.ids.expected.iter().map(|&index| self.terminal(index))
    }
}
