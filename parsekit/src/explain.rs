//! Why an LR table has conflicts, and how to remove them.
//!
//! [`explain()`] gives each conflict an [`Explanation`]: an input that reaches it and, where the
//! search finds one, a sentence with two derivations. It gathers the conflicts into [`Cause`]s,
//! each with one message and, where one is known, a [`Fix`].
//!
//! ```
//! use parsekit::explain::{Budget, Diagnosis, explain};
//! use parsekit::{Algorithm, Grammar, lr::Table};
//!
//! let text = "E -> E + E | E * E | n;";
//! let table = Table::new(&Grammar::parse(text)?, Algorithm::Ielr)?;
//! let found = explain(&table, Budget::default());
//! assert!(found.conflicts().iter().all(|conflict| conflict.is_ambiguous()));
//!
//! let [cause] = found.causes() else { panic!("four conflicts have one cause") };
//! assert_eq!(cause.diagnosis(), Diagnosis::Precedence);
//! let fixed = cause.fix().and_then(|fix| fix.apply(text));
//! assert_eq!(fixed.unwrap(), "%left +;\n%left *;\nE -> E + E | E * E | n;");
//! # Ok::<(), parsekit::GrammarError>(())
//! ```

pub use parsekit_core::explain::{
    Budget, Cause, Choice, Derivation, Diagnosis, Edit, Example, Explanation, Explanations, Fix,
    Node, Reading, explain,
};
