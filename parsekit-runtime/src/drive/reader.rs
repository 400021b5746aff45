//! The tokens of a text as a parser reads them.

use super::{CarefulDriver, Method};
use crate::language::Language;
use crate::lex::{Lexeme, Lexemes, Lexer};
use crate::source::Input;

/// A lexer, with a parser that tells it what can come.
pub struct TokenReader<'t, M: Method> {
    lexer: Lexer<'t>,
    driver: CarefulDriver<'t, M>,
    /// Whether the parser has refused a token. From then on, every token competes.
    pub has_failed: bool,
    /// The terminal that the parser last read: for a soft keyword, perhaps its name.
    pub last_terminal: u32,
}

impl<'t, M: Method> TokenReader<'t, M> {
    pub fn new(language: &'t Language<'t>, method: &'t M, start: usize, input: Input<'t>) -> Self {
        let (lexer, driver) =
            (Lexer::new(&language.lexer, input), CarefulDriver::new(language, method, start));
        Self { lexer, driver, has_failed: false, last_terminal: 0 }
    }

    pub fn next_lexeme(&mut self) -> Lexeme {
        let can_come = |terminal| self.has_failed || self.driver.can_take(terminal);
        let lexeme = self.lexer.next_lexeme(can_come);
        if !self.has_failed {
            self.last_terminal = self.driver.language.soften(lexeme.terminal, can_come);
            self.has_failed = self.driver.feed(lexeme, &mut ()).is_err();
        }
        lexeme
    }
}
