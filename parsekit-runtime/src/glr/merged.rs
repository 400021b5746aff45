//! Reads a token in general: stacks that reach the same state get one node, and readings of the
//! same text as the same rule get one edge.
//!
//! A reduction *walks* down the graph, an edge at a time. With empty rules, a node that a walk has
//! passed may get another edge later, even one to itself. The walk then goes on along that edge too.
//! This does the work of Farshi's correction to Tomita's algorithm (Nozohoor-Farshi, "GLR Parsing
//! for ε-Grammars", 1991), but takes each path once, and needs no other table than the plain one.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use parsekit_formats::lr::Action;

use super::GlrTables;
use super::base::Base;
use super::graph::{ACCEPTED, Entry, Graph, NONE, Node, NodeId, Part, Reading, Symbol, Token};
use crate::lex::END;
use crate::lr::LrTable;

/// A reduction on its way down.
#[derive(Clone, Copy)]
struct Walk {
    at: NodeId,
    /// How many edges are still to be passed.
    left: usize,
    /// Its `parts` are the edges passed.
    reading: Reading,
}

/// The reductions before one token, read as one terminal.
struct Level<'a> {
    graph: &'a mut Graph,
    tables: &'a GlrTables<'a>,
    base: &'a mut dyn Base,
    token: Token<'a>,
    terminal: u32,
    /// The nodes that these reductions have made.
    tops: Vec<NodeId>,
    /// The symbol of each new edge, by the state above and the node below.
    symbols: BTreeMap<(u32, NodeId), u32>,
    /// The nodes whose actions have not been looked up.
    unread: Vec<NodeId>,
    walks: Vec<Walk>,
    /// The walks that have passed one of the `tops`.
    passed: Vec<Walk>,
    /// The edges of the next heads.
    shifts: &'a mut Vec<Node>,
}

impl Graph {
    /// Fills `next_heads`, unless the budget is used up.
    #[inline(never)]
    pub(super) fn read_merged(
        &mut self,
        tables: &GlrTables<'_>,
        base: &mut dyn Base,
        token: Token<'_>,
    ) {
        let (first_new, mut shifts) = (self.nodes.len(), Vec::new());
        for &terminal in token.terminals {
            let unread = self.heads.iter().rev().copied().collect();
            let (tops, symbols, walks, passed) = Default::default();
            let (graph, base, shifts) = (&mut *self, &mut *base, &mut shifts);
            Level {
                graph,
                tables,
                base,
                token,
                terminal,
                tops,
                symbols,
                unread,
                walks,
                passed,
                shifts,
            }
            .run();
        }
        let mut heads = core::mem::take(&mut self.next_heads);
        for edge in shifts {
            self.add_edge(&mut heads, edge);
        }
        self.next_heads = heads;
        // A node may have got its second edge after others were put on it.
        for index in first_new..self.nodes.len() {
            let Node { state, below, log, more } = self.nodes[index];
            if more == Node::ONE_STACK {
                self.nodes[index] = Node::above(below, self.node(below, base), state, log);
            }
        }
    }

    /// Adds the edge to the node of its state among `tops`, or else to a new node. Returns the node
    /// and the edge's record, which are the same for a new node.
    fn add_edge(&mut self, tops: &mut Vec<NodeId>, edge: Node) -> (NodeId, NodeId) {
        self.steps_left -= 1 + tops.len() as i64 / 16;
        let record = self.add_node(edge);
        let Some(&top) = tops.iter().find(|top| self.nodes[top.0 as usize].state == edge.state)
        else {
            tops.push(record);
            return (record, record);
        };
        let first = &mut self.nodes[top.0 as usize];
        let more = first.next_edge().unwrap_or(Node::ABOVE_MERGE);
        first.more = record;
        self.nodes[record.0 as usize].more = more;
        (top, record)
    }
}

