//! The stacks of all readings, as one graph (Tomita, "Efficient Parsing for Natural Language", 1985).
//!
//! A node is a state, and an edge leads to a node below it. A reading builds no values. It keeps a
//! *log* of its choices: a list, linked from the newest entry back, whose tail other readings share.
//! The entries from an edge's `log` back to that of the node below were made inside the edge's
//! symbol. So a reduction does nothing to the log.

use alloc::vec::Vec;

use super::GlrTables;
use super::base::{Base, GraphAsBase};

/// The end of a list of log entries, readings or parts.
pub(super) const NONE: u32 = u32::MAX;
/// The state of the head that a reading gets by accepting.
pub(super) const ACCEPTED: u32 = u32::MAX;
/// A budget that is never used up.
pub(crate) const UNLIMITED: i64 = i64::MAX / 2;
/// What each token that is read adds to the budget.
pub(crate) const STEPS_PER_TOKEN: i64 = 256;
/// Beyond this many nodes, entries and parts, their numbers could overflow.
const MOST_RECORDS: usize = 1 << 29;

/// A node of the graph, or a handle into its [`Base`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeId(pub(super) u32);

impl NodeId {
    const IN_BASE: u32 = 1 << 31;

    #[inline(always)]
    pub const fn in_base(handle: u32) -> Self {
        Self(Self::IN_BASE | handle)
    }

    /// Its index among the graph's nodes, or else its handle in the base.
    #[inline(always)]
    pub fn index(self) -> Result<usize, u32> {
        if self.0 < Self::IN_BASE { Ok(self.0 as usize) } else { Err(self.0 - Self::IN_BASE) }
    }
}

/// A node with its first edge. Each further edge is a record of this type too.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub state: u32,
    pub below: NodeId,
    pub(super) log: u32,
    /// The record of the next edge, or [`Self::ONE_STACK`] or [`Self::ABOVE_MERGE`].
    pub(super) more: NodeId,
}

impl Node {
    /// No node from here down has a second edge.
    pub(super) const ONE_STACK: NodeId = NodeId(u32::MAX);
    /// This is the node's last edge, and there are several stacks under the node.
    pub(super) const ABOVE_MERGE: NodeId = NodeId(u32::MAX - 1);

    /// An entry of a plain stack.
    #[inline(always)]
    pub fn plain(state: u32, handle_below: u32) -> Self {
        Self { state, below: NodeId::in_base(handle_below), log: NONE, more: Self::ONE_STACK }
    }

    /// A node with one edge, to `below`, which has the id `id`.
    #[inline(always)]
    pub(super) fn above(id: NodeId, below: Self, state: u32, log: u32) -> Self {
        let more = if below.more == Self::ONE_STACK { below.more } else { Self::ABOVE_MERGE };
        Self { state, below: id, log, more }
    }

    #[inline(always)]
    pub fn next_edge(self) -> Option<NodeId> {
        (self.more < Self::ABOVE_MERGE).then_some(self.more)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// A fork took the action at this position.
    Action(u32),
    /// The token with this number was read as this terminal.
    Terminal { token: u32, terminal: u16, is_keyword_as_name: bool },
    /// The entries of one reading of this [`Symbol`] belong here.
    Symbol(u32),
}

/// A rule over some tokens, with every way to read them as that rule.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub edge: NodeId,
    /// The newest of its readings, and the one that is taken.
    pub readings: u32,
    pub chosen: u32,
    /// Whether nothing makes `chosen` better than another reading.
    pub is_tied: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub production: u32,
    /// The first [`Part`].
    pub parts: u32,
    /// The position of the reduction among the actions of its fork, or `NONE`.
    pub choice: u32,
    pub next: u32,
    /// Whether no other reading of the symbol is better.
    pub is_best: bool,
}

/// The edge of one symbol of a reading.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub edge: NodeId,
    pub next: u32,
}

/// The terminals that one token may be.
#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub terminals: &'a [u32],
    /// Whether the first is a soft keyword, and the others are what it stands for.
    pub is_keyword: bool,
}

impl<'a> Token<'a> {
    pub fn exact(terminal: &'a u32) -> Self {
        Self { terminals: core::slice::from_ref(terminal), is_keyword: false }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Read,
    /// No reading takes the token. The graph is as it was.
    Refused,
    OutOfSteps,
}

/// How much a graph held at some time.
#[derive(Clone, Copy, Default)]
pub(crate) struct GraphMark {
    pub nodes: usize,
    log: usize,
    pub(super) symbols: usize,
    readings: usize,
    parts: usize,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub nodes: Vec<Node>,
    /// The tops of the stacks. The first has taken the first action of each fork, if any has.
    pub heads: Vec<NodeId>,
    /// Each entry, with the one before it.
    pub(super) log: Vec<(Entry, u32)>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) readings: Vec<Reading>,
    pub(super) parts: Vec<Part>,
    pub steps_left: i64,
    /// How many tokens have been read that can be several terminals.
    pub(super) tokens_with_choices: u32,
    /// Whether each reduction gets a [`Symbol`], so that the graph holds a whole forest.
    pub(super) keeps_forest: bool,
    pub(super) next_heads: Vec<NodeId>,
    pub(super) untried: Vec<super::apart::UntriedAction>,
}

