//! Two semantics for one parse.

use core::convert::Infallible;

use super::{Failure, Semantics};
use crate::lex::Lexeme;

/// Runs the actions, and builds a tree beside them. A grammar with `%when` has no tree without its
/// actions, since the conditions depend on those.
pub(super) struct Pair<'a, V, T> {
    pub values: &'a mut V,
    pub tree: &'a mut T,
}

impl<V: Semantics, T: Semantics<Error = Infallible>> Semantics for Pair<'_, V, T> {
    type Error = V::Error;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) {
        self.values.shift(lexeme);
        self.tree.shift(lexeme);
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32, next_start: usize) -> Result<(), Failure<V::Error>> {
        let Ok(()) = self.tree.reduce(production, next_start);
        self.values.reduce(production, next_start)
    }

    #[inline(always)]
    fn classify(&mut self, base: Lexeme) -> Option<u32> {
        self.values.classify(base)
    }
}
