//! Remembers what a token does to a few short stacks, so that a fork that recurs costs one look-up a
//! token. The sets of stacks are the states of a DFA that is built as it is needed, as in ALL(*)
//! (Parr, Harwell and Fisher, "Adaptive LL(*) Parsing", 2014).
//!
//! It gives the same choices and takes the same steps from the budget as the graph would. Wherever
//! readings meet, or stacks grow long, it gives up, and the graph reads the fork from its start.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use super::GlrTables;
use super::base::{Base, ListedStates};
use super::graph::{Entry, Graph, NONE, Node, NodeId, STEPS_PER_TOKEN, Token};
use crate::language::Language;
use crate::lex::NextToken;

const MOST_SETS: usize = 512;
/// The most states in one set, those of the plain stack included.
const LARGEST_SET: usize = 64;

/// The stacks of a fork between two tokens.
#[derive(Clone, PartialEq)]
struct StackSet {
    /// As much of the plain stack as has been looked at, from its top down.
    base: Vec<u32>,
    /// For each stack, its handle in the plain stack, and the states above that.
    stacks: Vec<(u32, Vec<u32>)>,
}

/// What a terminal does to a set.
#[derive(Clone, Copy)]
struct Move {
    /// The number of the next set, or one of the constants below.
    next: u32,
    /// The index of the [`Origin`] of the first stack after the move. The others follow it. It is `NONE`
    /// if each stack only goes on, as on most tokens.
    origins: u32,
    /// What the move adds to the budget.
    steps: i32,
}

impl Move {
    const SETTLED: u32 = u32::MAX - 4;
    const UNKNOWN: u32 = u32::MAX - 3;
    /// The move depends on more of the plain stack than the set holds.
    const NEEDS_BASE: u32 = u32::MAX - 2;
    const REFUSED: u32 = u32::MAX - 1;
    const NEEDS_GRAPH: u32 = u32::MAX;

    fn without_stacks(next: u32) -> Self {
        Self { next, origins: 0, steps: 0 }
    }
}

/// The stack that another came from in a move, and the range of the `choices` that it made.
#[derive(Clone, Copy)]
struct Origin {
    stack: u32,
    choices: (u32, u32),
}

pub(super) struct MoveCache<'t> {
    language: &'t Language<'t>,
    tables: &'t GlrTables<'t>,
    terminal_count: usize,
    sets: Vec<StackSet>,
    /// By set and terminal.
    moves: Vec<Move>,
    /// By set: each state that has been found next in the plain stack, and the set that holds it too.
    deeper: Vec<Vec<(u32, u32)>>,
    origins: Vec<Origin>,
    /// In each range, the newest is first.
    choices: Vec<u32>,
    /// The `origins` of each move of the current fork.
    trail: Vec<u32>,
}

/// Notes how much of a plain stack is looked at.
struct Measured<'a, 'b> {
    base: &'a mut ListedStates<'b>,
    depth: usize,
}

impl Base for Measured<'_, '_> {
    fn node(&mut self, handle: u32) -> Node {
        self.depth = self.depth.max(handle as usize + 1);
        self.base.node(handle)
    }
}

impl<'t> MoveCache<'t> {
    pub fn new(language: &'t Language<'t>, tables: &'t GlrTables<'t>) -> Self {
        let (sets, moves, deeper, origins, choices, trail) = Default::default();
        let terminal_count = language.lexer.invalid() as usize;
        let mut cache =
            Self { language, tables, terminal_count, sets, moves, deeper, origins, choices, trail };
        cache.number_of(StackSet { base: Vec::new(), stacks: vec![(0, Vec::new())] });
        cache
    }

