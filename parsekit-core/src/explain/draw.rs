//! Draws a derivation as its leaves, with a bracket under each rule:
//!
//! ```text
//! E + E * E
//! └─E─┘   │
//! └───E───┘
//! ```

use std::collections::HashSet;

use super::{Derivation, Node};
use crate::grammar::Symbol;
use crate::grammar::rust::Shape;

/// Two drawings stand side by side if they fit in so many characters.
const PAGE_WIDTH: usize = 72;
const GAP: usize = 6;
/// A tree with more nodes is past reading, and only its first leaves are shown.
const MOST_NODES: usize = 400;
const LEAVES_OF_HUGE_TREE: usize = 40;

/// A drawing that compares two readings spells out a helper rule of at most so many characters.
const SHORT_HELPER: usize = 10;

/// How much a drawing says of helper rules, whose names are the whole `$(...)` that they stand for.
#[derive(Clone, Copy)]
struct Detail {
    /// Whether empty options and repetitions are drawn.
    with_absent: bool,
    /// Longer names are abbreviated: the leaves above a bracket show what is in it.
    longest_name: usize,
}

impl Detail {
    const BRIEF: Self = Self { with_absent: false, longest_name: 0 };
    const SHORT_NAMES: Self = Self { with_absent: false, longest_name: SHORT_HELPER };
    const WITH_ABSENT: Self = Self { with_absent: true, longest_name: SHORT_HELPER };
    const FULL: Self = Self { with_absent: true, longest_name: usize::MAX };

    fn label(self, node: &Node) -> &str {
        match node.shape {
            _ if width(&node.name) <= self.longest_name => &node.name,
            Shape::Named => &node.name,
            Shape::Group => "(...)",
            Shape::Optional(_) => "(...)?",
            Shape::OneOrMore(_) => "(...)+",
            Shape::ZeroOrMore(_) => "(...)*",
        }
    }
}

struct Bracket<'a> {
    label: &'a str,
    columns: (usize, usize),
    /// The line that it is on, below the leaves.
    row: usize,
}

pub(super) fn alone(tree: &Derivation) -> String {
    lines(tree, None, None, Detail::WITH_ABSENT).join("\n")
}

/// With a dot after so many leaves.
pub(super) fn with_dot(tree: &Derivation, dot: usize) -> String {
    lines(tree, None, Some(dot), Detail::BRIEF).join("\n")
}

/// Two derivations of the same leaves.
pub(super) fn both(first: &Derivation, second: &Derivation) -> String {
    let draw = |detail| {
        (lines(first, Some(second), None, detail), lines(second, Some(first), None, detail))
    };
    // The least detail that shows a difference.
    let mut shorter = [Detail::SHORT_NAMES, Detail::WITH_ABSENT].into_iter().map(draw);
    let (left, right) = shorter.find(|(a, b)| a != b).unwrap_or_else(|| draw(Detail::FULL));
    let widest = |lines: &[String]| lines.iter().map(|line| width(line)).max().unwrap_or(0);
    let indent = widest(&left) + GAP;
    if indent + widest(&right) > PAGE_WIDTH {
        return format!("{}\nor\n{}", left.join("\n"), right.join("\n"));
    }
    let row = |row: usize| {
        let [a, b] = [&left, &right].map(|lines| lines.get(row).map_or("", String::as_str));
        let between = if row == 0 { "or  " } else { "" };
        format!("{a:0$}{between:4}{b}", indent - 4).trim_end().to_owned()
    };
    (0..left.len().max(right.len())).map(row).collect::<Vec<_>>().join("\n")
}

fn width(text: &str) -> usize {
    text.chars().count()
}

