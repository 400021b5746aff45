//! Automata as DOT and SVG.

mod canvas;
mod layers;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write as _;

use layout::core::base::Orientation;

use super::svg::Picture;
use super::{MOST_EDGES, MOST_STATES, TooLarge};
use crate::escape::dot;

/// A graph with more edges is easier to read if only some of them are arrows.
const MOST_ARROWS: usize = 32;
const PAGE_WIDTH: f64 = 1600.0;

/// A state of an automaton, as it is drawn.
#[derive(Default)]
pub(crate) struct Vertex {
    /// Unique in the graph. The report uses the number to link to the state.
    pub number: usize,
    pub title: String,
    /// The text in the box. A state with no lines is drawn as a circle.
    pub lines: Vec<String>,
    /// The transitions that are written in the box, in place of arrows.
    pub moves: Vec<String>,
    pub is_start: bool,
    pub accepts: bool,
    pub is_marked: bool,
}

/// An automaton to draw.
#[derive(Default)]
pub struct Graph {
    pub(crate) states: Vec<Vertex>,
    /// The labels between two states, by their numbers.
    edges: BTreeMap<(usize, usize), Vec<String>>,
}

impl Graph {
    pub(crate) fn add_edge(&mut self, from: usize, to: usize, label: String) {
        self.edges.entry((from, to)).or_default().push(label);
    }

    /// In a graph with many edges, keeps only the first edge into each state as an arrow, which
    /// leaves a tree. The other edges are written in the boxes of their states.
    ///
    /// The graph must be a whole automaton, so that a state's number is its position.
    pub fn with_fewer_arrows(mut self) -> Self {
        if self.edges.len() > MOST_ARROWS {
            let mut reached = BTreeSet::new();
            self.edges.retain(|&(from, to), labels| {
                let is_first = from < to && reached.insert(to);
                if !is_first {
                    self.states[from].moves.push(format!("{} ⇢ {to}", labels.join(", ")));
                }
                is_first
            });
        }
        self
    }

    /// A file for Graphviz.
    pub fn dot(&self) -> String {
        let mut text = "digraph automaton {\n  rankdir=LR;\n  node [fontname=monospace];\n  \
                        edge [fontname=monospace];\n"
            .to_owned();
        for Vertex { number, title, lines, is_start, accepts, is_marked, .. } in &self.states {
            let (shape, label) = if lines.is_empty() {
                ("circle", dot(title))
            } else {
                ("box", [title].into_iter().chain(lines).map(|line| dot(line) + "\\l").collect())
            };
            let border = if *accepts { ", peripheries=2" } else { "" };
            let colour = if *is_marked { ", color=red" } else { "" };
            let _ =
                writeln!(text, "  s{number} [shape={shape}, label=\"{label}\"{border}{colour}];");
            if *is_start {
                let _ =
                    writeln!(text, "  start{number} [shape=point];\n  start{number} -> s{number};");
            }
        }
        for ((from, to), labels) in &self.edges {
            let _ = writeln!(text, "  s{from} -> s{to} [label=\"{}\"];", dot(&labels.join(", ")));
        }
        text + "}\n"
    }

    /// Lays the graph out, to be written as SVG.
    pub fn picture(&self) -> Result<Picture, TooLarge> {
        if self.states.len() > MOST_STATES || self.edges.len() > MOST_EDGES {
            return Err(TooLarge::Graph(self.states.len(), self.edges.len()));
        }
        // Textbooks draw from left to right, but a long chain of item sets fits a page downwards.
        let across = layers::draw(self, Orientation::LeftToRight);
        if across.size.0 <= PAGE_WIDTH || self.states.iter().all(|state| state.lines.is_empty()) {
            return Ok(across);
        }
        let down = layers::draw(self, Orientation::TopToBottom);
        Ok(if down.size.0 < across.size.0 { down } else { across })
    }
}
