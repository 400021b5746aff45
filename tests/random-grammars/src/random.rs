//! The source of every random choice.

/// Makes choices from a seed, or from a fuzzer's bytes.
pub struct Random {
    state: u64,
    script: std::vec::IntoIter<u8>,
}

impl Random {
    /// The same seed gives the same choices.
    pub fn new(seed: u64) -> Self {
        Self { state: seed, script: Vec::new().into_iter() }
    }

    /// Each byte makes one choice, so that a small change to the bytes is a small change to what
    /// is drawn. After the last byte the choices are seeded by all the bytes.
    pub fn scripted(bytes: &[u8]) -> Self {
        let state = bytes.iter().fold(0, |sum: u64, &byte| sum.rotate_left(7) ^ u64::from(byte));
        Self { state, script: Vec::from(bytes).into_iter() }
    }

    /// SplitMix64 (Steele, Lea and Flood, 2014).
    pub fn below(&mut self, bound: usize) -> usize {
        if let Some(byte) = self.script.next() {
            return usize::from(byte) % bound;
        }
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    pub(crate) fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    /// One of the choices.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
