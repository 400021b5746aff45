//! Nondeterministic finite automata.

use std::fmt;

use super::{CharSet, Edge, Error, Run, alphabet, grid, thompson};

/// The McNaughton-Yamada-Thompson NFA of a pattern. State 0 is the start, and the last accepts.
///
/// It displays as its transition table. Methods that take states panic if one is out of range.
///
/// ```
/// let nfa = parsekit::regex::Nfa::new("a|b")?;
/// assert_eq!(nfa.state_count(), 6);
/// assert_eq!(nfa.closure(&[0]), [0, 1, 3]);
/// assert!(nfa.run("b").accepts());
/// # Ok::<(), parsekit::regex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    edges: Vec<Edge>,
    /// Where each state's edges begin, and where the last one's end.
    offsets: Vec<usize>,
    alphabet: Vec<CharSet>,
}

impl Nfa {
    /// Reads a pattern in the syntax of the `regex` crate, with `ε` for the empty string.
    ///
    /// # Errors
    /// If the pattern is malformed or has an assertion such as `^`; if it needs more than 2,000
    /// states, tells apart more than 128 sets of characters, or nests more than 100 deep.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        let (edges, accepting) = thompson::construct(pattern)?;
        let offset = |state| edges.partition_point(|edge| edge.source < state);
        let offsets = (0..=accepting + 1).map(offset).collect();
        let alphabet = alphabet::partition(edges.iter().filter_map(Edge::label))?;
        Ok(Self { edges, offsets, alphabet })
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Whether this is the one accepting state.
    pub fn is_accepting(&self, state: usize) -> bool {
        state + 1 == self.state_count()
    }

    /// Every edge, in the order of their sources.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The input symbols: disjoint sets, whose members the pattern does not tell apart.
    pub fn alphabet(&self) -> &[CharSet] {
        &self.alphabet
    }

    fn edges_from(&self, state: usize) -> &[Edge] {
        &self.edges[self.offsets[state]..self.offsets[state + 1]]
    }

    /// The ε-closure: these states and all that ε-edges lead to, in ascending order.
    pub fn closure(&self, states: &[usize]) -> Vec<usize> {
        let mut is_member = vec![false; self.state_count()];
        let (mut members, mut pending) = (Vec::new(), states.to_vec());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_member[state], true) {
                members.push(state);
                let empty = self.edges_from(state).iter().filter(|edge| edge.label.is_none());
                pending.extend(empty.map(Edge::target));
            }
        }
        members.sort_unstable();
        members
    }

    /// The textbook's *move*: where one edge that reads `c` leads from these states.
    pub fn next(&self, states: &[usize], c: char) -> Vec<usize> {
        let edges = states.iter().flat_map(|&state| self.edges_from(state));
        let reading = edges.filter(|edge| edge.label().is_some_and(|label| label.contains(c)));
        reading.map(Edge::target).collect()
    }

    /// Simulates it on a text, following every path at once.
    pub fn run(&self, text: &str) -> Run {
        let next = |states: &[usize], c| self.closure(&self.next(states, c));
        Run::new(text, self.closure(&[0]), next, |state| self.is_accepting(state), None)
    }

    /// The transition table as cells, the heading first: a column for each symbol, for ε, and
    /// for the ε-closure. `→` marks the start and `*` the accepting state.
    pub fn table(&self) -> Vec<Vec<String>> {
        let mut heading = vec!["state".to_owned()];
        heading.extend(self.alphabet.iter().map(CharSet::to_string));
        heading.extend(["ε".to_owned(), "ε-closure".to_owned()]);
        let row = |state: usize| {
            let mut row = vec![grid::marked(state, state == 0, self.is_accepting(state))];
            row.extend(self.alphabet.iter().map(|set| grid::set(self.next(&[state], set.first()))));
            let empty = self.edges_from(state).iter().filter(|edge| edge.label.is_none());
            row.extend([grid::set(empty.map(Edge::target)), grid::set(self.closure(&[state]))]);
            row
        };
        [heading].into_iter().chain((0..self.state_count()).map(row)).collect()
    }
}

impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        grid::write(f, &self.table())
    }
}
