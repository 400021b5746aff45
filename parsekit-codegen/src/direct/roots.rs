//! Chooses the states at which a window ends.

use parsekit_core::lr::{Action, StateId, Table};
use parsekit_core::sets::postorder;

use super::Row;

/// The most states in a window, which bounds the code to put one away.
const LONGEST_WINDOW: usize = 10;

/// Whether each state is a root. A state with several ways in is copied for each, with all that
/// follows it, unless that adds more than `most_copied` states.
pub(super) fn choose(table: &Table, rows: &[Row], most_copied: usize) -> Vec<bool> {
    let successors = |state: StateId| -> Vec<usize> {
        let shifts = rows[state.index()].cases.iter().filter_map(|(actions, _)| {
            if let Some(Action::Shift(target)) = actions.first() { Some(*target) } else { None }
        });
        shifts.chain(table.gotos(state).map(|(_, target)| target)).map(StateId::index).collect()
    };
    let successors: Vec<_> = table.states().map(successors).collect();
    let mut ways_in = vec![0_usize; rows.len()];
    successors.iter().flatten().for_each(|&target| ways_in[target] += 1);

    // An edge to a state that a depth-first search has not finished yet closes a cycle.
    let order = postorder(&successors);
    let (mut is_root, mut is_finished) = (vec![false; rows.len()], vec![false; rows.len()]);
    for &state in &order {
        successors[state].iter().for_each(|&next| is_root[next] |= !is_finished[next]);
        is_finished[state] = true;
    }
    let (mut size, mut height) = (vec![0; rows.len()], vec![0; rows.len()]);
    for state in order {
        let inlined = successors[state].iter().filter(|&&next| !is_root[next]);
        // Even a successor that is a root costs the code that puts the window away.
        size[state] =
            1 + successors[state].len() + inlined.clone().map(|&next| size[next]).sum::<usize>();
        height[state] = 1 + inlined.map(|&next| height[next]).max().unwrap_or(0);
        is_root[state] |= ways_in[state].saturating_sub(1) * size[state] > most_copied
            || height[state] >= LONGEST_WINDOW;
    }
    is_root
}
