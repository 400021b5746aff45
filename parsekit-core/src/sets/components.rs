//! Strongly connected components, by Kosaraju's two passes.

/// For each node, the least node of its component.
pub fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    let mut component = vec![usize::MAX; edges.len()];
    let mut members = Vec::new();
    for root in postorder(edges).into_iter().rev() {
        if component[root] != usize::MAX {
            continue;
        }
        component[root] = root;
        members.push(root);
        let (mut next, mut least) = (0, root);
        while let Some(&node) = members.get(next) {
            next += 1;
            least = least.min(node);
            for &from in &reversed[node] {
                if component[from] == usize::MAX {
                    component[from] = root;
                    members.push(from);
                }
            }
        }
        members.drain(..).for_each(|member| component[member] = least);
    }
    component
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
