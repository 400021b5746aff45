//! Grammars, parse tables and lexer automata for `parsekit`, which re-exports the stable parts.
//!
//! A grammar flows through the modules in one direction: [`notation`] or [`bison`] reads a
//! [`source`] file into a [`grammar::Grammar`]; [`sets`] and [`lint`] analyse it; [`lexer`] and
//! [`lr`] or [`ll`] build automata and tables; [`explain`] accounts for conflicts; [`pack`]
//! compresses the tables into the arrays that drivers read. [`pipeline`] runs these stages in order.

pub mod bison;
pub mod diagnostic;
pub mod explain;
pub mod grammar;
#[doc(hidden)]
pub mod grid;
mod interner;
#[doc(hidden)]
pub mod lexer;
pub mod limits;
pub mod lint;
pub mod ll;
pub mod lr;
mod messages;
pub mod notation;
pub mod pack;
#[doc(hidden)]
pub mod pipeline;
pub mod sets;
pub mod sorting;
pub mod source;
mod suggest;
#[doc(hidden)]
pub mod syntax;
pub mod transform;
#[doc(hidden)]
pub mod wording;
