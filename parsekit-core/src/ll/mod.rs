//! LL(1): the predictive table, its conflicts, and the rewriting that lets lists run top-down.

mod ambiguity;
mod conflict;
mod example;
mod grid;
mod report;
mod rewrite;
mod table;

#[doc(hidden)]
pub use crate::transform::rules::Step;
pub use conflict::{Cause, Conflict, ConflictKind};
#[doc(hidden)]
pub use rewrite::Rewritten;
pub use table::Table;
