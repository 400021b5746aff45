//! What the code that builds tables and the code that runs them must agree on. Each format is
//! defined here once, with its encoder beside its decoder.
//!
//! Depend on `parsekit`. Everything here may change in any release.
#![no_std]
#![allow(missing_docs)]

extern crate alloc;

pub mod dense;
pub mod keywords;
pub mod lexer;
pub mod lines;
pub mod ll;
pub mod lr;
pub mod messages;
pub mod symbols;
pub mod syntax;
pub mod words;
