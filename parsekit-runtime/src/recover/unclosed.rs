//! The `%brackets` that are never closed, and so must not join the lines after them.
//!
//! They are found by lexing without a parser. A contextual lexer may then take a closer for a part of
//! another token, so there the parser has the last word.

use alloc::vec::Vec;

use super::tokens::{Place, Tokens};
use crate::lex::{END, Lexeme, Lexer};

pub(super) struct UnclosedBrackets {
    /// Where each starts, in order, and whether a parser has found its closer after all.
    openers: Vec<(usize, bool)>,
    /// The openers from this offset on have not been put to the parser.
    unchecked: usize,
    /// During a check, every bracket joins lines, as it does for the plain parser.
    is_checking: bool,
}

impl UnclosedBrackets {
    pub fn new(mut lexer: Lexer<'_>) -> Self {
        let (tables, mut openers) = (lexer.tables, Vec::new());
        while !tables.brackets.is_empty() {
            match lexer.next_match::<false>(|_| true) {
                Lexeme { terminal: END, .. } => break,
                token if tables.opens_bracket(token.terminal) => openers.push((token.start, false)),
                token if tables.closes_bracket(token.terminal) => drop(openers.pop()),
                _ => {}
            }
        }
        let is_contextual = tables.choices.is_some_and(|choices| choices.is_contextual);
        Self { openers, unchecked: if is_contextual { 0 } else { usize::MAX }, is_checking: false }
    }

    fn index(&self, start: usize) -> Option<usize> {
        self.openers.binary_search_by_key(&start, |opener| opener.0).ok()
    }

    /// Whether the bracket that opens at `start` is to join no lines.
    pub fn ends_at_once(&self, start: usize) -> bool {
        !self.is_checking && self.index(start).is_some_and(|index| !self.openers[index].1)
    }

    pub fn needs_check(&self, token: Lexeme) -> bool {
        token.start >= self.unchecked
            && token.start < token.end
            && self.index(token.start).is_some()
    }
}

/// Reads the next token at a place on a trial stack. It gives `None` if the token is not shifted.
pub(super) type Shift<'a> = &'a mut dyn FnMut(&mut Tokens<'_>, Place) -> Option<(Lexeme, Place)>;

/// Parses ahead from the opener at `index` until it is closed or an error comes, and clears the brackets
/// that are closed on the way. No text is checked twice, so the time stays linear.
pub(super) fn check(tokens: &mut Tokens<'_>, index: usize, shift: Shift<'_>) {
    let (mark, mut place, mut open) = (tokens.mark(), tokens.place(index), Vec::new());
    let start = tokens.all[index].start;
    let Some(source) = tokens.source() else { return };
    (source.unclosed.is_checking, source.unclosed.unchecked) = (true, start + 1);
    while let Some((token, next)) = shift(tokens, place) {
        let Some(source) = tokens.source() else { break };
        let (tables, brackets) = (source.lexer.tables, &mut source.unclosed);
        (place, brackets.unchecked) = (next, brackets.unchecked.max(token.end));
        if tables.opens_bracket(token.terminal) {
            open.push(token.start);
        } else if tables.closes_bracket(token.terminal)
            && let Some(closed) = open.pop().and_then(|start| brackets.index(start))
        {
            brackets.openers[closed].1 = true;
        }
        if open.is_empty() {
            break;
        }
    }
    tokens.forget(mark);
    if let Some(source) = tokens.source() {
        source.unclosed.is_checking = false;
    }
}
