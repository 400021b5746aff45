//! Tables, trees and graphs in each output format. Nothing here knows of commands.

pub mod automaton;
pub mod escape;
pub mod graph;
pub mod grid;
pub mod railroad;
pub mod summary;
mod svg;
pub mod tree;

/// A count with its noun, as in `1 state` or `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// How to write what can be drawn.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum DrawingFormat {
    Text,
    Dot,
    Svg,
    Json,
}