/// By node: whether it gets a bracket. The inner rules of a repetition get none, nor do the links
/// of a chain of unit productions, unless they are where the rival differs.
fn bracketed(tree: &Derivation, rival: Option<&Derivation>) -> Vec<bool> {
    let nodes = tree.nodes();
    let mut is_inner = vec![false; nodes.len()];
    for node in nodes {
        if let Some(&child) = node.children().first() {
            is_inner[child] = match node.shape {
                Shape::ZeroOrMore(_) => true,
                Shape::OneOrMore(_) => nodes[child].symbol() == node.symbol(),
                Shape::Optional(_) => nodes[child].shape == Shape::Group,
                Shape::Named | Shape::Group => false,
            };
        }
    }
    let mut theirs: HashSet<((usize, usize), Option<Symbol>)> = HashSet::new();
    for (node, extent) in rival.iter().flat_map(|rival| rival.nodes().iter().zip(rival.extents())) {
        theirs.extend([(extent, None), (extent, Some(node.symbol()))]);
    }
    let decide = |(index, extent): (usize, (usize, usize))| {
        let node = &nodes[index];
        let is_link = matches!(*node.children(), [only] if nodes[only].production().is_some());
        let differs =
            theirs.contains(&(extent, None)) && !theirs.contains(&(extent, Some(node.symbol())));
        let matters = differs || node.is_action || node.shape != Shape::Named;
        node.production().is_some()
            && !is_inner[index]
            && (!is_link || matters || index + 1 == nodes.len())
    };
    tree.extents().into_iter().enumerate().map(decide).collect()
}

fn lines(
    tree: &Derivation,
    rival: Option<&Derivation>,
    dot: Option<usize>,
    detail: Detail,
) -> Vec<String> {
    let nodes = tree.nodes();
    if nodes.len() > MOST_NODES {
        let leaves = nodes.iter().filter(|node| node.production().is_none());
        let names = leaves.take(LEAVES_OF_HUGE_TREE).map(|node| node.name.as_str());
        return vec![names.chain(["..."]).collect::<Vec<_>>().join(" ")];
    }
    let (mut columns, mut brackets, mut leaves) = (Vec::new(), Vec::new(), 0);
    // By node: its first and last column, and the rows that it takes.
    let mut boxes: Vec<Option<(usize, usize, usize)>> = Vec::new();
    for (node, has_bracket) in nodes.iter().zip(bracketed(tree, rival)) {
        let parts: Vec<_> = node.children().iter().filter_map(|&child| boxes[child]).collect();
        if node.production().is_none() {
            if dot == Some(leaves) {
                columns.push("•");
            }
            columns.push(detail.label(node));
            leaves += 1;
        } else if node.children().is_empty() && node.shape != Shape::Named && !detail.with_absent {
            boxes.push(None);
            continue;
        } else if parts.is_empty() {
            columns.push("ε");
        }
        let last = columns.len() - 1;
        let first = parts.first().map_or(last, |part| part.0);
        let row = parts.iter().map(|part| part.2).max().unwrap_or(0);
        boxes.push(Some((first, last, row + usize::from(has_bracket))));
        if has_bracket {
            brackets.push(Bracket { label: detail.label(node), columns: (first, last), row });
        }
    }
    if dot == Some(leaves) {
        columns.push("•");
    }
    render(&columns, &brackets)
}

fn render(columns: &[&str], brackets: &[Bracket<'_>]) -> Vec<String> {
    let mut widths: Vec<_> = columns.iter().map(|text| width(text)).collect();
    for &Bracket { label, columns: (first, last), .. } in brackets {
        let has = widths[first..=last].iter().sum::<usize>() + last - first;
        for extra in 0..(width(label) + 2).saturating_sub(has) {
            widths[last - extra % (last - first + 1)] += 1;
        }
    }
    let (mut top, mut starts) = (String::new(), vec![0]);
    for (text, &width) in columns.iter().zip(&widths) {
        top += &format!("{text:^width$} ");
        starts.push(starts[starts.len() - 1] + width + 1);
    }
    let height = brackets.iter().map(|bracket| bracket.row + 1).max().unwrap_or(0);
    let mut rows = vec![vec![' '; starts[columns.len()]]; height];
    for &Bracket { label, columns: (first, last), row } in brackets {
        let (left, right) = (starts[first], starts[last + 1] - 2);
        let bracket = format!("└{label:─^0$}┘", right - left - 1);
        rows[row][left..].iter_mut().zip(bracket.chars()).for_each(|(cell, c)| *cell = c);
        for above in &mut rows[..row] {
            for x in [left, right] {
                above[x] = if above[x] == ' ' { '│' } else { above[x] };
            }
        }
    }
    let rows = rows.iter().map(String::from_iter);
    [top].into_iter().chain(rows).map(|line| line.trim_end().to_owned()).collect()
}
