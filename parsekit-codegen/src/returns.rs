//! Pairs each place that returns from a callee with each frame that can have called it.
//!
//! A direct back end finds calls and returns in any order, and needs an edge for every such pair.
//! The callee is a root state under LR, and a rule under LL(1).

use std::collections::{BTreeSet, HashMap};

#[derive(Default)]
pub(crate) struct ReturnPairs {
    /// By callee, the frames that call it.
    frames: HashMap<usize, BTreeSet<usize>>,
    /// By callee, the places that return from it.
    places: HashMap<usize, BTreeSet<usize>>,
    /// The pairs of a place and a frame that have no edge yet.
    pub pending: Vec<(usize, usize)>,
}

impl ReturnPairs {
    pub fn add_call(&mut self, callee: usize, frame: usize) {
        if self.frames.entry(callee).or_default().insert(frame) {
            let places = self.places.entry(callee).or_default();
            self.pending.extend(places.iter().map(|&place| (place, frame)));
        }
    }

    pub fn add_return(&mut self, callee: usize, place: usize) {
        if self.places.entry(callee).or_default().insert(place) {
            let frames = self.frames.entry(callee).or_default();
            self.pending.extend(frames.iter().map(|&frame| (place, frame)));
        }
    }
}
