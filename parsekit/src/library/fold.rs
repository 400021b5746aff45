//! Semantics from a pair of callbacks.

use std::vec::Drain;

use super::Token;
use crate::drive::{Failure, Semantics, Spans};
use crate::formats::symbols::Shape;
use crate::grammar::ProductionId;
use crate::language::Language;
use crate::lex::Lexeme;

pub(super) struct Fold<'t, V, L, R> {
    shapes: &'t [Shape],
    leaf: L,
    reduce: R,
    values: Vec<V>,
    /// For the span of an error that `reduce` returns.
    spans: Spans,
}

impl<'t, V, L, R> Fold<'t, V, L, R> {
    pub fn new(language: &Language<'t>, leaf: L, reduce: R) -> Self {
        Self { shapes: language.shapes, leaf, reduce, values: Vec::new(), spans: Spans::default() }
    }

    pub fn into_value(mut self) -> V {
        self.values.pop().expect("an accepted input leaves the start rule's value")
    }
}

impl<V, E, L, R> Semantics for Fold<'_, V, L, R>
where
    L: FnMut(Token) -> V,
    R: FnMut(ProductionId, Drain<'_, V>) -> Result<V, E>,
{
    type Error = E;

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) {
        self.values.push((self.leaf)(Token::of(lexeme)));
        self.spans.shift(lexeme);
    }

    #[inline]
    fn reduce(&mut self, production: u32, next_start: usize) -> Result<(), Failure<E>> {
        let first = self.spans.reduce(self.shapes[production as usize].length, next_start);
        let value =
            (self.reduce)(ProductionId::new(production as usize), self.values.drain(first..));
        self.values.push(value.map_err(|error| Failure {
            error,
            start: self.spans.starts[first],
            end: self.spans.end,
        })?);
        Ok(())
    }
}
