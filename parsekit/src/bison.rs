//! Yacc and Bison grammars, read with Bison's semantics.
//!
//! [`Grammar::from_bison`](crate::Grammar::from_bison) gives just the grammar. [`import`] also says
//! what the grammar lacks of the file, and its result displays in parsekit's notation.
//!
//! ```
//! let import = parsekit::bison::import("%% list: 'x' | list 'x';")?;
//! assert!(import.to_string().ends_with("list -> x | list x;\n"));
//! # Ok::<(), parsekit::GrammarError>(())
//! ```

pub use parsekit_core::bison::{Import, import, import_with_limits};
