//! What a fast driver asks where it has a choice.

use parsekit_formats::lr::Action;

use super::LrTables;
use crate::language::Language;
use crate::lex::{Lexeme, Lexer, Scan};

/// Makes a fast driver's choices. `None` stops the parse. Each iterator of `states` is the stack from
/// its top down.
pub(crate) trait Forks {
    const MAY_FORK: bool;

    /// Whether the lexer should let a terminal compete. The top of `states` is last.
    fn can_come(&self, terminal: u32, states: &[u32]) -> bool;

    /// The terminal to read a token as.
    fn terminal<C: Scan>(
        &mut self,
        language: &Language<'_>,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        states: impl Iterator<Item = u32>,
    ) -> Option<u32>;

    /// The position of the action to take, among those of the fork that the parser has come to.
    fn choice<C: Scan>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        states: impl Iterator<Item = u32>,
    ) -> Option<u32>;

    fn action(&self, fork: u32, choice: u32) -> Action;
}

/// A plain table leaves no choice.
impl Forks for &LrTables<'_> {
    const MAY_FORK: bool = false;

    #[inline(always)]
    fn can_come(&self, terminal: u32, states: &[u32]) -> bool {
        self.is_viable(terminal, states.iter().rev().copied())
    }

    #[inline(always)]
    fn terminal<C: Scan>(
        &mut self,
        _: &Language<'_>,
        _: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        _: impl Iterator<Item = u32>,
    ) -> Option<u32> {
        Some(lexeme.terminal)
    }

    #[inline(always)]
    fn choice<C: Scan>(
        &mut self,
        _: &mut Lexer<'_, C>,
        _: Lexeme,
        _: impl Iterator<Item = u32>,
    ) -> Option<u32> {
        None
    }

    #[inline(always)]
    fn action(&self, _: u32, _: u32) -> Action {
        Action::Error
    }
}
