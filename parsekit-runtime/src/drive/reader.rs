//! The tokens of a text as a parser reads them.

use super::{CarefulDriver, Method, Semantics};
use crate::language::Language;
use crate::lex::{Lexeme, Lexemes, Lexer};
use crate::source::Input;

/// A lexer, with a parser that tells it what can come.
pub struct TokenReader<'t, M: Method> {
    lexer: Lexer<'t>,
    pub driver: CarefulDriver<'t, M>,
    /// The token that the parser has refused, as it read it. From then on, every token competes.
    pub refused: Option<Lexeme>,
}

impl<'t, M: Method> TokenReader<'t, M> {
    pub fn new(language: &'t Language<'t>, method: &'t M, start: usize, input: Input<'t>) -> Self {
        let (lexer, driver) =
            (Lexer::new(&language.lexer, input), CarefulDriver::new(language, method, start));
        Self { lexer, driver, refused: None }
    }

    /// The next token as the lexer gives it. The parser reports its moves to `semantics`.
    pub fn next_lexeme(&mut self, semantics: &mut impl Semantics) -> Lexeme {
        let lexeme =
            self.lexer.next_lexeme(|it| self.refused.is_some() || self.driver.can_come(it));
        if self.refused.is_none() {
            self.refused = self.driver.feed(lexeme, semantics).err().map(|refusal| refusal.lexeme);
        }
        lexeme
    }
}
