//! The subset construction (Rabin and Scott, 1959), over classes of bytes.

use super::dfa::{DEAD, Dfa};
use super::nfa::{Nfa, State};
use crate::interner::Interner;

/// The visits to NFA states allowed for each DFA state allowed: few states may still be huge.
const STEPS_PER_STATE: usize = 1000;

struct Subsets<'a> {
    nfa: &'a Nfa,
    sets: Interner,
    /// The DFA state of each NFA state's closure, since most moves lead to one NFA state.
    of_single: Vec<u16>,
    visited: Vec<usize>,
    /// Counts visits, and so gives each closure a mark of its own.
    steps: usize,
    limit: usize,
}

/// The DFA, with nothing accepting yet, and the rules that accept in each state, best first.
/// `None` past the limit.
pub(super) fn determinize(nfa: &Nfa, limit: usize) -> Option<(Dfa, Vec<Vec<usize>>)> {
    let classes = byte_classes(nfa);
    let class_count = usize::from(classes[255]) + 1;
    let size = nfa.states.len();
    let mut subsets = Subsets {
        nfa,
        sets: Interner::new(),
        of_single: vec![0; size],
        visited: vec![0; size],
        steps: 0,
        limit,
    };
    subsets.sets.intern(&[]);
    let starts =
        (0..nfa.modes as u32).map(|mode| subsets.state_of(&[mode])).collect::<Option<_>>()?;
    let (mut next, mut contenders) = (Vec::new(), Vec::new());
    let mut moves: Vec<Vec<u32>> = vec![Vec::new(); class_count];
    while contenders.len() < subsets.sets.len() {
        let mut rules = Vec::new();
        for &member in subsets.sets.get(contenders.len()) {
            match &nfa.states[member as usize] {
                State::Accept { rule } => rules.push(*rule),
                State::Bytes(edges) => edges.iter().for_each(|edge| {
                    let (low, high) =
                        (classes[edge.low as usize] as usize, classes[edge.high as usize] as usize);
                    subsets.steps += 1 + (high - low) / 8;
                    moves[low..=high].iter_mut().for_each(|targets| targets.push(edge.target));
                }),
                State::Epsilon(_) => {}
            }
        }
        rules.sort_unstable();
        contenders.push(rules);
        let mut target = DEAD as u16;
        for class in 0..class_count {
            if class == 0 || moves[class] != moves[class - 1] {
                target = subsets.state_of(&moves[class])?;
            }
            next.push(target);
        }
        moves.iter_mut().for_each(Vec::clear);
    }
    Some((
        Dfa { classes, class_count, next, accepts: vec![0; contenders.len()], starts },
        contenders,
    ))
}

/// Neighbouring bytes that no edge tells apart share a class.
fn byte_classes(nfa: &Nfa) -> [u8; 256] {
    let mut begins_class = [false; 257];
    for state in &nfa.states {
        let State::Bytes(edges) = state else { continue };
        for edge in edges {
            begins_class[usize::from(edge.low)] = true;
            begins_class[usize::from(edge.high) + 1] = true;
        }
    }
    let mut classes = [0; 256];
    for byte in 1..256 {
        classes[byte] = classes[byte - 1] + u8::from(begins_class[byte]);
    }
    classes
}

impl Subsets<'_> {
    fn state_of(&mut self, seeds: &[u32]) -> Option<u16> {
        match *seeds {
            [] => Some(DEAD as u16),
            [single] => {
                if self.of_single[single as usize] == 0 {
                    self.of_single[single as usize] = self.closure(seeds)?;
                }
                Some(self.of_single[single as usize])
            }
            _ => self.closure(seeds),
        }
    }

    /// Only states that read or accept are kept, so that more subsets come out equal.
    fn closure(&mut self, seeds: &[u32]) -> Option<u16> {
        self.steps += 1;
        let mark = self.steps;
        let (mut members, mut pending) = (Vec::new(), seeds.to_vec());
        while let Some(state) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.visited[state as usize], mark) != mark {
                match &self.nfa.states[state as usize] {
                    State::Epsilon(targets) => pending.extend_from_slice(targets),
                    _ => members.push(state),
                }
            }
        }
        members.sort_unstable();
        let (number, _) = self.sets.intern(&members);
        (number <= self.limit && self.steps <= (self.limit + 1000) * STEPS_PER_STATE)
            .then_some(number as u16)
    }
}
