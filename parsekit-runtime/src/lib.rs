//! What parsers run on: the lexer, the drivers, recovery, trees and errors. It knows nothing of
//! grammars, and reads tables that were built at compile time or at run time.
//!
//! Depend on `parsekit`, which re-exports the stable parts. All else may change in any release.
#![no_std]

extern crate alloc;

pub use parsekit_formats as formats;

#[allow(missing_docs)]
pub mod drive;
pub mod error;
#[allow(missing_docs)]
pub mod glr;
#[allow(missing_docs)]
pub mod language;
#[allow(missing_docs)]
pub mod lex;
#[allow(missing_docs)]
pub mod ll;
#[allow(missing_docs)]
pub mod lr;
#[allow(missing_docs)]
pub mod messages;
pub mod recover;
pub mod source;
#[allow(missing_docs)]
pub mod stack;
#[allow(missing_docs)]
pub mod support;
pub mod tree;
