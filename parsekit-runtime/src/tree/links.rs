//! Links between nodes. They are worked out on first use, since a post-order pass needs none.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::record::Record;

pub(super) const NONE: u32 = u32::MAX;

/// Threads can share this cell, and it needs no `std`.
#[cfg(target_has_atomic = "ptr")]
pub(super) type LazyLinks = once_cell::race::OnceBox<Vec<Links>>;
#[cfg(not(target_has_atomic = "ptr"))]
pub(super) type LazyLinks = core::cell::OnceCell<Box<Vec<Links>>>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Links {
    pub parent: u32,
    pub first_child: u32,
    pub next_sibling: u32,
}

pub(super) fn link(records: &[Record]) -> Vec<Links> {
    let mut links =
        vec![Links { parent: NONE, first_child: NONE, next_sibling: NONE }; records.len()];
    for (parent, record) in records.iter().enumerate() {
        // The last child is the node before its parent, and the child before
        // that ends just before its subtree begins.
        let (mut after, mut next_sibling) = (parent as u32, NONE);
        while after > record.first {
            let child = after - 1;
            links[child as usize] =
                Links { parent: parent as u32, next_sibling, ..links[child as usize] };
            (after, next_sibling) = (records[child as usize].first, child);
        }
        links[parent].first_child = next_sibling;
    }
    links
}
