//! Numbers lists of words in the order first seen.
//!
//! Unoptimised, as inside the macro, the standard hash map is many times slower.

const VACANT: u32 = u32::MAX;

pub(crate) struct Interner {
    words: Vec<u32>,
    /// Where each list starts in `words`, and then where the last ends.
    bounds: Vec<usize>,
    /// A hash and a list's number, by linear probing; never more than half full.
    slots: Vec<(u32, u32)>,
}

impl Interner {
    pub fn new() -> Self {
        Self { words: Vec::new(), bounds: vec![0], slots: vec![(0, VACANT); 64] }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[u32] {
        &self.words[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The list's number, and whether it is new.
    pub fn intern(&mut self, list: &[u32]) -> (usize, bool) {
        let hash = hash(list);
        let slots = self.slots.as_slice();
        let mut slot = hash as usize & (slots.len() - 1);
        while slots[slot].1 != VACANT {
            let number = slots[slot].1 as usize;
            if slots[slot].0 == hash && self.get(number) == list {
                return (number, false);
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        let number = self.len();
        self.slots[slot] = (hash, number as u32);
        self.words.extend_from_slice(list);
        self.bounds.push(self.words.len());
        if self.len() * 2 > self.slots.len() {
            self.grow();
        }
        (number, true)
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, VACANT); self.slots.len() * 2];
        for &entry in self.slots.iter().filter(|entry| entry.1 != VACANT) {
            let mut slot = entry.0 as usize & (slots.len() - 1);
            while slots[slot].1 != VACANT {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = entry;
        }
        self.slots = slots;
    }
}

/// Fibonacci hashing, with the high half folded back after each word.
fn hash(list: &[u32]) -> u32 {
    let (mut hash, mut index) = (list.len() as u64, 0);
    while index < list.len() {
        hash = (hash ^ (list[index] as u64) << 8).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        hash ^= hash >> 32;
        index += 1;
    }
    hash as u32
}
