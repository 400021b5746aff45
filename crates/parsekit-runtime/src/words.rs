//! Tables are emitted as byte strings, since compilers and editors are slow on long array
//! literals. This turns them back into numbers, at compile time.
#![allow(unsafe_code)]

/// A number, or an array of numbers.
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

/// The numbers that `bytes` hold in little-endian order.
pub const fn words<T: Words, const N: usize>(bytes: &[u8; N]) -> T {
    assert!(N == size_of::<T>());
    let mut native = *bytes;
    let mut at = 0;
    while cfg!(target_endian = "big") && at < N {
        native[at] = bytes[at ^ (T::WIDTH - 1)];
        at += 1;
    }
    // SAFETY: the sizes agree, and every bit pattern is a `T`.
    unsafe { native.as_ptr().cast::<T>().read_unaligned() }
}