impl Level<'_> {
    fn node(&mut self, id: NodeId) -> Node {
        self.graph.node(id, self.base)
    }

    fn run(mut self) {
        while !self.graph.is_out_of_steps() {
            if let Some(walk) = self.walks.pop() {
                self.go_on(walk);
            } else if let Some(top) = self.unread.pop() {
                match self.tables.lr.action(self.node(top).state, self.terminal) {
                    Action::Fork(fork) => {
                        for (choice, action) in (0..).zip(self.tables.actions_of(fork)) {
                            self.start(top, action, choice);
                        }
                    }
                    action => self.start(top, action, NONE),
                }
            } else {
                return;
            }
        }
    }

    fn start(&mut self, top: NodeId, action: Action, choice: u32) {
        let state = match action {
            Action::Reduce(production) => {
                let reading =
                    Reading { production, parts: NONE, choice, next: NONE, is_best: true };
                return self.walks.push(Walk {
                    at: top,
                    left: self.tables.lr.length(production),
                    reading,
                });
            }
            Action::Shift(state) => state,
            Action::Accept => ACCEPTED,
            Action::Error | Action::Fork(_) => return,
        };
        let mut log = self.node(top).log;
        log = self.graph.note_terminal(log, self.token, self.terminal);
        if choice != NONE {
            log = self.graph.note(log, Entry::Action(choice));
        }
        let edge = Node { state, below: top, log, more: Node::ONE_STACK };
        // A rule imported from Bison may name the end of input, which then comes again.
        if self.terminal == END && state != ACCEPTED {
            self.link(edge)
        } else {
            self.shifts.push(edge)
        }
    }

    fn go_on(&mut self, walk: Walk) {
        if walk.left == 0 {
            return self.reduce(walk.at, walk.reading);
        }
        if self.tops.first().is_some_and(|&first| first <= walk.at && walk.at.index().is_ok()) {
            self.passed.push(walk);
        }
        let mut next = Some(walk.at);
        while let Some(edge) = next {
            next = self.pass(walk, edge).next_edge();
        }
    }

    /// Lets a copy of the walk pass an edge, and returns that edge.
    fn pass(&mut self, Walk { left, mut reading, .. }: Walk, edge: NodeId) -> Node {
        let record = self.node(edge);
        self.graph.steps_left -= 1;
        self.graph.parts.push(Part { edge, next: reading.parts });
        reading.parts = self.graph.parts.len() as u32 - 1;
        self.walks.push(Walk { at: record.below, left: left - 1, reading });
        record
    }

    fn reduce(&mut self, below: NodeId, mut reading: Reading) {
        let exposed = self.node(below);
        let state = self.tables.lr.goto(exposed.state, reading.production);
        let graph = &mut *self.graph;
        let (new_symbol, new_reading) = (graph.symbols.len() as u32, graph.readings.len() as u32);
        graph.steps_left -= 1;
        let symbol = *self.symbols.entry((state, below)).or_insert(new_symbol);
        if let Some(known) = graph.symbols.get_mut(symbol as usize) {
            (reading.next, known.readings, known.is_tied) = (known.readings, new_reading, true);
            return graph.readings.push(reading);
        }
        graph.readings.push(reading);
        let edge = NodeId(graph.nodes.len() as u32);
        graph.symbols.push(Symbol {
            edge,
            readings: new_reading,
            chosen: new_reading,
            is_tied: false,
        });
        let log = graph.note(exposed.log, Entry::Symbol(symbol));
        self.link(Node { state, below, log, more: Node::ONE_STACK });
    }

    /// Adds an edge that takes no token.
    fn link(&mut self, edge: Node) {
        let (top, record) = self.graph.add_edge(&mut self.tops, edge);
        if top == record {
            return self.unread.push(top);
        }
        self.graph.steps_left -= self.passed.len() as i64 / 16;
        for index in 0..self.passed.len() {
            if self.passed[index].at == top {
                self.pass(self.passed[index], record);
            }
        }
    }
}
