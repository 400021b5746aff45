//! Grammars, parse tables and lexer automata for `parsekit`, which re-exports the stable parts.
//!
//! A grammar flows through the modules in one direction: [`notation`] or [`bison`] reads a
//! [`grammar::Grammar`]; [`sets`] analyses it; [`lr`] and [`lexer`] build automata; [`pack`]
//! compresses them into the arrays that drivers read.

pub mod bison;
pub mod diagnostic;
pub mod explain;
pub mod grammar;
#[doc(hidden)]
pub mod lexer;
pub mod limits;
pub mod lint;
pub mod ll;
pub mod lr;
pub mod notation;
pub mod pack;
#[doc(hidden)]
pub mod pipeline;
pub mod sets;
pub mod transform;
