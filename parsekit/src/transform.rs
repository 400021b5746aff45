//! Transformations that keep a grammar's language and change its rules.
//!
//! Each result has the same tokens, with the same ids, and displays as valid notation. It has no
//! types, actions or `%expect`, and no alternatives that derive no sentence. A new rule is named
//! after the rule that it was split from: `E'`, `E''`. Precedence declarations are kept, but not
//! what they settled. `$(...)` stays as it is unless one of its rules has to change.
//!
//! ```
//! use parsekit::transform::{left_factor, remove_left_recursion};
//!
//! let grammar = parsekit::Grammar::parse("E -> E + n | n | n !;")?;
//! let predictive = left_factor(&remove_left_recursion(&grammar)?)?;
//! assert!(parsekit::ll::Table::new(&predictive)?.conflicts().is_empty());
//! # Ok::<(), parsekit::GrammarError>(())
//! ```
//!
//! # Errors
//! A transformation is refused if a start rule derives no sentence, or if it would make more
//! productions than [`Limit::Productions`](crate::grammar::Limit::Productions) allows, or write
//! more than a hundred times as many symbols.

pub use parsekit_core::transform::{
    left_factor, remove_cycles, remove_empty, remove_left_recursion, remove_units, remove_useless,
};
