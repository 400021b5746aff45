//! The order and the nesting of blocks.

use std::collections::BTreeSet;

use parsekit_core::sets::{components, postorder};

use super::Block;

/// How deep blocks are written inside each other.
const DEEPEST_INLINING: usize = 16;
/// Past this many separate blocks, or this many nested loops, one loop dispatches to them all:
/// compilers recurse on nesting.
const MOST_PLACED: usize = 400;
const DEEPEST_LOOP: usize = 12;

/// A piece of structured code. The numbers are those of blocks.
pub(super) enum Piece {
    Block(usize),
    /// `entries` are the blocks that are jumped to from outside the loop.
    Loop {
        entries: Vec<usize>,
        body: Vec<Piece>,
    },
    /// A loop around one `match` with an arm for each block. Every jump goes through that `match`.
    Dispatch(Vec<usize>),
}

pub(super) struct Nesting {
    pub pieces: Vec<Piece>,
    /// The blocks that are written at their only jump.
    pub is_inlined: Vec<bool>,
    /// For each other block, where it and the blocks written inside it jump.
    successors: Vec<Vec<usize>>,
}

impl Nesting {
    pub fn new(blocks: &[Block]) -> Self {
        let order = reverse_postorder(blocks);
        let mut jumps_to = vec![0; blocks.len()];
        for &block in &order {
            blocks[block].targets().for_each(|target| jumps_to[target] += 1);
        }
        let mut nesting = Self {
            pieces: Vec::new(),
            is_inlined: vec![false; blocks.len()],
            successors: vec![Vec::new(); blocks.len()],
        };
        // For each block, the block that it is written inside, and under how many `match`es.
        let mut hosts: Vec<_> = (0..blocks.len()).map(|block| (block, 0)).collect();
        for &block in &order {
            let (host, depth) = hosts[block];
            for target in blocks[block].targets() {
                // A plain jump adds no nesting.
                let depth = depth + usize::from(blocks[block].subject.is_some());
                if jumps_to[target] == 1 && depth < DEEPEST_INLINING && target != 0 {
                    (nesting.is_inlined[target], hosts[target]) = (true, (host, depth));
                } else {
                    nesting.successors[host].push(target);
                }
            }
        }
        let placed: Vec<_> = order.into_iter().filter(|&it| !nesting.is_inlined[it]).collect();
        nesting.pieces = if placed.len() > MOST_PLACED {
            vec![Piece::Dispatch(placed)]
        } else {
            nesting.arrange(&placed, &[], 0)
        };
        nesting
    }

    /// The pieces of a region in topological order, ignoring jumps to the `heads` of its loop.
    fn arrange(&self, region: &[usize], heads: &[usize], depth: usize) -> Vec<Piece> {
        let mut local = vec![None; self.successors.len()];
        for (index, &block) in region.iter().enumerate() {
            local[block] = (!heads.contains(&block)).then_some(index);
        }
        let edges_from = |&block: &usize| self.successors[block].iter().filter_map(|&to| local[to]);
        let edges: Vec<Vec<usize>> =
            region.iter().map(|block| edges_from(block).collect()).collect();
        let component_of = components(&edges);
        let (mut members, mut waiting_for) =
            (vec![Vec::new(); region.len()], vec![0; region.len()]);
        let mut is_entry: Vec<_> = region.iter().map(|&block| block == 0).collect();
        for (from, targets) in edges.iter().enumerate() {
            members[component_of[from]].push(from);
            for &to in targets.iter().filter(|&&to| component_of[to] != component_of[from]) {
                waiting_for[component_of[to]] += 1;
                is_entry[to] = true;
            }
        }
        // Taking components in reverse post-order makes most jumps to the heads forward ones.
        let mut ready: BTreeSet<_> = (0..region.len())
            .filter(|&first| component_of[first] == first && waiting_for[first] == 0)
            .collect();
        let mut pieces = Vec::new();
        while let Some(component) = ready.pop_first() {
            let inside = &members[component];
            let next = inside.iter().flat_map(|&from| &edges[from]).map(|&to| component_of[to]);
            for next in next.filter(|&next| next != component) {
                waiting_for[next] -= 1;
                if waiting_for[next] == 0 {
                    ready.insert(next);
                }
            }
            let blocks: Vec<_> = inside.iter().map(|&index| region[index]).collect();
            let entries = inside.iter().filter(|&&index| is_entry[index]);
            let entries: Vec<_> = entries.map(|&index| region[index]).collect();
            pieces.push(match inside[..] {
                [only] if !edges[only].contains(&only) => Piece::Block(region[only]),
                _ if depth >= DEEPEST_LOOP => Piece::Dispatch(blocks),
                _ => Piece::Loop { body: self.arrange(&blocks, &entries, depth + 1), entries },
            });
        }
        pieces
    }
}

/// The blocks that block 0 leads to.
pub(super) fn reverse_postorder(blocks: &[Block]) -> Vec<usize> {
    let targets = |block: &Block| block.arms.iter().rev().filter_map(|arm| arm.target).collect();
    let edges: Vec<Vec<_>> = blocks.iter().map(targets).collect();
    postorder(&edges).into_iter().rev().skip_while(|&block| block != 0).collect()
}
