//! Trees as outlines, DOT and SVG. No depth is too great: nothing here recurses.

use std::fmt::{self, Write};

use parsekit::{Event, Source, Tree};

use super::svg::{Picture, text_element, text_width};
use super::{MOST_NODES, TooLarge};
use crate::escape::{dot, one_line, quoted, shortened};

/// An outline is indented no further, or its size would be quadratic. Deeper lines give their
/// depth as a number.
const DEEPEST_INDENT: usize = 60;
const LONGEST_LABEL: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NodeKind {
    Rule,
    Token,
    /// The `ε` under an empty rule, or skipped text.
    Empty,
    /// A node that error recovery inserted or deleted.
    Marked,
}

pub(crate) struct DrawnNode {
    pub label: String,
    pub kind: NodeKind,
    pub parent: Option<usize>,
    depth: usize,
    /// The first child and the last.
    outer_children: Option<(usize, usize)>,
    /// In the report's stepped parse, the step at which the node appears.
    pub step: Option<usize>,
}

/// One tree or several to draw, with their nodes in preorder.
#[derive(Default)]
pub struct TreeDrawing {
    pub(crate) nodes: Vec<DrawnNode>,
}

impl TreeDrawing {
    /// Adds a node after the other children of its parent, and returns its index.
    pub(crate) fn add(&mut self, label: &str, kind: NodeKind, parent: Option<usize>) -> usize {
        let (index, label, mut depth) = (self.nodes.len(), label.to_owned(), 0);
        if let Some(parent) = parent.map(|parent| &mut self.nodes[parent]) {
            parent.outer_children.get_or_insert((index, index)).1 = index;
            depth = parent.depth + 1;
        }
        self.nodes.push(DrawnNode { label, kind, parent, depth, outer_children: None, step: None });
        index
    }

    /// Adds a whole tree, to the right of the earlier ones.
    pub fn add_tree<S: Source + ?Sized>(&mut self, tree: &Tree<'_, S>) {
        let mut open = Vec::new();
        for event in tree.root().walk() {
            let parent = open.last().copied();
            match event {
                Event::Enter(node) if node.is_token() => {
                    let (label, kind) = leaf(node);
                    self.add(&label, kind, parent);
                }
                Event::Enter(node) => {
                    let kind = if node.is_error() { NodeKind::Marked } else { NodeKind::Rule };
                    open.push(self.add(node.name(), kind, parent));
                }
                Event::Leave(node) if node.is_token() => {}
                Event::Leave(_) => {
                    if open.pop() == Some(self.nodes.len() - 1) {
                        self.add("ε", NodeKind::Empty, parent);
                    }
                }
            }
        }
    }

