//! Bottom-up parsing: items, automata, ACTION and GOTO.
//!
//! Every LR algorithm gives an [`Automaton`], whose [`State`]s are sets of [`Item`]s. A [`Table`]
//! has the ACTION and GOTO entries of an automaton, and the [`Conflict`]s that precedence leaves.
//! [`explain`](mod@crate::explain) says why those arise.
//!
//! ```
//! use parsekit::{Algorithm, Grammar, lr::Table};
//!
//! let grammar = Grammar::parse("S -> L = R | R; L -> * R | id; R -> L;")?;
//! assert_eq!(Table::new(&grammar, Algorithm::Slr)?.conflicts().len(), 1);
//! assert_eq!(Table::new(&grammar, Algorithm::Lalr)?.conflicts().len(), 0);
//! # Ok::<(), parsekit::GrammarError>(())
//! ```

pub use parsekit_core::lr::{
    Action, Automaton, Conflict, Item, Reduction, State, StateId, Table, closure, goto,
};
