//! Top-down parsing: the LL(1) table and its conflicts.
//!
//! ```
//! let grammar = parsekit::Grammar::parse("S -> a S b | %empty")?;
//! let table = parsekit::ll::Table::new(&grammar)?;
//! let (rule, b) = (grammar.start(), grammar.find_terminal("b").unwrap());
//! assert_eq!(table.grammar().show(table.cell(rule, b).unwrap()), "S -> %empty");
//! assert!(table.conflicts().is_empty());
//! # Ok::<(), parsekit::GrammarError>(())
//! ```

pub use parsekit_core::ll::{Cause, Conflict, ConflictKind, Table};
