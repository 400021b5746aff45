//! Error recovery: a tree and every error, from any input.
//!
//! Recovery starts only after the plain parser has failed. For an LR table it takes two passes.
//! The first works on states alone, so it can try moves and take them back, and writes a plan. The
//! second follows the plan, and builds the tree or runs the actions.

mod advice;
mod complete;
mod entry;
#[allow(missing_docs)]
mod ll;
mod ll_stack;
mod log;
mod panic;
mod plan;
mod recovered;
mod replay;
mod search;
mod stacks;
mod tokens;
mod typed;

pub use recovered::Recovered;

/// How many errors a [`Recovered`] keeps. Recovery goes on after them, and counts the rest.
pub const MAX_ERRORS: usize = 100;

/// What generated code and the run-time parser call.
pub mod support {
    pub use super::Recovered;
    pub use super::entry::{Recover, Start, lossless, recover_tree};
    pub use super::ll::{Answer, WithRoutine};
    pub use super::typed::{Catch, first_error_only, recover_values};
}