    /// Reads `terminal` and the tokens after it until one reading is left, and adds its choices to
    /// `actions`, the last first. Returns the steps that are then left, or `None` if it gives up.
    #[inline(always)]
    pub fn settle(
        &mut self,
        (mut terminal, next): (u32, NextToken<'_>),
        base: &mut ListedStates<'_>,
        mut steps_left: i64,
        actions: &mut Vec<u32>,
    ) -> Option<i64> {
        let (mut set, mut is_unsure) = (0, false);
        self.trail.clear();
        loop {
            let found = self.find(set, terminal, base);
            steps_left += i64::from(found.steps);
            if found.next > Move::SETTLED || steps_left < 0 || is_unsure {
                return None;
            }
            if found.origins != NONE {
                self.trail.push(found.origins);
            }
            if found.next == Move::SETTLED {
                self.list_choices(actions);
                return Some(steps_left);
            }
            set = found.next;
            (_, terminal) = next(&mut |rival| {
                let next = self.find(set, rival, base).next;
                is_unsure |= next == Move::NEEDS_GRAPH;
                next != Move::REFUSED
            });
        }
    }

    #[inline]
    fn list_choices(&self, actions: &mut Vec<u32>) {
        let mut stack = 0;
        for &origins in self.trail.iter().rev() {
            let origin = self.origins[(origins + stack) as usize];
            for &choice in &self.choices[origin.choices.0 as usize..origin.choices.1 as usize] {
                actions.push(choice);
            }
            stack = origin.stack;
        }
    }

    /// The result is neither `UNKNOWN` nor `NEEDS_BASE`.
    #[inline(always)]
    fn find(&mut self, set: u32, terminal: u32, base: &mut ListedStates<'_>) -> Move {
        if terminal as usize >= self.terminal_count {
            return Move::without_stacks(Move::REFUSED);
        }
        let found = self.moves[set as usize * self.terminal_count + terminal as usize];
        if found.next <= Move::SETTLED { found } else { self.find_slowly(set, terminal, base) }
    }

    #[inline(never)]
    fn find_slowly(&mut self, mut set: u32, terminal: u32, base: &mut ListedStates<'_>) -> Move {
        while set != Move::NEEDS_GRAPH {
            let cell = set as usize * self.terminal_count + terminal as usize;
            match self.moves[cell].next {
                Move::UNKNOWN => self.moves[cell] = self.compute(set as usize, terminal, base),
                Move::NEEDS_BASE => set = self.with_more_base(set as usize, base),
                _ => return self.moves[cell],
            }
        }
        Move::without_stacks(set)
    }

    fn with_more_base(&mut self, set: usize, base: &mut ListedStates<'_>) -> u32 {
        let state = base.node(self.sets[set].base.len() as u32).state;
        if let Some(&(_, known)) = self.deeper[set].iter().find(|known| known.0 == state) {
            return known;
        }
        let mut larger = self.sets[set].clone();
        larger.base.push(state);
        let number = self.number_of(larger);
        self.deeper[set].push((state, number));
        number
    }

    /// `NEEDS_GRAPH` if there is no room for the set.
    fn number_of(&mut self, set: StackSet) -> u32 {
        if let Some(number) = self.sets.iter().position(|known| *known == set) {
            return number as u32;
        }
        let size = set.base.len() + set.stacks.iter().map(|stack| stack.1.len()).sum::<usize>();
        if size > LARGEST_SET || self.sets.len() == MOST_SETS {
            return Move::NEEDS_GRAPH;
        }
        self.sets.push(set);
        self.deeper.push(Vec::new());
        self.moves
            .resize(self.sets.len() * self.terminal_count, Move::without_stacks(Move::UNKNOWN));
        self.sets.len() as u32 - 1
    }

    /// Lets a graph of the set's stacks read the terminal.
    #[cold]
    fn compute(&mut self, set: usize, terminal: u32, base: &mut ListedStates<'_>) -> Move {
        if self.language.has_readings(terminal) {
            return Move::without_stacks(Move::NEEDS_GRAPH);
        }
        let (mut graph, mut base) = (self.sets[set].to_graph(), Measured { base, depth: 0 });
        let are_apart = graph.read_apart(self.tables, &mut base, Token::exact(&terminal));
        let stacks = Vec::from_iter(graph.next_heads.iter().map(|&head| graph.first_stack(head)));
        let have_met = (1..stacks.len()).any(|at| stacks[..at].contains(&stacks[at]));
        let next = match stacks.len() {
            _ if base.depth > self.sets[set].base.len() => Move::NEEDS_BASE,
            _ if !are_apart || have_met => Move::NEEDS_GRAPH,
            0 => Move::REFUSED,
            1 => Move::SETTLED,
            _ => self.number_of(StackSet { base: self.sets[set].base.clone(), stacks }),
        };
        if next > Move::SETTLED {
            return Move::without_stacks(next);
        }
        let mut origins = self.origins.len() as u32;
        graph.next_heads.iter().for_each(|&head| self.add_origin(&graph, head));
        let goes_on =
            |(stack, it): (u32, &Origin)| it.stack == stack && it.choices.0 == it.choices.1;
        if (0..).zip(&self.origins[origins as usize..]).all(goes_on) {
            origins = NONE;
        }
        Move { next, origins, steps: (STEPS_PER_TOKEN + graph.steps_left) as i32 }
    }

    fn add_origin(&mut self, graph: &Graph, head: NodeId) {
        let (first, entry) = (self.choices.len(), |at: u32| graph.log.get(at as usize));
        let mut stack = 0;
        for logged in successors(entry(graph.nodes[head.0 as usize].log), |newer| entry(newer.1)) {
            match logged.0 {
                Entry::Action(choice) => self.choices.push(choice),
                Entry::Symbol(number) => stack = number,
                Entry::Terminal { .. } => {}
            }
        }
        self.origins.push(Origin { stack, choices: (first as u32, self.choices.len() as u32) });
    }
}

impl StackSet {
    /// Each stack's log starts with its number. No real symbols are logged while stacks stay apart.
    fn to_graph(&self) -> Graph {
        let mut graph = Graph::new(0);
        for (number, (handle, states)) in (0..).zip(&self.stacks) {
            let log = graph.note(NONE, Entry::Symbol(number));
            let push =
                |below, &state| graph.add_node(Node { state, below, log, more: Node::ONE_STACK });
            let head = states.iter().fold(NodeId::in_base(*handle), push);
            graph.heads.push(head);
        }
        graph
    }
}
