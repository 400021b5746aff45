//! Finds the end of a run of bytes of one class: 16 at a time with SSE2, else one at a time.

#[derive(Clone, Copy)]
pub enum Class {
    Space,
    Digit,
    /// What stands for itself in a JSON string.
    Plain,
}

impl Class {
    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        match self {
            Class::Space => matches!(byte, b' ' | b'\t' | b'\n' | b'\r'),
            Class::Digit => byte.is_ascii_digit(),
            Class::Plain => byte >= 0x20 && byte != b'"' && byte != b'\\',
        }
    }

    /// One bit for each byte of `block` that is not in the class.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn outsiders(self, block: &[u8; 16]) -> u16 {
        use std::arch::x86_64::*;
        // SAFETY: every x86-64 has SSE2, and the unaligned load reads exactly `block`.
        unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let splat = |byte: u8| _mm_set1_epi8(byte as i8);
            let is = |byte| _mm_cmpeq_epi8(bytes, splat(byte));
            let at_most = |bytes, max| _mm_cmpeq_epi8(_mm_min_epu8(bytes, splat(max)), bytes);
            let either = |a, b| _mm_or_si128(a, b);
            let bits = |lanes| _mm_movemask_epi8(lanes) as u16;
            match self {
                Class::Space => {
                    !bits(either(either(is(b' '), is(b'\t')), either(is(b'\n'), is(b'\r'))))
                }
                Class::Digit => !bits(at_most(_mm_sub_epi8(bytes, splat(b'0')), 9)),
                Class::Plain => bits(either(either(is(b'"'), is(b'\\')), at_most(bytes, 0x1F))),
            }
        }
    }

    /// The first position from `at` whose byte is not in the class, or the end.
    #[inline(always)]
    pub fn skip(self, bytes: &[u8], mut at: usize) -> usize {
        #[cfg(target_arch = "x86_64")]
        while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            match self.outsiders(block) {
                0 => at += 16,
                outsiders => return at + outsiders.trailing_zeros() as usize,
            }
        }
        while bytes.get(at).is_some_and(|&byte| self.contains(byte)) {
            at += 1;
        }
        at
    }
}

#[test]
fn blocks_agree_with_single_bytes() {
    for (class, filler) in [(Class::Space, b' '), (Class::Digit, b'7'), (Class::Plain, b'a')] {
        for byte in 0..=255 {
            for at in 0..40 {
                let mut bytes = [filler; 40];
                bytes[at] = byte;
                assert_eq!(class.skip(&bytes, 0), if class.contains(byte) { 40 } else { at });
            }
        }
    }
}
