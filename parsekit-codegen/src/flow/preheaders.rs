//! Gives each natural loop a block of its own to be entered by.
//!
//! A loop's head may also be one of several ways into a larger cycle. With a preheader in that role,
//! the loop itself stays a plain `loop`, and its turns do not go through the larger one's `match`.

use super::Block;
use super::nesting::reverse_postorder;

pub(super) fn add(blocks: &mut Vec<Block>) {
    let order = reverse_postorder(blocks);
    let mut rank = vec![0; blocks.len()];
    order.iter().enumerate().for_each(|(position, &block)| rank[block] = position);
    let mut predecessors = vec![Vec::new(); order.len()];
    for (from, &block) in order.iter().enumerate() {
        blocks[block].targets().for_each(|target| predecessors[rank[target]].push(from));
    }
    let dominators = immediate_dominators(&predecessors);
    for head in 1..order.len() {
        let is_inside = |&from: &usize| {
            std::iter::successors(Some(from), |&node| (node > head).then(|| dominators[node]))
                .last()
                == Some(head)
        };
        let (inside, outside): (Vec<_>, Vec<_>) =
            predecessors[head].iter().copied().partition(is_inside);
        if !inside.is_empty() {
            let (head, preheader) = (order[head], blocks.len());
            let live = blocks[head].live.clone();
            blocks.push(Block { live, ..Block::jump(Default::default(), head) });
            for from in outside {
                let arms = blocks[order[from]].arms.iter_mut();
                arms.filter(|arm| arm.target == Some(head))
                    .for_each(|arm| arm.target = Some(preheader));
            }
        }
    }
}

/// For nodes numbered in reverse post-order, by Cooper, Harvey and Kennedy's iteration (2001).
fn immediate_dominators(predecessors: &[Vec<usize>]) -> Vec<usize> {
    let mut dominators = vec![usize::MAX; predecessors.len()];
    dominators[0] = 0;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for node in 1..predecessors.len() {
            let common = |mut a: usize, mut b: usize| {
                while a != b {
                    (a, b) = if a > b { (dominators[a], b) } else { (a, dominators[b]) };
                }
                a
            };
            let known =
                predecessors[node].iter().copied().filter(|&from| dominators[from] != usize::MAX);
            let dominator = known.reduce(common).unwrap_or(0);
            has_changed |= std::mem::replace(&mut dominators[node], dominator) != dominator;
        }
    }
    dominators
}
