//! Derivation trees, in terms of the grammar as it was written.

use std::collections::HashMap;
use std::fmt;

use super::draw;
use super::search::{Move, includes};
use crate::grammar::rust::{Origin, Shape};
use crate::grammar::{Grammar, ProductionId, Symbol};

/// A derivation tree, whose leaves may be rules. It displays as its leaves, with a bracket under
/// each rule.
///
/// Its ids are those of [`Grammar::as_written`], so it has nodes for inlined rules too.
///
/// ```
/// use parsekit::explain::{Budget, explain};
///
/// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let found = explain(&table, Budget::default());
/// let tree = found.conflicts()[0].readings()[0].derivation();
/// let leaves: Vec<_> = tree.leaves().map(|symbol| grammar.name(symbol)).collect();
/// assert_eq!(leaves, ["E", "+", "E", "+", "E"]);
/// let operator = &tree.nodes()[tree.root().children()[1]];
/// assert_eq!((operator.to_string().as_str(), operator.production()), ("+", None));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    nodes: Vec<Node>,
}

/// A symbol in a [`Derivation`]. It displays as the notation spells the symbol.
///
/// The example of [`Derivation`] shows one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    symbol: Symbol,
    production: Option<ProductionId>,
    children: Vec<usize>,
    pub(super) name: String,
    pub(super) shape: Shape,
    /// Whether the conflict's action reduces or shifts this symbol.
    pub(super) is_action: bool,
}

impl Node {
    /// The symbol.
    pub fn symbol(&self) -> Symbol {
        self.symbol
    }

    /// The production that gives its children; `None` for a leaf.
    pub fn production(&self) -> Option<ProductionId> {
        self.production
    }

    /// The positions of its children in [`Derivation::nodes`], from left to right.
    pub fn children(&self) -> &[usize] {
        &self.children
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl Derivation {
    /// Every node, each after its children; leaves come from left to right.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The last of the nodes.
    pub fn root(&self) -> &Node {
        &self.nodes[self.nodes.len() - 1]
    }

    /// The symbols that it derives.
    pub fn leaves(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.nodes.iter().filter(|node| node.production.is_none()).map(|node| node.symbol)
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&draw::alone(self))
    }
}

impl Derivation {
    /// The tree that one parser builds in making the moves of a whole sentence.
    pub(super) fn replay(grammar: &Grammar, moves: &[Move], side: usize) -> Self {
        let written = grammar.as_written();
        let (mut tree, mut stack, mut is_action) = (Self { nodes: Vec::new() }, Vec::new(), false);
        for &step in moves {
            let node = match step {
                Move::Shift(symbol) => tree.add(&written, symbol, None, Vec::new()),
                Move::Reduce(id, sides) if includes(sides, side) => {
                    let body = stack.split_off(stack.len() - grammar.production(id).symbols.len());
                    tree.undo_inlining(&written, &grammar.origin(id), &mut body.into_iter())
                }
                _ => {
                    is_action |= matches!(step, Move::Conflict(_));
                    continue;
                }
            };
            tree.nodes[node].is_action = std::mem::take(&mut is_action);
            stack.push(node);
        }
        tree.subtree(tree.nodes.len() - 1)
    }

    fn add(
        &mut self,
        written: &Grammar,
        symbol: Symbol,
        production: Option<ProductionId>,
        children: Vec<usize>,
    ) -> usize {
        let shape = match symbol {
            Symbol::Rule(rule) => written.rule(rule).code.shape,
            Symbol::Terminal(_) => Shape::Named,
        };
        let name = written.spell(symbol);
        self.nodes.push(Node { symbol, production, children, name, shape, is_action: false });
        self.nodes.len() - 1
    }

