//! Seeded random grammars that mix features, inputs for them, and what must hold of their parsers.
//! The tests and the fuzz targets share all three.
//!
//! Draw a [`Subject`], take texts from its [`Inputs`], and give each to [`check_library`] or, if
//! the grammar was [`Compiled`], to [`check_backends`]. A check panics if a property fails.
//! An [`Overlapping`] grammar is of another kind: it has no actions, and tests the choice of tokens.
//! A [`Forking`] one has only plain rules, which need not be LR(1).

pub mod actions;
mod backends;
mod forking;
mod inputs;
mod library;
mod naive;
mod overlapping;
mod pattern;
mod random;
mod seen;
mod subject;
mod writer;

pub use backends::{Backend, Compiled, check_backends};
pub use forking::{Best, Counted, Forking, Tally};
pub use inputs::Inputs;
pub use library::{check_bad_pattern, check_library};
pub use overlapping::{Overlapping, TokenRule};
pub use random::Random;
pub use seen::{Event, Seen};
pub use subject::Subject;
