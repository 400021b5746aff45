//! What all parsing methods share: a method reports shifts and reductions to a [`Semantics`].
//!
//! A method has two drivers. The fast one keeps no account of what was expected. The careful one,
//! a [`CarefulDriver`], tries each token before it takes it; it explains the fast one's failures, and
//! serves input that can be read only once.

mod careful;
mod entry;
mod outside;
mod push;
mod reader;
mod spans;

use core::convert::Infallible;

pub use careful::CarefulDriver;
pub(crate) use entry::find_error;
pub use entry::{explain, parse_text, parse_tree};
pub use outside::{SpannedToken, parse_tree_of_tokens};
pub use push::Session;
pub use reader::TokenReader;
pub use spans::{Spans, span};

use crate::language::Language;
use crate::lex::{Lexeme, Lexemes};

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
    /// The input is wrong. A fast driver also says so when it is too deep.
    Syntax,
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

    /// Makes the moves up to and including the shift of a token that it [can take](Self::can_take).
    fn take<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut Self::Stack,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>>;

    /// The fast driver. It fails on the same token as the careful one.
    fn run<S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexemes: &mut impl Lexemes,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>>;
}
