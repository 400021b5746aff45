//! What the first byte of a token tells about it.

use parsekit_core::lexer::{DEAD, Dfa};
use parsekit_core::sorting::SharedSort;

/// The outcomes that a state can still reach.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reachable {
    Nothing,
    Only(usize),
    /// Several outcomes; or one, past which the DFA can read any number of bytes before it backs up.
    /// Only the runtime's lexer keeps that backing up from taking quadratic time.
    Several,
}

/// The outcomes that each first byte can lead to, in the main mode; and whether the DFA can read any
/// number of bytes past a match before it backs up.
pub(super) fn reachable(dfa: &Dfa) -> (Vec<Reachable>, bool) {
    let successors: Vec<Vec<usize>> = (0..dfa.state_count())
        .map(|state| {
            let mut targets = dfa.row(state).to_vec();
            targets.dedup(); // Leaves little to sort.
            targets.shared_sort();
            targets.dedup();
            targets.into_iter().map(usize::from).filter(|&target| target != DEAD).collect()
        })
        .collect();
    let mut predecessors = vec![Vec::new(); dfa.state_count()];
    for (from, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&to| predecessors[to].push(from));
    }

    let is_bounded = bounded_runs(dfa, &successors, &predecessors);
    let own = |state: usize| match usize::from(dfa.accepts[state]) {
        0 => Reachable::Nothing,
        outcome if successors[state].iter().all(|&next| is_bounded[next]) => {
            Reachable::Only(outcome)
        }
        _ => Reachable::Several,
    };
    let mut reachable: Vec<_> = (0..dfa.state_count()).map(own).collect();
    let backs_up_far = reachable.contains(&Reachable::Several);
    let mut pending: Vec<_> =
        (0..dfa.state_count()).filter(|&state| reachable[state] != Reachable::Nothing).collect();
    while let Some(state) = pending.pop() {
        for &before in &predecessors[state] {
            let is_new = reachable[before] == Reachable::Nothing;
            let agrees = is_new || reachable[before] == reachable[state];
            let joined = if agrees { reachable[state] } else { Reachable::Several };
            if joined != reachable[before] {
                reachable[before] = joined;
                pending.push(before);
            }
        }
    }
    ((0..=255).map(|byte| reachable[dfa.step(dfa.starts[0].into(), byte)]).collect(), backs_up_far)
}

/// For each state, whether every run from it soon accepts or dies.
fn bounded_runs(dfa: &Dfa, successors: &[Vec<usize>], predecessors: &[Vec<usize>]) -> Vec<bool> {
    let mut unsettled: Vec<_> = successors.iter().map(Vec::len).collect();
    let mut is_bounded: Vec<_> = (0..dfa.state_count())
        .map(|state| dfa.accepts[state] != 0 || unsettled[state] == 0)
        .collect();
    let mut pending: Vec<_> = (0..dfa.state_count()).filter(|&state| is_bounded[state]).collect();
    while let Some(state) = pending.pop() {
        for &before in &predecessors[state] {
            unsettled[before] -= 1;
            if unsettled[before] == 0 && !std::mem::replace(&mut is_bounded[before], true) {
                pending.push(before);
            }
        }
    }
    is_bounded
}
