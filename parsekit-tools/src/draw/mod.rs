//! Drawings: automata and trees as DOT or SVG, and rules as railroad diagrams.

pub mod graph;
pub(crate) mod railroad;
mod svg;
pub mod tree;

pub use svg::Picture;

/// The time to lay out a graph grows steeply, and nobody can read a larger drawing.
pub(crate) const MOST_STATES: usize = 60;
const MOST_EDGES: usize = 150;
/// The most nodes of a tree.
const MOST_NODES: usize = 20_000;

/// Why there is no SVG drawing. DOT has no such limits.
#[derive(Debug, thiserror::Error)]
pub enum TooLarge {
    /// An automaton, with its numbers of states and edges.
    #[error(
        "SVG takes {MOST_STATES} states and {MOST_EDGES} edges at most, and this has {0} and {1}"
    )]
    Graph(usize, usize),
    /// A tree.
    #[error("SVG takes {MOST_NODES} nodes at most")]
    Tree,
}
