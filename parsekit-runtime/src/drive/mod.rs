//! What all parsing methods share: a method reports shifts and reductions to a [`Semantics`].
//!
//! A method has two drivers. The fast one keeps no account of what was expected. The careful one,
//! a [`CarefulDriver`], tries each token before it takes it; it explains the fast one's failures, and
//! serves input that can be read only once.

mod careful;
mod entry;
mod outside;
mod pair;
mod push;
mod reader;
mod spans;

use core::convert::Infallible;

pub use careful::{CarefulDriver, Refusal};
pub(crate) use entry::first_error;
pub use entry::{explain, parse_text, parse_text_once, parse_tree, parse_tree_with_actions};
pub(crate) use outside::check_span;
pub use outside::{SpannedToken, parse_tree_of_tokens};
pub use push::Session;
pub use reader::TokenReader;
pub use spans::{Spans, span};

use crate::error::ParseError;
use crate::language::Language;
use crate::lex::{Lexeme, Lexer, Scan};
use crate::messages::Stacks;
use crate::source::Input;

/// An action's error, and the span of its production.
#[derive(Debug)]
pub struct Failure<E> {
    pub error: E,
    pub start: usize,
    pub end: usize,
}

/// Why a driver stopped early.
#[derive(Debug)]
pub enum Stop<E> {
    /// The input is wrong. A fast driver also says so for most other reasons.
    Syntax,
    /// As `Syntax`, for a token whose `%when` condition was asked after actions had run.
    Condition,
    /// A fork has left no single reading; see [`Method::fork_error`].
    Fork,
    /// The input passed `%limit nesting`.
    TooDeep,
    Action(Failure<E>),
}

impl<E> From<Failure<E>> for Stop<E> {
    #[inline(always)]
    fn from(failure: Failure<E>) -> Self {
        Self::Action(failure)
    }
}

/// Builds something from the parse tree in post-order: a typed value, a tree, or nothing.
pub trait Semantics {
    type Error;

    fn shift(&mut self, lexeme: Lexeme);

    /// `next_start` is the start of the token after the production.
    fn reduce(&mut self, production: u32, next_start: usize) -> Result<(), Failure<Self::Error>>;

    /// The terminal that the `%when` conditions make of a token, if this semantics can run them.
    #[inline]
    fn classify(&mut self, _base: Lexeme) -> Option<u32> {
        None
    }

    /// The token in hand is shifted only after a fork. A semantics that is given each token's text
    /// or payload on its own must keep it until then.
    #[inline]
    fn hold(&mut self) {}

    /// The oldest token that is held is in hand again.
    #[inline]
    fn release(&mut self) {}
}

/// Only recognises.
impl Semantics for () {
    type Error = Infallible;

    fn shift(&mut self, _: Lexeme) {}

    fn reduce(&mut self, _: u32, _: usize) -> Result<(), Failure<Infallible>> {
        Ok(())
    }
}

/// A parse table and its drivers. `start` is the index of a start rule.
pub trait Method {
    /// The careful driver's configuration between two tokens.
    type Stack;

    fn begin(&self, start: usize) -> Self::Stack;

    /// Whether the terminal would be shifted or, at the end of input, accepted.
    fn can_take(&self, stack: &Self::Stack, terminal: u32) -> bool;

    /// Shows the stack to the code that words errors.
    fn show_stack(&self, stack: &Self::Stack, look: &mut dyn FnMut(Stacks<'_>));

    /// Makes the moves up to and including the shift of a token that it [can take](Self::can_take).
    fn take<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut Self::Stack,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>>;

    /// Makes the moves for one token of the input, if it can come.
    fn feed<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut Self::Stack,
        mut lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Refusal<S::Error>> {
        lexeme.terminal =
            language.soften(lexeme.terminal, |terminal| self.can_take(stack, terminal));
        let taken = match self.can_take(stack, lexeme.terminal) {
            true => self.take(language, stack, lexeme, semantics),
            false => Err(Stop::Syntax),
        };
        taken.map_err(|stop| Refusal { lexeme, stop })
    }

    /// The error behind a [`Stop::Fork`] at `lexeme`.
    fn fork_error(
        &self,
        _: &Language<'_>,
        _: &Self::Stack,
        _lexeme: Lexeme,
        _: Option<Input<'_>>,
    ) -> ParseError {
        crate::stack::broken_tables()
    }

    /// The fast driver. It fails on the same inputs as the careful one, but asks no conditions.
    fn run<C: Scan, S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexer: &mut Lexer<'_, C>,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>>;
}