impl Graph {
    #[inline]
    pub fn new(budget: i64) -> Self {
        Self { steps_left: budget, ..Self::default() }
    }

    /// Starts a fork at this node of the base.
    pub fn start_at(&mut self, top: NodeId) {
        self.forget(GraphMark::default());
        self.heads.clear();
        self.heads.push(top);
        self.tokens_with_choices = 0;
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId, base: &mut dyn Base) -> Node {
        id.index().map_or_else(|handle| base.node(handle), |index| self.nodes[index])
    }

    #[inline(always)]
    pub(super) fn add_node(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The log that has `entry` after the log `before`.
    #[inline]
    pub(super) fn note(&mut self, before: u32, entry: Entry) -> u32 {
        self.log.push((entry, before));
        self.log.len() as u32 - 1
    }

    /// As [`note`](Self::note), for reading the next token as one of its terminals.
    #[inline(always)]
    pub(super) fn note_terminal(&mut self, before: u32, token: Token<'_>, terminal: u32) -> u32 {
        if token.terminals.len() == 1 {
            return before;
        }
        let is_keyword_as_name = token.is_keyword && terminal != token.terminals[0];
        let (token, terminal) = (self.tokens_with_choices, terminal as u16);
        self.note(before, Entry::Terminal { token, terminal, is_keyword_as_name })
    }

    #[inline]
    pub fn mark(&self) -> GraphMark {
        GraphMark {
            nodes: self.nodes.len(),
            log: self.log.len(),
            symbols: self.symbols.len(),
            readings: self.readings.len(),
            parts: self.parts.len(),
        }
    }

    pub fn forget(&mut self, mark: GraphMark) {
        self.nodes.truncate(mark.nodes);
        self.log.truncate(mark.log);
        self.symbols.truncate(mark.symbols);
        self.readings.truncate(mark.readings);
        self.parts.truncate(mark.parts);
    }

    pub(super) fn is_out_of_steps(&self) -> bool {
        self.steps_left < 0 || self.nodes.len() + self.log.len() + self.parts.len() > MOST_RECORDS
    }

    /// Makes the moves of every reading for one token.
    #[inline]
    pub fn read(
        &mut self,
        tables: &GlrTables<'_>,
        base: &mut dyn Base,
        token: Token<'_>,
    ) -> Outcome {
        let mark = self.mark();
        self.steps_left += STEPS_PER_TOKEN;
        self.next_heads.clear();
        if self.keeps_forest || !self.read_apart(tables, base, token) {
            self.forget(mark);
            self.next_heads.clear();
            self.read_merged(tables, base, token);
        }
        let is_out_of_steps = self.is_out_of_steps();
        if is_out_of_steps || self.next_heads.is_empty() {
            self.forget(mark);
            return if is_out_of_steps { Outcome::OutOfSteps } else { Outcome::Refused };
        }
        core::mem::swap(&mut self.heads, &mut self.next_heads);
        self.tokens_with_choices += u32::from(token.terminals.len() > 1);
        Outcome::Read
    }

    /// Whether any reading takes the terminal next. If the budget is too small to tell, it says
    /// yes, and reading the terminal then fails.
    pub(super) fn can_read(
        &self,
        tables: &GlrTables<'_>,
        base: &mut dyn Base,
        terminal: u32,
    ) -> bool {
        let mut trial = Self::new(self.steps_left);
        trial.heads.extend(self.heads.iter().map(|&head| GraphAsBase::id_of(head)));
        let base = &mut GraphAsBase { graph: self, base };
        trial.read(tables, base, Token::exact(&terminal)) != Outcome::Refused
    }

    /// Follows the first edges down from a node. Returns the handle in the base that they lead to, and
    /// the states above it, from the bottom up.
    pub fn first_stack(&self, mut at: NodeId) -> (u32, Vec<u32>) {
        let mut states = Vec::new();
        loop {
            match at.index() {
                Ok(index) => {
                    states.push(self.nodes[index].state);
                    at = self.nodes[index].below;
                }
                Err(handle) => {
                    states.reverse();
                    return (handle, states);
                }
            }
        }
    }

    /// Whether only one stack is left. A token must have been read.
    #[inline]
    pub fn is_settled(&self) -> bool {
        matches!(self.heads[..], [NodeId(only)] if self.nodes[only as usize].more == Node::ONE_STACK)
    }

    /// Whether the last token was the end of input, and was accepted.
    pub fn has_accepted(&self) -> bool {
        self.nodes[self.heads[0].0 as usize].state == ACCEPTED
    }
}
