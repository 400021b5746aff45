//! Seeded inputs: the same size always gives the same text, of about that many bytes.

mod arith;
mod json;

pub use arith::arithmetic;
pub use json::{catalog, coordinates, messages};

/// SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number generators", 2014).
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut z = self.0;
        z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((z ^ (z >> 31)) % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// `count` digits, of which the first is not zero.
    fn digits(&mut self, count: usize) -> String {
        let digit = |i| if i == 0 { 1 + self.below(9) } else { self.below(10) };
        (0..count).map(digit).map(|digit| char::from(b'0' + digit as u8)).collect()
    }
}
