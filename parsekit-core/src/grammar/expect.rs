//! Bison's `%expect` and `%expect-rr`, which are stricter than the notation's single number.

use super::{Algorithm, ProductionId};
use crate::diagnostic::Span;

/// The number after each directive, and its place.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Expected {
    pub shift_reduce: Option<(usize, Span)>,
    pub reduce_reduce: Option<(usize, Span)>,
}

impl Expected {
    /// The sum, and the place of the first directive; `None` if there is neither.
    pub fn total(self) -> Option<(usize, Span)> {
        let given = self.shift_reduce.into_iter().chain(self.reduce_reduce);
        given.reduce(|a, b| (a.0.saturating_add(b.0), a.1))
    }
}

/// What a Bison file says of its conflicts.
#[derive(Clone, Debug, Default)]
pub(crate) struct BisonConflicts {
    pub in_grammar: Expected,
    /// Only the productions that have a directive of their own.
    pub in_productions: Vec<(ProductionId, Expected)>,
    /// `lr.keep-unreachable-state`: tables keep the states that only lost shifts lead to.
    pub keeps_unreachable_states: bool,
    /// With `%glr-parser`, the construction whose conflicts `%expect` counts.
    pub glr_states: Option<Algorithm>,
}
