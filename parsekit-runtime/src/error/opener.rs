//! The bracket that is open at an error.

use core::ops::Range;

use super::{ErrorKind, ParseError};
use crate::language::Language;

/// What stands beside an opener.
pub const OPENER_LABEL: &str = "this bracket is still open";

#[derive(Clone, Copy)]
pub(crate) struct Opener {
    pub terminal: u32,
    pub start: usize,
    pub end: usize,
}

impl<E> ParseError<E> {
    /// The span of the innermost open bracket, if the error may be that it is not closed: the input
    /// ends, or the closer could have come here. After a [`repair`](Self::repair) before the end of
    /// input, it is given only if that inserts the closer.
    ///
    /// ```
    /// let parser: parsekit::Parser = "E -> ( E ) | x".parse()?;
    /// let error = parser.parse("((x)").unwrap_err();
    /// assert_eq!(error.opener(), Some(0..1));
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn opener(&self) -> Option<Range<usize>> {
        self.details.extras.opener.clone()
    }
}

impl super::Details {
    /// Points at the innermost open bracket, if the input ends or one of the terminals closes it.
    pub(crate) fn point_at(
        &mut self,
        language: &Language<'_>,
        opener: Option<Opener>,
        terminals: &[u32],
    ) {
        let Some(Opener { terminal, start, end }) = opener else { return };
        let closes = |&(open, close): &(u32, u32)| open == terminal && terminals.contains(&close);
        if matches!(self.kind, ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd)
            && (self.is_incomplete || language.bracket_pairs.iter().any(closes))
        {
            self.extras.opener = Some(start..end);
        }
    }
}
