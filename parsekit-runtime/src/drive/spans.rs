//! The spans of the symbols on a parser's stack.

use alloc::vec::Vec;
use core::ops::Range;

use crate::lex::Lexeme;

/// The span of a production, from the start of its first symbol and the end of the last token.
///
/// An empty symbol "starts" at the next token and "ends" at the last, so that it stretches no span
/// around it. Only when an action reads its span does it become an empty range, at the next token.
#[inline(always)]
pub fn span(start: usize, end: usize) -> Range<usize> {
    start..end.max(start)
}

/// Where each symbol starts, and where the last token ends.
#[derive(Default)]
pub struct Spans {
    pub starts: Vec<usize>,
    pub end: usize,
}

impl Spans {
    #[inline]
    pub fn shift(&mut self, lexeme: Lexeme) {
        self.starts.push(lexeme.start);
        self.end = lexeme.end;
    }

    /// Makes one symbol of the top `length`, and returns its index on the stack.
    #[inline]
    pub fn reduce(&mut self, length: u32, next_start: usize) -> usize {
        let first = self.starts.len() - length as usize;
        self.starts.resize(first + 1, next_start);
        first
    }
}
