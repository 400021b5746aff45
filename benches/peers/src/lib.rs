//! The parsers that parsekit is measured against, and what all contenders share.
//!
//! [`json`] and [`arith`] define the two languages and the values made from them. Each peer is
//! written once for each language, generic over the value, and offers the same four functions.

/// Instantiates a peer's generic `parse_json` and `parse_arith` here, so that the harness links
/// finished code and does not compile the peers again whenever parsekit changes.
macro_rules! entry_points {
    () => {
        /// Folds JSON to a number.
        #[inline(never)]
        pub fn json_fold(text: &str) -> Result<u64, $crate::Refused> {
            parse_json(text).ok_or($crate::Refused)
        }

        /// Builds the typed tree of JSON.
        #[inline(never)]
        pub fn json_ast(text: &str) -> Result<$crate::json::Json<'_>, $crate::Refused> {
            parse_json(text).ok_or($crate::Refused)
        }

        /// Evaluates arithmetic.
        #[inline(never)]
        pub fn arith_fold(text: &str) -> Result<u64, $crate::Refused> {
            parse_arith(text).ok_or($crate::Refused)
        }

        /// Builds the typed tree of arithmetic.
        #[inline(never)]
        pub fn arith_ast(text: &str) -> Result<$crate::arith::Expr, $crate::Refused> {
            parse_arith(text).ok_or($crate::Refused)
        }
    };
}

pub mod arith;
pub mod generate;
pub mod hand;
pub mod json;
pub mod lalrpop;
mod logos;
pub mod lrpar;
pub mod pest;
pub mod winnow;

/// The input is not in the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refused;

/// The text of a token that a peer matched as bytes.
///
/// # Safety
/// `bytes` must be part of a `str`, and must start and end with an ASCII byte.
#[inline]
unsafe fn token_text(bytes: &[u8]) -> &str {
    debug_assert!(str::from_utf8(bytes).is_ok());
    // SAFETY: an ASCII byte is a whole character, so both ends are character boundaries.
    unsafe { str::from_utf8_unchecked(bytes) }
}
