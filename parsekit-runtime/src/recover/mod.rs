//! Error recovery: a tree and every error, from any input.
//!
//! For an LR table, recovery takes two passes. The first works on states alone, so it can try moves
//! and take them back, and writes a plan. The second follows the plan, and builds the tree or runs the
//! actions. It runs last, unless a `%when` condition needs the actions before a token.
//!
//! | file | job |
//! |---|---|
//! | `entry.rs`, `typed.rs`, `outside.rs` | whole parses: to a tree, to typed values, and of an outside lexer's tokens |
//! | `tokens.rs`, `relex.rs`, `unclosed.rs` | the tokens: lexed once, or again after each edit |
//! | `plan.rs` | the first pass, over `shared_stacks.rs`, `branch.rs` and `forked.rs` |
//! | `search/`, `complete.rs`, `panic.rs` | the ways to go on that the first pass tries |
//! | `replay.rs`, `outputs.rs` | the second pass, and what it builds |
//! | `ll.rs`, `ll_stack.rs` | LL(1), in one pass |
//! | `log.rs`, `advice.rs` | the errors, and their repairs in words |

mod advice;
mod branch;
mod complete;
mod entry;
mod forked;
#[allow(missing_docs)]
mod ll;
mod ll_stack;
mod log;
#[allow(missing_docs)]
mod outputs;
mod outside;
mod panic;
mod plan;
mod recovered;
mod relex;
mod replay;
mod search;
mod shared_stacks;
mod tokens;
mod typed;
mod unclosed;

pub use recovered::Recovered;

/// How many errors a [`Recovered`] keeps. Recovery goes on after them, and counts the rest.
pub const MAX_ERRORS: usize = 100;

/// What generated code and the run-time parser call.
pub mod support {
    pub use super::Recovered;
    pub use super::entry::{Recover, Start, lossless, recover_tree};
    pub use super::ll::{ErrorMove, WithRoutine};
    pub use super::outside::OutsideTokens;
    pub use super::typed::{
        Catch, first_error_only, is_correct, recover_tree_with_actions, recover_values,
    };
}
