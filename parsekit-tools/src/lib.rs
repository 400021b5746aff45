//! Shows what `parsekit` finds: as text, JSON, drawings and an HTML report.
//!
//! Nothing here touches files, the terminal, threads or clocks, so the crate also runs in a
//! browser. Output that can be large goes to a [`std::fmt::Write`] piece by piece. The crate serves
//! the `parsekit` command, and has no stable interface.
//!
//! - [`origin`] and [`input`] know which file a grammar or an input came from, and turn errors
//!   into [`problem`]s with a place in that file.
//! - [`check`], [`sets`], [`tokens`], [`table`], [`automaton`], [`parse`], [`derive`](mod@derive),
//!   [`regex`] and [`report`] each show the result of the command of that name. [`overlaps`] is a part of
//!   `check`.
//! - [`grid`], [`json`] and [`draw`] are the formats, and [`escape`] keeps users' text harmless in
//!   each of them.

pub mod automaton;
pub mod check;
pub mod classes;
pub mod derive;
pub mod draw;
pub mod escape;
pub mod grid;
pub mod input;
pub mod json;
pub mod origin;
pub mod overlaps;
pub mod parse;
pub mod problem;
pub mod regex;
pub mod report;
pub mod sets;
mod summary;
pub mod table;
pub mod tokens;
