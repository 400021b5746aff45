//! What a parser reads: text or bytes.

use alloc::boxed::Box;
use core::ops::Range;

use parsekit_formats::lines::splits_character;

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// The input of a parser: `str`, or `[u8]` for a grammar with `%bytes`.
///
/// ```
/// use parsekit::{Source, Tree};
///
/// fn count_tokens<S: Source + ?Sized>(tree: &Tree<S>) -> usize {
///     tree.root().tokens().count()
/// }
/// let parser: parsekit::Parser = "S -> a b".parse()?;
/// assert_eq!(count_tokens(&parser.parse("a b")?), count_tokens(&parser.parse_bytes(b"a b")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Source: sealed::Sealed {
    #[doc(hidden)]
    fn input(&self) -> Input<'_>;

    #[doc(hidden)]
    fn slice(&self, span: Range<usize>) -> Option<&Self>;

    #[doc(hidden)]
    fn to_box(&self) -> Box<Self>;
}

/// A [`Source`] of either type, so that drivers need not be generic over it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub bytes: &'a [u8],
    pub text: Option<&'a str>,
}

impl Source for str {
    #[inline]
    fn input(&self) -> Input<'_> {
        Input { bytes: self.as_bytes(), text: Some(self) }
    }

    #[inline]
    #[allow(unsafe_code)]
    fn slice(&self, Range { start, end }: Range<usize>) -> Option<&Self> {
        // This is `str::get` without its special cases for 0, which cost a parser several jumps.
        let is_inside = |at| splits_character(self.as_bytes(), at);
        let bytes =
            self.as_bytes().get(start..end).filter(|_| !is_inside(start) && !is_inside(end))?;
        // SAFETY: both ends are character boundaries of a `str`.
        Some(unsafe { core::str::from_utf8_unchecked(bytes) })
    }

    fn to_box(&self) -> Box<Self> {
        self.into()
    }
}

impl Source for [u8] {
    #[inline]
    fn input(&self) -> Input<'_> {
        Input { bytes: self, text: None }
    }

    #[inline]
    fn slice(&self, span: Range<usize>) -> Option<&Self> {
        self.get(span)
    }

    fn to_box(&self) -> Box<Self> {
        self.into()
    }
}
