//! JSON by recursive descent. Positions are passed and returned, so that they stay in registers.

use super::scan::Class;
use crate::{json::Value, token_text};

pub fn parse<'a, V: Value<'a>>(text: &'a str) -> Option<V> {
    let input = Input(text.as_bytes());
    let (value, end) = input.value(input.next(0))?;
    (input.next(end).1 == text.len()).then_some(value)
}

/// The bytes of a `str`.
#[derive(Clone, Copy)]
struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    /// The end of the input reads as NUL, which is valid nowhere.
    #[inline(always)]
    fn byte(self, at: usize) -> u8 {
        self.0.get(at).copied().unwrap_or(0)
    }

    /// The next byte that is not white space, and its position. No space and one space are usual.
    #[inline(always)]
    fn next(self, at: usize) -> (u8, usize) {
        let first = self.byte(at);
        if first > b' ' {
            return (first, at);
        }
        if first == b' ' && self.byte(at + 1) > b' ' {
            return (self.byte(at + 1), at + 1);
        }
        let at = Class::Space.skip(self.0, at);
        (self.byte(at), at)
    }

    /// Inlined into the loops of arrays and objects, so that only nesting costs a call.
    #[inline(always)]
    fn value<V: Value<'a>>(self, (first, at): (u8, usize)) -> Option<(V, usize)> {
        match first {
            b'"' => self.string(at).map(|(text, end)| (V::string(text), end)),
            b'-' | b'0'..=b'9' => self.number(at).map(|(text, end)| (V::number(text), end)),
            b'[' => self.array(at + 1),
            b'{' => self.object(at + 1),
            b'n' => self.word(at, b"null").map(|end| (V::null(), end)),
            b't' => self.word(at, b"true").map(|end| (V::bool(true), end)),
            b'f' => self.word(at, b"false").map(|end| (V::bool(false), end)),
            _ => None,
        }
    }

    fn array<V: Value<'a>>(self, at: usize) -> Option<(V, usize)> {
        let mut list = V::no_elements();
        let mut next = self.next(at);
        if next.0 == b']' {
            return Some((V::array(list), next.1 + 1));
        }
        loop {
            let (value, end) = self.value(next)?;
            V::push_element(&mut list, value);
            match self.next(end) {
                (b',', at) => next = self.next(at + 1),
                (b']', at) => return Some((V::array(list), at + 1)),
                _ => return None,
            }
        }
    }

    fn object<V: Value<'a>>(self, at: usize) -> Option<(V, usize)> {
        let mut list = V::no_members();
        let mut next = self.next(at);
        if next.0 == b'}' {
            return Some((V::object(list), next.1 + 1));
        }
        loop {
            let (b'"', at) = next else { return None };
            let (key, end) = self.string(at)?;
            let (b':', at) = self.next(end) else { return None };
            let (value, end) = self.value(self.next(at + 1))?;
            V::push_member(&mut list, key, value);
            match self.next(end) {
                (b',', at) => next = self.next(at + 1),
                (b'}', at) => return Some((V::object(list), at + 1)),
                _ => return None,
            }
        }
    }

    #[inline(always)]
    fn word(self, at: usize, word: &[u8]) -> Option<usize> {
        self.0.get(at..)?.starts_with(word).then_some(at + word.len())
    }

    #[inline(always)]
    fn string(self, start: usize) -> Option<(&'a str, usize)> {
        let mut at = start + 1;
        loop {
            at = Class::Plain.skip(self.0, at);
            match self.byte(at) {
                // SAFETY: both ends are quotes.
                b'"' => return Some((unsafe { token_text(self.0.get(start..at + 1)?) }, at + 1)),
                b'\\' => at = self.escape(at + 1)?,
                _ => return None,
            }
        }
    }

    fn escape(self, at: usize) -> Option<usize> {
        match self.byte(at) {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(at + 1),
            b'u' => self.0.get(at + 1..at + 5)?.iter().all(u8::is_ascii_hexdigit).then_some(at + 5),
            _ => None,
        }
    }

    #[inline(always)]
    fn number(self, start: usize) -> Option<(&'a str, usize)> {
        let mut at = start + usize::from(self.byte(start) == b'-');
        at = if self.byte(at) == b'0' { at + 1 } else { self.digits(at)? };
        if self.byte(at) == b'.' {
            at = self.digits(at + 1)?;
        }
        if matches!(self.byte(at), b'e' | b'E') {
            at = self.digits(at + 1 + usize::from(matches!(self.byte(at + 1), b'+' | b'-')))?;
        }
        // SAFETY: a number is all ASCII.
        Some((unsafe { token_text(self.0.get(start..at)?) }, at))
    }

    /// A short run ends sooner on predicted branches than a vector can be loaded and tested.
    #[inline(always)]
    fn digits(self, at: usize) -> Option<usize> {
        match (at..at + 4).find(|&at| !self.byte(at).is_ascii_digit()) {
            Some(end) => (end > at).then_some(end),
            None => Some(Class::Digit.skip(self.0, at + 4)),
        }
    }
}
