//! Tables as bytes. Generated code holds its tables as byte strings, since compilers and editors
//! are slow on long array literals.
#![allow(unsafe_code)]

use alloc::vec::Vec;

/// A number, or an array or a struct of numbers of one width.
///
/// # Safety
/// Every bit pattern is a value, and it consists of numbers of `WIDTH` bytes with no padding.
pub unsafe trait Words: Copy {
    const WIDTH: usize;
}

// SAFETY: a plain integer.
unsafe impl Words for u16 {
    const WIDTH: usize = 2;
}
// SAFETY: a plain integer.
unsafe impl Words for u32 {
    const WIDTH: usize = 4;
}
// SAFETY: arrays add no padding.
unsafe impl<T: Words, const N: usize> Words for [T; N] {
    const WIDTH: usize = T::WIDTH;
}

/// Defines a struct that is [`Words`].
macro_rules! words_struct {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $access:vis $field:ident: $type:ty,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[repr(C)]
        pub struct $name { $($(#[$about])* $access $field: $type,)+ }

        // SAFETY: the fields are `Words` of one width, so `repr(C)` adds no padding.
        #[allow(unsafe_code)]
        unsafe impl $crate::words::Words for $name {
            const WIDTH: usize = {
                let widths = [$(<$type as $crate::words::Words>::WIDTH),+];
                $(assert!(<$type as $crate::words::Words>::WIDTH == widths[0]);)+
                widths[0]
            };
        }
    };
}
pub(crate) use words_struct;

/// The bytes of a table, with each number in little-endian order.
pub fn to_bytes<T: Words>(table: &[T]) -> Vec<u8> {
    // SAFETY: `Words` have no padding, so every byte is initialised.
    let native = unsafe { core::slice::from_raw_parts(table.as_ptr().cast(), size_of_val(table)) };
    let mut bytes = native.to_vec();
    swap_if_big_endian(&mut bytes, T::WIDTH);
    bytes
}

/// The table that [`to_bytes`] wrote. It runs at compile time.
pub const fn from_bytes<T: Words, const N: usize>(bytes: &[u8; N]) -> T {
    assert!(N == size_of::<T>());
    let mut native = *bytes;
    swap_if_big_endian(&mut native, T::WIDTH);
    // SAFETY: the sizes agree, and every bit pattern is a `T`.
    unsafe { native.as_ptr().cast::<T>().read_unaligned() }
}

const fn swap_if_big_endian(bytes: &mut [u8], width: usize) {
    let mut at = 0;
    while cfg!(target_endian = "big") && at < bytes.len() {
        let mirror = at ^ (width - 1);
        if at < mirror {
            bytes.swap(at, mirror);
        }
        at += 1;
    }
}
