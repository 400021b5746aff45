//! Error recovery: a tree and every error, from any input.
//!
//! ```
//! let parser: parsekit::Parser = "E -> E + T | T; T -> ( E ) | id".parse()?;
//! let recovered = parser.parse_recover("(id + id");
//! assert_eq!(recovered.errors()[0].help(), Some("insert `)`"));
//! assert_eq!(
//!     recovered.tree().to_string(),
//!     r#"(E (T "(" (E (E (T "id")) "+" (T "id")) ($missing ")")))"#
//! );
//! # Ok::<(), parsekit::GrammarError>(())
//! ```
//!
//! Recovery starts only after the plain parser has failed. For an LR table it takes two passes.
//! The first works on states alone, so it can try moves and take them back, and writes a plan. The
//! second follows the plan, and builds the tree or runs the actions.

mod complete;
mod entry;
mod help;
mod log;
mod panic;
#[cfg(feature = "std")]
mod parser;
mod plan;
mod prediction;
mod predictive;
mod recovered;
mod replay;
#[cfg(feature = "std")]
mod routine;
mod search;
mod stacks;
mod tokens;
mod typed;

pub use recovered::Recovered;
#[cfg(feature = "std")]
pub use routine::{ErrorCell, Remedy};

/// How many errors a [`Recovered`] keeps. Recovery goes on after them, and counts the rest.
pub const MAX_ERRORS: usize = 100;

#[cfg(doctest)]
#[doc = include_str!("../../docs/errors.md")]
struct Manual;

pub(crate) mod support {
    pub use super::Recovered;
    pub use super::entry::{Recover, Start, lossless, recover_tree};
    pub use super::typed::{Catch, first_error_only, recover_values};
}
