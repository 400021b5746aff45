//! Trees as outlines, DOT and SVG. No depth is too great: nothing here recurses.

use std::fmt::Write as _;
use std::io;

use parsekit::{Event, Source, Tree};

use super::escape::{dot, one_line, quoted, shortened, xml};
use super::svg::{Picture, text_width};
use crate::console::Console;
use crate::failure::{Failure, Outcome};

/// The most nodes that an SVG drawing takes.
const MOST_DRAWN: usize = 20_000;
/// An outline is indented no further, or its size would be quadratic; it numbers deeper lines.
const DEEPEST_INDENT: usize = 60;
const LONGEST_LABEL: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum TreeFormat {
    /// In parentheses, on one line
    Text,
    /// A line for each node
    #[value(alias = "tree")]
    Outline,
    /// For Graphviz
    Dot,
    /// A drawing
    Svg,
    /// The same as --json
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NodeKind {
    Rule,
    Token,
    /// The `ε` under an empty rule, or skipped text.
    Empty,
    /// What recovery changed.
    Marked,
}

pub struct Node {
    pub label: String,
    pub kind: NodeKind,
    pub parent: Option<usize>,
    /// The step of a parse that makes it.
    pub step: Option<usize>,
}

/// One tree or several. A parent comes before its children, and they are in order.
#[derive(Default)]
pub struct Forest {
    pub nodes: Vec<Node>,
}

impl Forest {
    pub fn add(
        &mut self,
        label: impl Into<String>,
        kind: NodeKind,
        parent: Option<usize>,
    ) -> usize {
        self.nodes.push(Node { label: label.into(), kind, parent, step: None });
        self.nodes.len() - 1
    }

    pub fn add_tree<S: Source + ?Sized>(&mut self, tree: &Tree<'_, S>) {
        let mut open = Vec::new();
        for event in tree.root().walk() {
            let parent = open.last().copied();
            match event {
                Event::Enter(node) if node.is_token() => {
                    let (label, kind) = leaf(node);
                    self.add(label, kind, parent);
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

    /// As DOT or SVG, and otherwise as an outline.
    pub fn write(&self, format: TreeFormat, console: &mut Console) -> Outcome<()> {
        match format {
            TreeFormat::Dot => console.text(self.dot())?,
            TreeFormat::Svg => {
                let refusal = format!("SVG takes {MOST_DRAWN} nodes at most: write `--format dot`");
                console.text(self.picture().ok_or(Failure::Usage(refusal))?.document())?;
            }
            _ => self.write_outline(console)?,
        }
        Ok(())
    }

    fn depths(&self) -> Vec<usize> {
        let mut depths = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            depths.push(node.parent.map_or(0, |parent| depths[parent] + 1));
        }
        depths
    }

    /// For each node, its first and its last child.
    fn outer_children(&self) -> Vec<Option<(usize, usize)>> {
        let mut outer: Vec<Option<(usize, usize)>> = vec![None; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate() {
            if let Some(parent) = node.parent {
                outer[parent].get_or_insert((index, index)).1 = index;
            }
        }
        outer
    }

    /// The nodes must be in preorder.
    fn write_outline(&self, console: &mut Console) -> io::Result<()> {
        let outer = self.outer_children();
        let mut rails = Vec::new();
        for ((index, node), depth) in self.nodes.iter().enumerate().zip(self.depths()) {
            let label = one_line(&node.label);
            let Some(parent) = node.parent else {
                console.line(label)?;
                continue;
            };
            let is_last = outer[parent].is_some_and(|(_, last)| last == index);
            rails.truncate(depth - 1);
            let indent = rails[..rails.len().min(DEEPEST_INDENT)].concat();
            let number = if depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
            console
                .line(format!("{indent}{}─ {number}{label}", if is_last { '└' } else { '├' }))?;
            rails.push(if is_last { "   " } else { "│  " });
        }
        Ok(())
    }

    fn dot(&self) -> String {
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

    /// The middle of each node, and the whole width. A subtree has a strip to itself.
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
        for (index, outer) in self.outer_children().into_iter().enumerate().rev() {
            if let Some((first, last)) = outer {
                let slack = ((strip(&below, index) - widths[index] - GAP) / 2.0).max(0.0);
                let offset = (middles[first] + middles[last]) / 2.0 - middles[index];
                middles[index] += offset.clamp(-slack, slack);
            }
        }
        (middles, total)
    }

    /// `None` past [`MOST_DRAWN`].
    pub fn picture(&self) -> Option<Picture> {
        const LEVEL: usize = 50;
        if self.nodes.len() > MOST_DRAWN {
            return None;
        }
        let labels: Vec<_> =
            self.nodes.iter().map(|it| shortened(&it.label, LONGEST_LABEL)).collect();
        let widths: Vec<_> = labels.iter().map(|label| text_width(label) + 18.0).collect();
        let ((middles, width), depths) = (self.place(&widths), self.depths());
        let mut elements = String::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let (x, y, width) = (middles[index], depths[index] * LEVEL, widths[index]);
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
            let _ = writeln!(
                elements,
                "<g class=\"{class}\"{}><rect x=\"{:.0}\" y=\"{y}\" width=\"{width:.0}\" height=\"26\" \
                 rx=\"{radius}\"/><text class=\"mid\" x=\"{x:.0}\" y=\"{}\">{}</text></g>",
                step(node.step),
                x - width / 2.0,
                y + 17,
                xml(&labels[index]),
            );
        }
        let height = depths.iter().max().unwrap_or(&0) * LEVEL + 26;
        Some(Picture { elements, corner: (-4.0, -8.0), size: (width + 8.0, height as f64 + 16.0) })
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
pub fn token_label(name: &str, text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) if text == name && !text.contains(char::is_whitespace) => text.to_owned(),
        _ if text == name.as_bytes() => quoted(text),
        _ => format!("{name} {}", quoted(text)),
    }
}
