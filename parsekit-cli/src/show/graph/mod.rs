//! Automata as DOT and SVG.

mod canvas;
mod layers;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write as _;

use layout::core::base::Orientation;

use super::escape::dot;
use super::svg::Picture;
use crate::failure::{Failure, Outcome};

/// The layout's time grows steeply, and nobody can read a larger drawing.
pub const MOST_STATES: usize = 60;
const MOST_EDGES: usize = 150;
const MOST_EDGES_UNTOUCHED: usize = 32;
const PAGE_WIDTH: f64 = 1600.0;

pub struct State {
    /// Unique in its graph; the report links to it.
    pub number: usize,
    pub title: String,
    /// With none, the state is a circle.
    pub lines: Vec<String>,
    pub is_start: bool,
    pub accepts: bool,
    pub is_marked: bool,
}

#[derive(Default)]
pub struct Graph {
    pub states: Vec<State>,
    /// The labels between two states, by their numbers.
    edges: BTreeMap<(usize, usize), Vec<String>>,
    /// By state, the transitions that are written in its box in place of an edge.
    moves: BTreeMap<usize, Vec<String>>,
}

impl Graph {
    pub fn add_edge(&mut self, from: usize, to: usize, label: String) {
        self.edges.entry((from, to)).or_default().push(label);
    }

    /// With many edges, keeps only the first into each state, which leaves a tree.
    pub fn untangled(mut self) -> Self {
        if self.edges.len() > MOST_EDGES_UNTOUCHED {
            let mut reached = BTreeSet::new();
            self.edges.retain(|&(from, to), labels| {
                let is_first = from < to && reached.insert(to);
                if !is_first {
                    self.moves
                        .entry(from)
                        .or_default()
                        .push(format!("{} ⇢ {to}", labels.join(", ")));
                }
                is_first
            });
        }
        self
    }

    pub fn dot(&self) -> String {
        let mut text = "digraph automaton {\n  rankdir=LR;\n  node [fontname=monospace];\n  \
                        edge [fontname=monospace];\n"
            .to_owned();
        for State { number, title, lines, is_start, accepts, is_marked } in &self.states {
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

    /// An SVG file, or else a refusal that ends in this advice.
    pub fn document(&self, advice: &str) -> Outcome<String> {
        let (states, edges) = (self.states.len(), self.edges.len());
        self.picture().map(|picture| picture.document()).ok_or_else(|| {
            Failure::usage(format!(
                "SVG takes {MOST_STATES} states and {MOST_EDGES} edges at most, \
                 and this has {states} and {edges}: {advice}"
            ))
        })
    }

    /// `None` past [`MOST_STATES`] or [`MOST_EDGES`].
    pub fn picture(&self) -> Option<Picture> {
        if self.states.len() > MOST_STATES || self.edges.len() > MOST_EDGES {
            return None;
        }
        // Textbooks draw from left to right, but a long chain of item sets fits a page downwards.
        let across = layers::draw(self, Orientation::LeftToRight);
        if across.size.0 <= PAGE_WIDTH || self.states.iter().all(|state| state.lines.is_empty()) {
            return Some(across);
        }
        let down = layers::draw(self, Orientation::TopToBottom);
        Some(if down.size.0 < across.size.0 { down } else { across })
    }
}
