//! Cycles in a graph whose nodes are numbers. `edges` has, by node, the nodes that it leads to.

use super::digraph::{FINISHED, solve};

/// By node: the least node of its strongly connected component.
pub fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    let narrow = |targets: &Vec<usize>| targets.iter().map(|&to| to as u32).collect();
    let numbers = solve(&mut vec![false; edges.len()], &Vec::from_iter(edges.iter().map(narrow)));
    let mut least = vec![None; edges.len()];
    (0..edges.len()).map(|node| *least[numbers[node] - FINISHED].get_or_insert(node)).collect()
}

/// By node: whether it is on a cycle, or a cycle leads to it. Those nodes are what remains when
/// nodes with no edge into them are removed, one after another.
pub fn after_cycles(edges: &[Vec<u32>]) -> Vec<bool> {
    let mut incoming = vec![0_usize; edges.len()];
    edges.iter().flatten().for_each(|&target| incoming[target as usize] += 1);
    let mut removed: Vec<_> = (0..edges.len()).filter(|&node| incoming[node] == 0).collect();
    while let Some(node) = removed.pop() {
        for &target in &edges[node] {
            incoming[target as usize] -= 1;
            if incoming[target as usize] == 0 {
                removed.push(target as usize);
            }
        }
    }
    incoming.iter().map(|&count| count > 0).collect()
}

/// The nodes as a depth-first search finishes them, starting from node 0.
pub fn postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let (mut order, mut path) = (Vec::new(), Vec::new());
    for root in 0..edges.len() {
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, 0));
        }
        while let Some((node, edge)) = path.pop() {
            let Some(&target) = edges[node].get(edge) else {
                order.push(node);
                continue;
            };
            path.push((node, edge + 1));
            if !std::mem::replace(&mut seen[target], true) {
                path.push((target, 0));
            }
        }
    }
    order
}