    /// Recurses only as deep as inlining may nest.
    fn undo_inlining(
        &mut self,
        written: &Grammar,
        origin: &Origin,
        body: &mut std::vec::IntoIter<usize>,
    ) -> usize {
        let child = |inlined: &Option<Origin>| match inlined {
            Some(inner) => Some(self.undo_inlining(written, inner, body)),
            None => body.next(),
        };
        let children = origin.inlined.iter().filter_map(child).collect();
        let head = written.production(origin.production).rule;
        self.add(written, head.into(), Some(origin.production), children)
    }

    /// A copy of what is below a node, in postorder.
    fn subtree(&self, root: usize) -> Self {
        let (mut order, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) = pending.pop() {
            order.push(node);
            pending.extend(&self.nodes[node].children);
        }
        let (mut nodes, mut renumbered) = (Vec::new(), vec![0; self.nodes.len()]);
        for &old in order.iter().rev() {
            renumbered[old] = nodes.len();
            let children = self.nodes[old].children.iter().map(|&c| renumbered[c]).collect();
            nodes.push(Node { children, ..self.nodes[old].clone() });
        }
        Self { nodes }
    }

    /// The nodes from the conflict's action up to the root.
    fn above_action(&self) -> Vec<usize> {
        let mut path = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            if node.is_action || path.last().is_some_and(|inner| node.children.contains(inner)) {
                path.push(index);
            }
        }
        path
    }

    /// The productions from the conflict's action up to the root.
    pub(super) fn around_action(&self) -> Vec<ProductionId> {
        self.above_action().into_iter().filter_map(|index| self.nodes[index].production).collect()
    }

    /// By node: the leaves before it and the leaves up to its end.
    pub(super) fn extents(&self) -> Vec<(usize, usize)> {
        let (mut extents, mut leaves) = (Vec::<(usize, usize)>::new(), 0);
        for node in &self.nodes {
            let start = node.children.first().map_or(leaves, |&child| extents[child].0);
            leaves += usize::from(node.production.is_none());
            extents.push((start, leaves));
        }
        extents
    }

    /// The smallest named rule round the action that covers these leaves, and the leaves before it.
    pub(super) fn part_over(&self, first: usize, last: usize) -> (Self, usize) {
        let extents = self.extents();
        let reaches = |&index: &usize| {
            let node = &self.nodes[index];
            let (start, end) = extents[index];
            node.production.is_some() && node.shape == Shape::Named && start <= first && last < end
        };
        let root = self.above_action().into_iter().find(reaches).unwrap_or(self.nodes.len() - 1);
        (self.subtree(root), extents[root].0)
    }

    /// Of two trees of one sentence, the smallest named rule that holds all that differs.
    pub(super) fn differing_parts(trees: [&Self; 2]) -> [Self; 2] {
        let mut numbers = HashMap::new();
        let [first, second] = trees.map(|tree| tree.number_subtrees(&mut numbers));
        let mut at = trees.map(|tree| tree.nodes.len() - 1);
        let mut named = at;
        loop {
            let [a, b] = [&trees[0].nodes[at[0]], &trees[1].nodes[at[1]]];
            if a.production.is_none() || b.production.is_none() {
                break;
            }
            named = if a.shape == Shape::Named { at } else { named };
            let pairs = a.children.iter().zip(&b.children);
            let differing: Vec<_> = pairs.filter(|&(&a, &b)| first[a] != second[b]).collect();
            match differing[..] {
                [(&left, &right)] if a.production == b.production => at = [left, right],
                _ => break,
            }
        }
        [trees[0].subtree(named[0]), trees[1].subtree(named[1])]
    }

    /// By node: a number that equal subtrees over the same leaves share.
    fn number_subtrees(
        &self,
        numbers: &mut HashMap<(Option<ProductionId>, Vec<usize>), usize>,
    ) -> Vec<usize> {
        let (mut own, mut leaves) = (Vec::new(), 0);
        for node in &self.nodes {
            leaves += usize::from(node.production.is_none());
            let parts = node.children.iter().map(|&child| own[child]).chain([leaves]).collect();
            let fresh = numbers.len();
            own.push(*numbers.entry((node.production, parts)).or_insert(fresh));
        }
        own
    }
}
