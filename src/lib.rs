#![doc = include_str!("../README.md")]
//!
//! # Glossary
//!
//! | word | meaning |
//! |---|---|
//! | terminal | a kind of token: a *literal* such as `+`, or a named *token* with a pattern |
//! | rule | a nonterminal with its alternatives |
//! | production | one alternative of a rule |
//! | helper rule | the rule that a `$(...)` stands for; it has no node in trees |
//! | item | a production with a dot that marks how much of it has been read |
//! | conflict | a state and a next terminal for which a table has more than one action |
//! | back end | how a generated parser runs: from `table`s, or as `direct` code |
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

#[cfg(feature = "workbench")]
pub mod classic;
#[allow(missing_docs)]
mod drive;
mod error;
#[cfg(feature = "workbench")]
pub mod generate;
#[allow(missing_docs)]
mod language;
#[allow(missing_docs)]
mod lex;
#[cfg(feature = "std")]
mod library;
#[cfg(feature = "std")]
pub mod ll;
#[allow(missing_docs)]
mod ll_driver;
#[allow(missing_docs)]
mod lr_driver;
pub mod recover;
#[cfg(feature = "workbench")]
pub mod regex;
mod source;
#[allow(missing_docs)]
mod stack;
#[allow(missing_docs)]
mod support;
mod tree;
#[allow(missing_docs)]
mod words;

pub use drive::SpannedToken;
pub use error::*;
#[cfg(feature = "std")]
pub use grammar::{Algorithm, Grammar, GrammarError};
#[cfg(feature = "std")]
pub use library::{Parser, Token, Tokenizer};
pub use source::Source;
pub use tree::public::*;

/// Generates a parser from a grammar.
///
#[doc = include_str!("../docs/notation.md")]
#[macro_export]
macro_rules! grammar {
    // Passing `$crate` on lets generated code find this crate under any name.
    ($($grammar:tt)*) => {
        $crate::__private::grammar! { $crate $($grammar)* }
    };
}

/// Grammars, their parts and their analyses.
#[cfg(feature = "std")]
pub mod grammar {
    pub use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, Label, Span};
    pub use parsekit_core::grammar::{
        Algorithm, Associativity, Grammar, Precedence, Production, ProductionId, Rule, RuleId,
        RuleKind, Symbol, Terminal, TerminalId, TerminalKind,
    };
    pub use parsekit_core::limits::{Limit, Limits};
    pub use parsekit_core::notation::GrammarBuilder;
    pub use parsekit_core::sets::{Sets, TerminalSet};
}

/// Bottom-up parsing: items, automata, ACTION and GOTO.
#[cfg(feature = "std")]
pub mod lr {
    pub use parsekit_core::lr::*;
}

#[cfg(feature = "std")]
pub use parsekit_core::{bison, explain, transform};

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;
    pub use core::convert::Infallible;
    pub use core::default::Default;
    pub use core::iter::IntoIterator;
    pub use core::marker::PhantomData;
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};

    pub use parsekit_macros::grammar;

    pub use crate::drive::*;
    pub use crate::language::{Language, Names};
    pub use crate::lex::*;
    pub use crate::ll_driver::*;
    pub use crate::lr_driver::{DenseTable, LrTables};
    pub use crate::recover::support::*;
    pub use crate::stack::{Buffer, Stack, append, broken_tables};
    pub use crate::support::*;
    pub use crate::tree::{TreeBuilder, TreeSemantics};
    pub use crate::words::words;
    pub use crate::{ParseError, Source, Tree};
}
