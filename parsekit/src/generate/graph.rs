//! A grammar whose derivations are exactly those that the parser makes.
//!
//! As in the intersection of Bar-Hillel, Perles and Shamir (1961), a rule is split by what its
//! surroundings decide: the LR state in which it begins, and the class of the terminal after it.
//! Rules inside which no action was removed are not split. No body has more than two parts.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::Error;
use super::removed::{Class, RemovedActions};
use crate::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use crate::lr::StateId;

const MAX_CHOICES: usize = 8_000_000;

/// A nonterminal of the graph.
pub(super) type NodeId = u32;
/// A choice, and an index among its children.
pub(super) type Place = (u32, u32);

/// A production of the graph: a terminal, perhaps, and then its children.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub node: NodeId,
    /// The grammar's production that it begins.
    pub production: Option<ProductionId>,
    pub terminal: Option<TerminalId>,
    children: [Option<NodeId>; 2],
}

impl Choice {
    pub fn children(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.children.into_iter().flatten()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    /// By start rule.
    pub roots: Vec<NodeId>,
    pub choices: Vec<Choice>,
    /// Where each node's choices begin, and where the last one's end.
    offsets: Vec<u32>,
}

/// What a node's string must begin with, because of the reductions just before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Opening {
    Any,
    Empty,
    Class(Class),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    Rule(RuleId),
    /// The symbols of a production from this position on.
    Rest(ProductionId, u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    goal: Goal,
    /// `None` where it makes no difference.
    state: Option<StateId>,
    opening: Opening,
    next: Class,
}

struct Builder<'a> {
    removed: &'a RemovedActions<'a>,
    keys: Vec<Key>,
    nodes: HashMap<Key, NodeId>,
    graph: Graph,
}

impl Graph {
    pub fn new(removed: &RemovedActions<'_>) -> Result<Self, Error> {
        let mut builder =
            Builder { removed, keys: Vec::new(), nodes: HashMap::new(), graph: Self::default() };
        for (index, &start) in removed.grammar().starts().iter().enumerate() {
            let end = removed.class(TerminalId::END);
            let root = builder.rule(start, Some(StateId::new(index)), Opening::Any, end);
            builder.graph.roots.push(root);
        }
        builder.graph.offsets.push(0);
        while let Some(&key) = builder.keys.get(builder.graph.node_count()) {
            builder.expand(key);
            builder.graph.offsets.push(builder.graph.choices.len() as u32);
            if builder.graph.choices.len() > MAX_CHOICES {
                return Err(Error::TooLarge { limit: MAX_CHOICES });
            }
        }
        Ok(builder.graph)
    }

    pub fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn choices_of(&self, node: NodeId) -> Range<u32> {
        self.offsets[node as usize]..self.offsets[node as usize + 1]
    }

    pub fn choice(&self, id: u32) -> &Choice {
        &self.choices[id as usize]
    }
}

impl Builder<'_> {
    fn node(&mut self, key: Key) -> NodeId {
        *self.nodes.entry(key).or_insert_with(|| {
            self.keys.push(key);
            self.keys.len() as NodeId - 1
        })
    }

    fn rule(
        &mut self,
        id: RuleId,
        state: Option<StateId>,
        opening: Opening,
        next: Class,
    ) -> NodeId {
        let state = state.filter(|_| self.removed.has_removal(id));
        let next = next.filter(|&next| self.removed.removed_before(id).contains(next));
        self.node(Key { goal: Goal::Rule(id), state, opening, next })
    }

    fn expand(&mut self, key: Key) {
        match key.goal {
            Goal::Rule(rule) => {
                let productions = self.removed.grammar().rule(rule).productions();
                for &production in productions {
                    self.add_choices(key, production, 0);
                }
            }
            Goal::Rest(production, dot) => self.add_choices(key, production, dot),
        }
    }

    /// Adds the ways to derive a production's symbols from `dot` on, and then to reduce by it.
    fn add_choices(&mut self, key: Key, id: ProductionId, dot: u32) {
        let removed = self.removed;
        let symbols = &removed.grammar().production(id).symbols()[dot as usize..];
        let (node, production) = (self.graph.node_count() as NodeId, (dot == 0).then_some(id));
        let mut choice = Choice { node, production, terminal: None, children: [None; 2] };
        if !self.can_open(symbols, key.opening) {
            return;
        }
        let Some((&symbol, tail)) = symbols.split_first() else {
            let reduces = key.state.is_none_or(|state| removed.can_reduce(state, id, key.next));
            if reduces {
                self.graph.choices.push(choice);
            }
            return;
        };
        let state = key.state.and_then(|state| removed.advance(state, symbol));
        if key.state.is_some() && state.is_none() {
            return;
        }
        let rest = |opening| Key { goal: Goal::Rest(id, dot + 1), state, opening, next: key.next };
        match symbol {
            Symbol::Terminal(terminal) => {
                choice.terminal = Some(terminal);
                choice.children[0] = Some(self.node(rest(Opening::Any)));
                self.graph.choices.push(choice);
            }
            Symbol::Rule(rule) => {
                for (head, tail) in self.splits(rule, tail, key.opening) {
                    let next = if let Opening::Class(class) = tail { class } else { key.next };
                    let head = self.rule(rule, key.state, head, next);
                    choice.children = [Some(head), Some(self.node(rest(tail)))];
                    self.graph.choices.push(choice);
                }
            }
        }
    }

    /// The openings of a rule and of the symbols after it that together make `opening`. The
    /// second is left open only if the rule does not mind what follows.
    fn splits(&self, rule: RuleId, tail: &[Symbol], opening: Opening) -> Vec<(Opening, Opening)> {
        let mut splits = Vec::new();
        if opening != Opening::Any {
            splits.push((Opening::Empty, opening));
        }
        if opening != Opening::Empty && self.removed.removed_before(rule).is_empty() {
            splits.push((opening, Opening::Any));
        } else if opening != Opening::Empty {
            splits.push((opening, Opening::Empty));
            splits.extend(self.classes(tail).into_iter().map(|c| (opening, Opening::Class(c))));
        }
        splits.retain(|&(head, rest)| {
            self.can_open(&[rule.into()], head) && self.can_open(tail, rest)
        });
        splits
    }

    fn classes(&self, symbols: &[Symbol]) -> BTreeSet<Class> {
        self.removed.sets.first_of(symbols).iter().map(|first| self.removed.class(first)).collect()
    }

    fn can_open(&self, symbols: &[Symbol], opening: Opening) -> bool {
        let removed = self.removed;
        match opening {
            Opening::Any => true,
            Opening::Empty => removed.sets.all_nullable(symbols),
            Opening::Class(c) => {
                removed.sets.first_of(symbols).iter().any(|t| removed.class(t) == c)
            }
        }
    }
}
