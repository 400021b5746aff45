//! Deterministic finite automata.

use std::collections::BTreeMap;
use std::fmt;

use super::{CharSet, Edge, Run, grid};

/// A DFA with no dead state: a missing transition refuses the text. State 0 is the start.
///
/// It displays as its transition table. Methods that take a state panic if it is out of range.
///
/// ```
/// let nfa = parsekit::regex::Nfa::new("ab")?;
/// let subsets = parsekit::regex::Subsets::new(&nfa)?;
/// let dfa = subsets.dfa();
/// assert_eq!(dfa.next(0, 'a').map(|state| dfa.name(state)), Some("B"));
/// assert_eq!(dfa.next(0, 'b'), None);
/// # Ok::<(), parsekit::regex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(super) alphabet: Vec<CharSet>,
    pub(super) names: Vec<String>,
    pub(super) accepting: Vec<bool>,
    /// By state, then by symbol.
    pub(super) rows: Vec<Vec<Option<usize>>>,
}

impl Dfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// A state's letters: `A` to `Z`, then `AA`. After minimisation, those of its first member.
    pub fn name(&self, state: usize) -> &str {
        &self.names[state]
    }

    /// Whether a text may end in this state.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.accepting[state]
    }

    /// The input symbols, which are those of the NFA.
    pub fn alphabet(&self) -> &[CharSet] {
        &self.alphabet
    }

    /// A state's target on each symbol of the alphabet.
    pub fn row(&self, state: usize) -> &[Option<usize>] {
        &self.rows[state]
    }

    /// The state after reading a character.
    pub fn next(&self, state: usize, c: char) -> Option<usize> {
        self.rows[state][self.alphabet.iter().position(|set| set.contains(c))?]
    }

    /// One edge for each pair of states with a transition, in the order of their sources.
    pub fn edges(&self) -> Vec<Edge> {
        let mut labels = BTreeMap::new();
        for (source, row) in self.rows.iter().enumerate() {
            for (set, &target) in self.alphabet.iter().zip(row) {
                let Some(target) = target else { continue };
                labels.entry((source, target)).or_insert_with(|| set.clone()).0.union(&set.0);
            }
        }
        let edge = |((source, target), label)| Edge { source, label: Some(label), target };
        labels.into_iter().map(edge).collect()
    }

    /// Runs it on a text.
    pub fn run(&self, text: &str) -> Run {
        let next = |states: &[usize], c| self.next(states[0], c).into_iter().collect();
        Run::new(text, vec![0], next, |state| self.accepting[state], Some(self.names.clone()))
    }

    /// The transition table as cells, the heading first. `→` marks the start, `*` an accepting
    /// state and `-` a missing transition.
    pub fn table(&self) -> Vec<Vec<String>> {
        let mut heading = vec!["state".to_owned()];
        heading.extend(self.alphabet.iter().map(CharSet::to_string));
        let row = |state: usize| {
            let mut row = vec![grid::marked(self.name(state), state == 0, self.accepting[state])];
            let cell = |target: &Option<usize>| target.map_or("-", |t| self.name(t)).to_owned();
            row.extend(self.rows[state].iter().map(cell));
            row
        };
        [heading].into_iter().chain((0..self.state_count()).map(row)).collect()
    }
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        grid::write(f, &self.table())
    }
}
