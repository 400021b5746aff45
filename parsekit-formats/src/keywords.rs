//! Keywords by perfect hashing. A word is scanned as a name, 16 bytes at a time, and then looked up
//! once; the DFA would take a hard-to-predict branch for each letter.

/// A word of up to this many bytes is its own key.
pub const LONGEST_EXACT_KEY: usize = 8;

/// The hash table of the keywords that one name pattern also matches.
pub struct Keywords<const SLOTS: usize, const COUNT: usize> {
    pub ignores_case: bool,
    pub multiplier: u64,
    /// Indices into `words`. `SLOTS` is a power of two.
    pub slots: [u16; SLOTS],
    /// A key and its outcome. A long word has outcome 0, so that the DFA's tables check it.
    pub words: [(u64, u32); COUNT],
    /// The outcome of any other word.
    pub name: u32,
}

impl<const SLOTS: usize, const COUNT: usize> Keywords<SLOTS, COUNT> {
    /// The outcome of the word at `start..end`, which is not empty.
    #[inline(always)]
    pub fn outcome(&self, bytes: &[u8], start: usize, end: usize) -> u32 {
        let key = key(bytes, start, end, self.ignores_case);
        let slot = slot(key, self.multiplier, SLOTS.ilog2());
        let (word, outcome) = self.words[usize::from(self.slots[slot])];
        core::hint::select_unpredictable(word == key, outcome, self.name)
    }
}

/// The bytes of a short word, or a digest of a long one with the top bit set.
#[inline(always)]
pub fn key(bytes: &[u8], start: usize, end: usize, ignores_case: bool) -> u64 {
    // This bit is all that tells an ASCII letter's cases apart.
    let fold = u64::from_le_bytes([if ignores_case { 0x20 } else { 0 }; 8]);
    let (length, head) = (end - start, eight_bytes(bytes, start) | fold);
    if length <= LONGEST_EXACT_KEY {
        head & (u64::MAX >> (64 - 8 * length))
    } else {
        (head ^ (eight_bytes(bytes, end - 8) | fold).rotate_left(29)) | 1 << 63
    }
}

/// The place of a key in a table of `1 << bits` slots.
#[inline(always)]
pub fn slot(key: u64, multiplier: u64, bits: u32) -> usize {
    (key.wrapping_mul(multiplier) >> (64 - bits)) as usize
}

#[inline(always)]
fn eight_bytes(bytes: &[u8], at: usize) -> u64 {
    match bytes[at..].first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => bytes[at..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
