#![cfg_attr(doc, doc = parsekit_macros::manual_page!("README.md"))]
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
//! | fork | a conflict that is settled while parsing, by trying each action |
//! | back end | how a generated parser runs: from `table`s, or as `direct` code |
#![cfg_attr(not(feature = "std"), no_std)]
// This marks each gated item with its feature.
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "std")]
pub mod bison;
#[cfg(feature = "workbench")]
pub mod classic;
#[cfg(feature = "std")]
pub mod explain;
#[cfg(feature = "workbench")]
pub mod generate;
#[cfg(feature = "std")]
pub mod grammar;
#[cfg(feature = "std")]
mod library;
#[cfg(feature = "std")]
pub mod ll;
#[cfg(feature = "std")]
pub mod lr;
#[cfg(doc)]
pub mod manual;
pub mod recover;
#[cfg(feature = "workbench")]
pub mod regex;
#[cfg(feature = "std")]
pub mod transform;

#[cfg(feature = "std")]
pub use grammar::{Algorithm, Grammar, GrammarError};
#[cfg(feature = "std")]
pub use library::{Parser, Token, Tokenizer};
pub use parsekit_runtime::drive::SpannedToken;
pub use parsekit_runtime::error::{Edit, ErrorKind, ErrorTerminal, ParseError, Recovery, Snippet};
pub use parsekit_runtime::source::Source;
pub use parsekit_runtime::tree::view::{Field, List, View};
pub use parsekit_runtime::tree::{Children, Event, Kind, Node, OwnedTree, Tree, Walk};
#[cfg(feature = "std")]
use parsekit_runtime::{drive, error, formats, language, lex, source, tree};

#[cfg(doctest)]
#[doc = include_str!("doctests/edition.md")]
mod edition {}

/// Generates a parser from a grammar. The manual's page on [notation](manual::notation) says what a
/// grammar may hold, and which items are generated.
///
/// ```
/// parsekit::grammar! {
///     %token Num = "[0-9]+";
///     Digits: usize -> $sum:Digits + $n:Num => { sum + n.len() } | $n:Num => { n.len() };
/// }
/// assert_eq!(parse("1 + 20"), Ok(3));
/// ```
#[macro_export]
macro_rules! grammar {
    // Passing `$crate` on lets generated code find this crate under any name.
    ($($grammar:tt)*) => {
        $crate::__private::grammar! { $crate $($grammar)* }
    };
}

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    extern crate alloc;

    pub use alloc::borrow::Cow;
    pub use alloc::collections::VecDeque;
    pub use alloc::vec::Vec;
    pub use core::convert::Infallible;
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::iter::IntoIterator;
    pub use core::marker::PhantomData;
    pub use core::ops::{Deref, Range};
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};

    pub use parsekit_macros::grammar;

    pub use crate::{List, Node, ParseError, Source, SpannedToken, Tree, View};
    pub use parsekit_runtime::drive::{
        Failure, Semantics, Session, Stop, explain, parse_text, parse_text_once, parse_tree,
        parse_tree_of_tokens, parse_tree_with_actions, span,
    };
    pub use parsekit_runtime::error::OPENER_LABEL;
    pub use parsekit_runtime::formats::dense::DenseCell;
    pub use parsekit_runtime::formats::keywords::Keywords;
    pub use parsekit_runtime::formats::lexer::{
        Candidate, Effect, InsertedSwitch, LayoutTerminals, ModeSwitch, OutcomeFacts, Outcomes,
    };
    pub use parsekit_runtime::formats::ll::{Body, LlCell};
    pub use parsekit_runtime::formats::lr::{Entry, Reduction, StateRow};
    pub use parsekit_runtime::formats::messages::{MessageTables, Mistake, NamedRule, RuleStart};
    pub use parsekit_runtime::formats::symbols::{Shape, Symbols};
    pub use parsekit_runtime::formats::syntax::{Append, Program, Run, Slot, SyntaxTables};
    pub use parsekit_runtime::formats::words::from_bytes;
    pub use parsekit_runtime::glr::{GlrTables, LookAhead};
    pub use parsekit_runtime::language::{Language, SharedSymbols};
    pub use parsekit_runtime::lex::{
        ChoiceTables, LexTables, Lexeme, Lexer, ModeTerminals, Scan, Scanners, UNDECIDED, kernel,
    };
    pub use parsekit_runtime::ll::LlTables;
    pub use parsekit_runtime::lr::{DenseTable, LrTables};
    pub use parsekit_runtime::recover::support::{
        Catch, OutsideTokens, Recovered, Start, first_error_only, is_correct, lossless,
        recover_tree, recover_tree_with_actions, recover_values,
    };
    pub use parsekit_runtime::stack::{Buffer, Stack, append, broken_tables};
    pub use parsekit_runtime::support::{
        Call, byte, first_item, is_made_up, made_up_text, placed, rescan, starts_with, text,
    };
    pub use parsekit_runtime::tree::TreeBuilder;
    pub use parsekit_runtime::tree::view::support::{
        FromSlot, Traversal, Visit, cast, field, view_id,
    };
}
