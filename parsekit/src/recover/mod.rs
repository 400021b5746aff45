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

#[cfg(feature = "std")]
mod parser;
#[cfg(feature = "std")]
mod routine;

pub use parsekit_runtime::recover::{MAX_ERRORS, Recovered};
#[cfg(feature = "std")]
pub use routine::{ErrorCell, Remedy};
