//! What parsers run on: the lexer, the drivers, recovery, trees and errors. It knows nothing of
//! grammars, and reads tables that were built at compile time or at run time.
//!
//! Depend on `parsekit`, which re-exports the stable parts. All else may change in any release.
#![cfg_attr(not(feature = "std"), no_std)]

extern crate alloc;

#[allow(missing_docs)]
pub mod drive;
pub mod error;
#[allow(missing_docs)]
pub mod language;
#[allow(missing_docs)]
pub mod lex;
mod lines;
#[allow(missing_docs)]
pub mod ll_driver;
#[allow(missing_docs)]
pub mod lr_driver;
pub mod recover;
pub mod source;
#[allow(missing_docs)]
pub mod stack;
#[allow(missing_docs)]
pub mod support;
pub mod tree;
#[allow(missing_docs)]
pub mod words;
