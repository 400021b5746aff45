//! Runs a parser ahead of a [`Stepper`](super::Stepper), which shows only the reading that wins.

use std::convert::Infallible;

use parsekit_runtime::drive::{Failure, Method, Semantics, TokenReader};

use crate::Parser;
use crate::lex::{END, Fault, Lexeme};
use crate::library::engine::{Engine, glr_tables, with_method};
use crate::source::Source;

/// What a parser makes of a text.
#[derive(Default)]
pub(super) struct Moves {
    /// The tokens up to the end or the first lexical error, each as the terminal that it was read as.
    pub lexemes: Vec<Lexeme>,
    /// The index of the token that the parser refuses.
    pub refused: Option<usize>,
    /// For each move of an LR parser, its production, or `None` for a shift.
    pub reductions: Vec<Option<u32>>,
    shifted: Vec<Lexeme>,
}

impl Moves {
    pub fn of(parser: &Parser, text: &str) -> Self {
        let (language, input, mut moves) =
            (&parser.tokenizer.language(), text.input(), Self::default());
        if let Engine::Glr(lr, arrays) = &parser.engine {
            let tables = &glr_tables(lr, arrays);
            let mut reader = TokenReader::new(language, tables, parser.start, input);
            reader.driver.stack.take_any_reading();
            moves.read(&mut reader);
            // A fork that an error has cut short shows a reading that got as far as the error.
            _ = reader.driver.stack.settle(tables, language, &mut moves);
            if reader.driver.stack.is_ambiguous() {
                moves.refused.get_or_insert(moves.lexemes.len() - 1);
            }
        } else {
            with_method!(&parser.engine, method => moves.read(&mut TokenReader::new(language, method, parser.start, input)));
        }
        for (lexeme, shifted) in moves.lexemes.iter_mut().zip(&moves.shifted) {
            lexeme.terminal = shifted.terminal;
        }
        moves
    }

    fn read(&mut self, reader: &mut TokenReader<'_, impl Method>) {
        loop {
            let mut lexeme = reader.next_lexeme(self);
            let is_last = lexeme.terminal == END || lexeme.fault != Fault::None;
            if let (None, Some(refused)) = (self.refused, reader.refused) {
                self.refused = Some(self.lexemes.len());
                lexeme = if refused.start == lexeme.start { refused } else { lexeme };
            }
            self.lexemes.push(lexeme);
            if is_last {
                return;
            }
        }
    }
}

impl Semantics for Moves {
    type Error = Infallible;

    fn shift(&mut self, lexeme: Lexeme) {
        self.reductions.push(None);
        self.shifted.push(lexeme);
    }

    fn reduce(&mut self, production: u32, _: usize) -> Result<(), Failure<Infallible>> {
        self.reductions.push(Some(production));
        Ok(())
    }
}
