//! Small functions that generated code calls, so that it stays short and has no `unsafe`.

use alloc::vec::Vec;

use crate::drive::Failure;
use crate::lex::{LexTables, LongestMatch};
use crate::source::Source;

/// The byte at `at`, or 256 at the end of input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn byte(bytes: &[u8], at: usize) -> u32 {
    if at < bytes.len() { bytes[at] as u32 } else { 256 }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn starts_with<const N: usize>(bytes: &[u8], at: usize, text: &[u8; N]) -> bool {
    bytes.get(at..).and_then(<[u8]>::first_chunk) == Some(text)
}

/// The end of the longest match at `start` by the tables, or 0 if nothing matches.
#[cold]
#[inline(never)]
pub fn rescan(tables: &LexTables<'_>, bytes: &[u8], start: usize) -> usize {
    let found = LongestMatch::default().find(tables, bytes, 0, start);
    if found.outcome == 0 { 0 } else { found.end }
}

/// A token's text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn text<S: Source + ?Sized>(input: &S, start: usize, end: usize) -> &S {
    input.slice(start..end).unwrap_or_else(|| crate::stack::broken_tables())
}

/// A list of one item, with room for a few more.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_item<T>(item: T) -> Vec<T> {
    // Most lists are short, and allocators serve blocks of up to about 112 bytes fastest.
    let mut list = Vec::with_capacity((112 / size_of::<T>().max(1)).clamp(1, 4));
    list.push(item);
    list
}

/// Adds the span of its production to an action's error.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn placed<T, E>(result: Result<T, E>, (start, end): (usize, usize)) -> Result<T, Failure<E>> {
    result.map_err(|error| Failure { error, start, end })
}

/// The text of a token that recovery made up, in a grammar that reads a `str`.
#[cold]
pub fn made_up_text(bytes: &[u8]) -> &str {
    core::str::from_utf8(bytes).unwrap_or_default()
}

/// Whether a token's text is one of the `made_up` ones, and no part of the input.
#[inline]
pub fn is_made_up<S: Source + ?Sized>(made_up: &[u8], text: &S) -> bool {
    made_up.as_ptr_range().contains(&text.input().bytes.as_ptr())
}

/// The body of a generated function that is declared in a module of its own, so that a user's item
/// of the same name can shadow it. Such a module cannot name the items of a function around it, but
/// an `impl` beside the module can.
pub trait Call<Arguments, Result> {
    fn call(arguments: Arguments) -> Result;
}
