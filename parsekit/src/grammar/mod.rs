//! Grammars, their parts and their analyses.
//!
//! A [`Grammar`] is read from text or from [`Files`], or put together by a [`GrammarBuilder`]. It
//! numbers its [`Terminal`]s, [`Rule`]s and [`Production`]s, and [`Sets`] has their FIRST and FOLLOW
//! sets. What is wrong with a grammar is a [`Diagnostic`].
//!
//! ```
//! use parsekit::grammar::{Grammar, Sets};
//!
//! let grammar = Grammar::parse("S -> a S b | %empty;")?;
//! assert!(grammar.diagnostics().is_empty());
//! assert!(Sets::new(&grammar).is_nullable(grammar.start()));
//! # Ok::<(), parsekit::GrammarError>(())
//! ```

mod files;

pub use files::Files;
pub use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, Label, Span};
pub use parsekit_core::grammar::{
    Algorithm, Alternative, Associativity, Grammar, Precedence, Production, ProductionId, Rule,
    RuleId, RuleKind, Symbol, Terminal, TerminalId, TerminalKind,
};
pub use parsekit_core::limits::{Limit, Limits};
pub use parsekit_core::notation::GrammarBuilder;
pub use parsekit_core::sets::{Sets, TerminalSet};
