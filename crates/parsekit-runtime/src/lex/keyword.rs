//! Keywords by perfect hashing. A word is scanned as a name, with vectors, and then looked up once;
//! the DFA would take a hard-to-predict branch for each letter.

/// A word's *key* is its bytes if it has eight at most, and else a digest with the top bit set.
pub struct Keywords<const SLOTS: usize, const COUNT: usize> {
    /// Set in every byte of a key, to fold case.
    pub fold: u8,
    pub multiplier: u64,
    /// Indices into `words`. Their number is a power of two.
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
        let fold = u64::from_le_bytes([self.fold; 8]);
        let (length, head) = (end - start, eight_bytes(bytes, start) | fold);
        let key = if length <= 8 {
            head & (u64::MAX >> (64 - 8 * length))
        } else {
            (head ^ (eight_bytes(bytes, end - 8) | fold).rotate_left(29)) | 1 << 63
        };
        let slot = key.wrapping_mul(self.multiplier) >> (64 - SLOTS.ilog2());
        let (word, outcome) = self.words[usize::from(self.slots[slot as usize])];
        core::hint::select_unpredictable(word == key, outcome, self.name)
    }
}

#[inline(always)]
fn eight_bytes(bytes: &[u8], at: usize) -> u64 {
    match bytes[at..].first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => bytes[at..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}
