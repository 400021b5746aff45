//! Runs of bytes from one class, several bytes at a time: the self-loops of a DFA.
//!
//! A class is a few inclusive ranges, or with `INSIDE` false all but those. Generated code passes
//! them as constants, so each call compiles to a handful of vector instructions.
#![allow(unsafe_code)]

pub type Ranges<const N: usize> = [(u8, u8); N];

/// The first offset from `at` whose byte is not in the class, or else the length of `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const INSIDE: bool, const N: usize>(
    bytes: &[u8],
    at: usize,
    ranges: Ranges<N>,
) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    return by_vectors::<INSIDE, N>(bytes, at, ranges);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    return by_words::<INSIDE, N>(bytes, at, ranges);
}

/// As [`run`], for a class of too many ranges: `members` is 0 for each byte that is not in it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_by_table(bytes: &[u8], mut at: usize, members: &[u8; 256]) -> usize {
    while at < bytes.len() && members[bytes[at] as usize] != 0 {
        at += 1;
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn by_bytes<const INSIDE: bool, const N: usize>(
    bytes: &[u8],
    mut at: usize,
    ranges: Ranges<N>,
) -> usize {
    while bytes.get(at).is_some_and(|&byte| {
        ranges.iter().any(|&(low, high)| low <= byte && byte <= high) == INSIDE
    }) {
        at += 1;
    }
    at
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn by_vectors<const INSIDE: bool, const N: usize>(
    bytes: &[u8],
    mut at: usize,
    ranges: Ranges<N>,
) -> usize {
    use core::arch::x86_64 as x86;

    let ends = bytes.len().saturating_sub(15);
    while at < ends {
        // SAFETY: SSE2 is enabled, and the 16 bytes from `at` are inside `bytes`.
        let hits = unsafe {
            let chunk = x86::_mm_loadu_si128(bytes.as_ptr().add(at).cast());
            let mut hits = x86::_mm_setzero_si128();
            let mut index = 0;
            while index < N {
                let (low, high) = ranges[index];
                let hit = if low == high {
                    x86::_mm_cmpeq_epi8(chunk, x86::_mm_set1_epi8(low as i8))
                } else {
                    // Moving the range to the top of the signed bytes leaves one comparison.
                    let moved = x86::_mm_add_epi8(
                        chunk,
                        x86::_mm_set1_epi8(127_u8.wrapping_sub(high) as i8),
                    );
                    match (high - low).checked_add(1) {
                        Some(width) => x86::_mm_cmpgt_epi8(
                            moved,
                            x86::_mm_set1_epi8(127_u8.wrapping_sub(width) as i8),
                        ),
                        None => x86::_mm_set1_epi8(-1),
                    }
                };
                hits = x86::_mm_or_si128(hits, hit);
                index += 1;
            }
            x86::_mm_movemask_epi8(hits) as u32
        };
        let stops = if INSIDE { hits ^ 0xffff } else { hits };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    by_bytes::<INSIDE, N>(bytes, at, ranges)
}

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn by_words<const INSIDE: bool, const N: usize>(
    bytes: &[u8],
    mut at: usize,
    ranges: Ranges<N>,
) -> usize {
    const ONES: u64 = u64::MAX / 255;
    const TOPS: u64 = ONES << 7;
    // The top bit of each byte tells whether it is at least `bound`; no borrow crosses a byte.
    let at_least = |word: u64, bound: u8| {
        let low_bits = (word | TOPS) - ONES * u64::from(bound & 0x7f);
        if bound < 0x80 { word | low_bits } else { word & low_bits }
    };
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        let hits = ranges
            .iter()
            .fold(0, |hits, &(low, high)| hits | (at_least(word, low) & at_least(!word, !high)));
        let stops = if INSIDE { !hits } else { hits } & TOPS;
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    by_bytes::<INSIDE, N>(bytes, at, ranges)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    fn agree<const N: usize>(bytes: &[u8], at: usize, ranges: Ranges<N>) {
        let inside = by_bytes::<true, N>(bytes, at, ranges);
        assert_eq!(
            [run::<true, N>(bytes, at, ranges), by_words::<true, N>(bytes, at, ranges)],
            [inside; 2]
        );
        let outside = by_bytes::<false, N>(bytes, at, ranges);
        assert_eq!(
            [run::<false, N>(bytes, at, ranges), by_words::<false, N>(bytes, at, ranges)],
            [outside; 2]
        );
    }

    #[test]
    fn every_byte_is_classed_as_the_plain_loop_does() {
        let bounds = [0_u8, 1, 9, 0x7e, 0x7f, 0x80, 0x81, 0xc2, 0xfe, 0xff];
        for (low, high) in bounds
            .iter()
            .flat_map(|&low| bounds.map(|high| (low, high)))
            .filter(|(low, high)| low <= high)
        {
            for byte in 0..=255 {
                for neighbour in [low, high.wrapping_add(1)] {
                    let mut bytes = [neighbour; 20];
                    bytes[usize::from(byte) % 17] = byte;
                    agree(&bytes, 0, [(low, high)]);
                }
            }
        }
    }

    /// Each input is a heap block of its own size, so that valgrind sees any read past its end.
    #[test]
    fn inputs_may_end_at_every_offset() {
        for length in 0..70 {
            for stop in 0..=length {
                let bytes: Vec<u8> =
                    (0..length).map(|at| if at == stop { b'-' } else { b'a' }).collect();
                for at in [0, 1, 15, 17, length, length + 1, usize::MAX] {
                    agree(&bytes, at, [(b'0', b'9'), (b'_', b'_'), (b'a', b'z')]);
                    agree(&bytes, at, [(b'-', b'-')]);
                }
            }
        }
    }
}
