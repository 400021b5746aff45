//! The subset construction of Rabin and Scott (1959).

use std::collections::HashMap;
use std::fmt;

use super::{Dfa, Error, MAX_STATES, Nfa, grid};

/// The DFA of an NFA, with the set of NFA states that each of its states stands for.
///
/// ```
/// let nfa = parsekit::regex::Nfa::new("a|b")?;
/// let subsets = parsekit::regex::Subsets::new(&nfa)?;
/// assert_eq!(subsets.sets(), [vec![0, 1, 3], vec![2, 5], vec![4, 5]]);
/// # Ok::<(), parsekit::regex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subsets {
    sets: Vec<Vec<usize>>,
    dfa: Dfa,
}

impl Subsets {
    /// Numbers the sets in the order that they are found.
    ///
    /// # Errors
    /// If the DFA has more than 2,000 states.
    pub fn new(nfa: &Nfa) -> Result<Self, Error> {
        let mut sets = vec![nfa.closure(&[0])];
        // No ε-edge enters the target of a move, so different moves have different closures.
        let mut numbers = HashMap::new();
        let mut rows = Vec::new();
        while rows.len() < sets.len() {
            let mut row = Vec::new();
            for symbol in nfa.alphabet() {
                let moved = nfa.next(&sets[rows.len()], symbol.first());
                row.push((!moved.is_empty()).then(|| {
                    *numbers.entry(moved).or_insert_with_key(|moved| {
                        sets.push(nfa.closure(moved));
                        sets.len() - 1
                    })
                }));
            }
            if sets.len() > MAX_STATES {
                return Err(Error::too_large("the DFA", MAX_STATES, "states"));
            }
            rows.push(row);
        }
        let dfa = Dfa {
            alphabet: nfa.alphabet().to_vec(),
            names: (0..sets.len()).map(letters).collect(),
            accepting: sets.iter().map(|set| set.iter().any(|&s| nfa.is_accepting(s))).collect(),
            rows,
        };
        Ok(Self { sets, dfa })
    }

    /// For each state of the DFA, its NFA states in ascending order.
    pub fn sets(&self) -> &[Vec<usize>] {
        &self.sets
    }

    /// The result.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The [DFA's table](Dfa::table), with the sets as its second column.
    pub fn table(&self) -> Vec<Vec<String>> {
        let mut table = self.dfa.table();
        let column = ["NFA states".to_owned()].into_iter().chain(self.sets.iter().map(grid::set));
        table.iter_mut().zip(column).for_each(|(row, cell)| row.insert(1, cell));
        table
    }
}

fn letters(number: usize) -> String {
    let before = (number / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (number % 26) as u8))
}

impl fmt::Display for Subsets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        grid::write(f, &self.table())
    }
}
