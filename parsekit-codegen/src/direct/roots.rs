//! Chooses the states at which a window ends.

use parsekit_core::lr::{Action, StateId, Table};

use super::Row;

/// The most states in a window, which bounds the code to put one away.
const LONGEST_WINDOW: usize = 10;

/// Whether each state is a root. A state with several ways in is copied for each, with all that
/// follows it, unless that adds more than `most_copied` states.
pub(super) fn choose(table: &Table, rows: &[Row], most_copied: usize) -> Vec<bool> {
    let successors = |state: StateId| -> Vec<usize> {
        let shifts = rows[state.index()].cases.iter().filter_map(|(action, _)| {
            if let Some(Action::Shift(target)) = action { Some(*target) } else { None }
        });
        shifts.chain(table.gotos(state).map(|(_, target)| target)).map(StateId::index).collect()
    };
    let successors: Vec<_> = table.states().map(successors).collect();
    let mut ways_in = vec![0_usize; rows.len()];
    successors.iter().flatten().for_each(|&target| ways_in[target] += 1);

    let (mut is_root, postorder) = break_cycles(&successors, table.grammar().starts().len());
    let (mut size, mut height) = (vec![0; rows.len()], vec![0; rows.len()]);
    for state in postorder {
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

/// The targets of the back edges of a depth-first search, and its post-order.
fn break_cycles(successors: &[Vec<usize>], starts: usize) -> (Vec<bool>, Vec<usize>) {
    let count = successors.len();
    let (mut is_root, mut is_seen, mut is_open) =
        (vec![false; count], vec![false; count], vec![false; count]);
    let (mut path, mut postorder): (Vec<_>, _) =
        ((0..starts).map(|start| (start, 0)).collect(), Vec::new());
    while let Some((state, visited)) = path.last_mut() {
        (is_seen[*state], is_open[*state]) = (true, true);
        let Some(&next) = successors[*state].get(*visited) else {
            is_open[*state] = false;
            postorder.push(*state);
            path.pop();
            continue;
        };
        *visited += 1;
        is_root[next] |= is_open[next];
        path.extend((!is_seen[next]).then_some((next, 0)));
    }
    (is_root, postorder)
}
