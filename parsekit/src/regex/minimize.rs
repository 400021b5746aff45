//! Minimisation by refining a partition, after Moore (1956).

use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;

use super::{Dfa, grid};

/// The smallest DFA for a language, with the rounds that found it.
///
/// It displays as the partition after each round.
///
/// ```
/// let nfa = parsekit::regex::Nfa::new("a|b")?;
/// let subsets = parsekit::regex::Subsets::new(&nfa)?;
/// let minimization = parsekit::regex::Minimization::new(subsets.dfa());
/// assert_eq!(minimization.rounds().last().unwrap(), [vec![0], vec![1, 2]]);
/// assert_eq!(minimization.dfa().state_count(), 2);
/// # Ok::<(), parsekit::regex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimization {
    /// Each state's group, by round.
    rounds: Vec<Vec<usize>>,
    /// Of the states before minimisation.
    names: Vec<String>,
    dfa: Dfa,
}

impl Minimization {
    /// Round 0 parts the accepting states from the others. Each later one parts states that some
    /// symbol takes to different groups.
    pub fn new(dfa: &Dfa) -> Self {
        let row = |state: usize, groups: &[usize]| -> Vec<_> {
            dfa.rows[state].iter().map(|target| target.map(|target| groups[target])).collect()
        };
        let (mut rounds, mut groups) = (Vec::new(), number(dfa.accepting.iter()));
        while rounds.last() != Some(&groups) {
            let finer = number((0..groups.len()).map(|state| (groups[state], row(state, &groups))));
            rounds.push(std::mem::replace(&mut groups, finer));
        }
        let firsts = || members(&groups).into_iter().map(|group| group[0]);
        let minimal = Dfa {
            alphabet: dfa.alphabet.clone(),
            names: firsts().map(|state| dfa.names[state].clone()).collect(),
            accepting: firsts().map(|state| dfa.accepting[state]).collect(),
            rows: firsts().map(|state| row(state, &groups)).collect(),
        };
        Self { rounds, names: dfa.names.clone(), dfa: minimal }
    }

    /// The groups of states after each round. Those of the last are the minimal DFA's states.
    pub fn rounds(&self) -> impl ExactSizeIterator<Item = Vec<Vec<usize>>> + '_ {
        self.rounds.iter().map(|groups| members(groups))
    }

    /// The result.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The rounds as cells, the heading first.
    pub fn table(&self) -> Vec<Vec<String>> {
        let group = |states: &Vec<usize>| grid::set(states.iter().map(|&state| &self.names[state]));
        let row = |(round, groups): (usize, Vec<_>)| {
            vec![round.to_string(), groups.iter().map(group).collect::<Vec<_>>().join(" ")]
        };
        let heading = vec!["round".to_owned(), "groups".to_owned()];
        [heading].into_iter().chain(self.rounds().enumerate().map(row)).collect()
    }
}

/// Gives equal keys equal numbers, in the order of their first appearance.
fn number<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    keys.map(|key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}

fn members(groups: &[usize]) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); groups.iter().max().map_or(0, |last| last + 1)];
    groups.iter().enumerate().for_each(|(state, &group)| members[group].push(state));
    members
}

impl fmt::Display for Minimization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        grid::write(f, &self.table())
    }
}
