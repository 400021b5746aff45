//! Sets of bytes, as patterns and as arguments of the vector kernel.

use proc_macro2::TokenStream;
use quote::quote;

use crate::snippets::number;

/// The most ranges that the kernel tests at once; beyond them a plain loop is as quick.
const MOST_RANGES: usize = 5;
/// The bytes that a short run reads one at a time.
const SHORT_RUN: usize = 6;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct ByteSet([u64; 4]);

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl ByteSet {
    pub fn matching(accepts: impl Fn(u8) -> bool) -> Self {
        (0..=255).filter(|&byte| accepts(byte)).collect()
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 == 1
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        (0..=255).filter(move |&byte| self.contains(byte))
    }

    fn ranges(self) -> Vec<(u8, u8)> {
        let members: Vec<_> = self.iter().collect();
        members.chunk_by(|&a, &b| a + 1 == b).map(|run| (run[0], run[run.len() - 1])).collect()
    }

    /// The set as a pattern. The set must not be empty.
    pub fn pattern(self) -> TokenStream {
        let ranges = self.ranges().into_iter().map(|(low, high)| {
            match (number(low.into()), number(high.into())) {
                (only, _) if low == high => quote!(#only),
                (low, high) => quote!(#low..=#high),
            }
        });
        quote!(#(#ranges)|*)
    }

    /// As [`run`](Self::run), for runs that are mostly short: on a few predicted branches they end
    /// sooner than a vector is loaded and tested.
    pub fn short_run(self) -> TokenStream {
        let (pattern, run) = (self.pattern(), self.run());
        quote! {
            let far = at + #SHORT_RUN;
            while let #pattern = __rt::byte(bytes, at) {
                at += 1;
                if at == far {
                    #run
                    break;
                }
            }
        }
    }

    /// Moves `at` past the bytes of this set.
    pub fn run(self) -> TokenStream {
        let cost = |ranges: &[(u8, u8)]| {
            ranges.iter().map(|(low, high)| if low == high { 2 } else { 3 }).sum::<usize>()
        };
        let (inside, outside) = (self.ranges(), Self(self.0.map(|word| !word)).ranges());
        let is_inside = cost(&inside) <= cost(&outside);
        let ranges = if is_inside { inside } else { outside };
        if ranges.len() > MOST_RANGES {
            let members: Vec<_> = (0..=255).map(|byte| u8::from(self.contains(byte))).collect();
            let members = proc_macro2::Literal::byte_string(&members);
            return quote!(at = __rt::kernel::run_by_table(bytes, at, #members););
        }
        let count = number(ranges.len());
        let ranges = ranges.iter().map(|(low, high)| quote!((#low, #high)));
        quote!(at = __rt::kernel::run::<#is_inside, #count>(bytes, at, [#(#ranges),*]);)
    }
}
