//! Error recovery: a tree and every error, from any input.
//!
//! Recovery starts only after the plain parser has failed. For an LR table it takes two passes.
//! The first works on states alone, so it can try moves and take them back, and writes a plan. The
//! second follows the plan, and builds the tree or runs the actions.
//!
//! | file | job |
//! |---|---|
//! | `entry.rs`, `typed.rs` | whole parses, to a tree and to typed values |
//! | `tokens.rs`, `relex.rs` | the tokens: lexed once, or again after each edit |
//! | `plan.rs` | the first pass, over `shared_stacks.rs` |
//! | `search.rs`, `complete.rs`, `panic.rs` | the ways to go on that the first pass tries |
//! | `replay.rs` | the second pass |
//! | `ll.rs`, `ll_stack.rs` | LL(1), in one pass |
//! | `log.rs`, `advice.rs` | the errors, and their repairs in words |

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
mod relex;
mod replay;
mod search;
mod shared_stacks;
mod tokens;
mod typed;

pub use recovered::Recovered;

/// How many errors a [`Recovered`] keeps. Recovery goes on after them, and counts the rest.
pub const MAX_ERRORS: usize = 100;

/// What generated code and the run-time parser call.
pub mod support {
    pub use super::Recovered;
    pub use super::entry::{Recover, Start, lossless, recover_tree};
    pub use super::ll::{ErrorMove, WithRoutine};
    pub use super::typed::{Catch, first_error_only, recover_values};
}
