//! The lexer's automaton.

mod pattern;

pub(crate) use pattern::{read_pattern, read_token_pattern};