    /// Writes a line for each node, indented by its depth.
    pub fn write_outline(&self, out: &mut dyn Write) -> fmt::Result {
        let mut rails = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let (label, depth) = (one_line(&node.label), node.depth);
            let Some(parent) = node.parent else {
                writeln!(out, "{label}")?;
                continue;
            };
            let is_last = self.nodes[parent].outer_children.is_some_and(|(_, last)| last == index);
            rails.truncate(depth - 1);
            let indent = rails[..rails.len().min(DEEPEST_INDENT)].concat();
            let number = if depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
            writeln!(out, "{indent}{}─ {number}{label}", if is_last { '└' } else { '├' })?;
            rails.push(if is_last { "   " } else { "│  " });
        }
        Ok(())
    }

    /// A file for Graphviz.
    pub fn dot(&self) -> String {
        let mut text = "digraph tree {\n  ordering=out;\n  node [fontname=monospace];\n  \
                        edge [arrowhead=none];\n"
            .to_owned();
        for (index, node) in self.nodes.iter().enumerate() {
            let shape = match node.kind {
                NodeKind::Rule | NodeKind::Marked => "box",
                NodeKind::Token => "ellipse",
                NodeKind::Empty => "plaintext",
            };
            let label = dot(&shortened(&node.label, LONGEST_LABEL));
            let _ = writeln!(text, "  n{index} [label=\"{label}\", shape={shape}];");
            if let Some(parent) = node.parent {
                let _ = writeln!(text, "  n{parent} -> n{index};");
            }
        }
        text + "}\n"
    }

    /// The x of the middle of each node, and the width of the drawing. Each subtree has a vertical
    /// strip to itself, and a parent is centred over its children as far as its strip allows.
    fn place(&self, widths: &[f64]) -> (Vec<f64>, f64) {
        const GAP: f64 = 10.0;
        let mut below = vec![0.0_f64; self.nodes.len()];
        let strip = |below: &[f64], index: usize| below[index].max(widths[index] + GAP);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                below[parent] += strip(&below, index);
            }
        }
        let (mut middles, mut free, mut total) = (Vec::new(), Vec::<f64>::new(), 0.0);
        for (index, node) in self.nodes.iter().enumerate() {
            let cursor = node.parent.map_or(&mut total, |parent| &mut free[parent]);
            let middle = *cursor + strip(&below, index) / 2.0;
            *cursor += strip(&below, index);
            middles.push(middle);
            free.push(middle - below[index] / 2.0);
        }
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if let Some((first, last)) = node.outer_children {
                let slack = ((strip(&below, index) - widths[index] - GAP) / 2.0).max(0.0);
                let offset = (middles[first] + middles[last]) / 2.0 - middles[index];
                middles[index] += offset.clamp(-slack, slack);
            }
        }
        (middles, total)
    }

    /// Lays the trees out, to be written as SVG.
    pub fn picture(&self) -> Result<Picture, TooLarge> {
        const LEVEL: usize = 50;
        if self.nodes.len() > MOST_NODES {
            return Err(TooLarge::Tree);
        }
        let labels: Vec<_> =
            self.nodes.iter().map(|it| shortened(&it.label, LONGEST_LABEL)).collect();
        let widths: Vec<_> = labels.iter().map(|label| text_width(label) + 18.0).collect();
        let (middles, width) = self.place(&widths);
        let mut elements = String::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let (x, y, width) = (middles[index], node.depth * LEVEL, widths[index]);
            let step = |step: Option<usize>| {
                step.map_or(String::new(), |step| format!(" data-step=\"{step}\""))
            };
            if let Some(parent) = node.parent {
                let when = step(node.step.max(self.nodes[parent].step));
                let (from, top) = (middles[parent], y + 26 - LEVEL);
                let _ = writeln!(
                    elements,
                    "<path class=\"edge\"{when} d=\"M{from:.0} {top}L{x:.0} {y}\"/>"
                );
            }
            let (class, radius) = match node.kind {
                NodeKind::Rule => ("rule", 4),
                NodeKind::Token => ("token", 13),
                NodeKind::Empty => ("empty", 0),
                NodeKind::Marked => ("marked", 4),
            };
            let (when, left) = (step(node.step), x - width / 2.0);
            let label = text_element("mid", x, (y + 17) as f64, &labels[index]);
            let _ = writeln!(
                elements,
                "<g class=\"{class}\"{when}><rect x=\"{left:.0}\" y=\"{y}\" width=\"{width:.0}\" \
                 height=\"26\" rx=\"{radius}\"/>{label}</g>",
            );
        }
        let height = self.nodes.iter().map(|node| node.depth).max().unwrap_or(0) * LEVEL + 26;
        Ok(Picture { elements, corner: (-4.0, -8.0), size: (width + 8.0, height as f64 + 16.0) })
    }
}

fn leaf<S: Source + ?Sized>(node: parsekit::Node<'_, '_, S>) -> (String, NodeKind) {
    let text = node.text().input().bytes;
    if node.is_missing() {
        (format!("missing {}", node.name()), NodeKind::Marked)
    } else if node.is_deleted() {
        (format!("deleted {}", quoted(text)), NodeKind::Marked)
    } else if node.is_skipped() {
        (quoted(text), NodeKind::Empty)
    } else {
        (token_label(node.name(), text), NodeKind::Token)
    }
}

/// A literal's text, or a token's name with its text.
pub(crate) fn token_label(name: &str, text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) if text == name && !text.contains(char::is_whitespace) => text.to_owned(),
        _ if text == name.as_bytes() => quoted(text),
        _ => format!("{name} {}", quoted(text)),
    }
}
