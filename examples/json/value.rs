//! JSON values. They borrow from the input wherever no escape is in the way.

use std::borrow::Cow;
use std::fmt::{self, Write};

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'input> {
    Null,
    Bool(bool),
    /// As written, since no Rust number holds every JSON number.
    Number(&'input str),
    String(Cow<'input, str>),
    Array(Vec<Value<'input>>),
    Object(Vec<(Cow<'input, str>, Value<'input>)>),
}

/// Half of a surrogate pair, which no Rust string can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Invalid(u16);

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this string has the unpaired surrogate \\u{:04x}", self.0)
    }
}

/// The text of a string literal, whose form the lexer has checked.
pub fn unescape(literal: &str) -> Result<Cow<'_, str>, Invalid> {
    let mut rest = &literal[1..literal.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut text = String::with_capacity(rest.len());
    while let Some(at) = rest.find('\\') {
        text.push_str(&rest[..at]);
        rest = &rest[at..];
        let units = std::iter::from_fn(|| {
            let (unit, length) = match rest.strip_prefix('\\')?.as_bytes()[0] {
                b'u' => (u16::from_str_radix(&rest[2..6], 16).ok()?, 6),
                b'b' => (0x08, 2),
                b'f' => (0x0c, 2),
                b'n' => (0x0a, 2),
                b'r' => (0x0d, 2),
                b't' => (0x09, 2),
                itself => (itself.into(), 2),
            };
            rest = &rest[length..];
            Some(unit)
        });
        for decoded in char::decode_utf16(units) {
            text.push(decoded.map_err(|error| Invalid(error.unpaired_surrogate()))?);
        }
    }
    Ok(Cow::Owned(text + rest))
}

fn write_string(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' => write!(f, "\\{c}")?,
            '\n' => f.write_str("\\n")?,
            '\r' => f.write_str("\\r")?,
            '\t' => f.write_str("\\t")?,
            _ if c.is_control() => write!(f, "\\u{:04x}", u32::from(c))?,
            _ => f.write_char(c)?,
        }
    }
    f.write_char('"')
}

/// Displays as compact JSON.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index: usize| if index == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(value) => value.fmt(f),
            Self::Number(text) => f.write_str(text),
            Self::String(text) => write_string(f, text),
            Self::Array(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(comma(index))?;
                    item.fmt(f)?;
                }
                f.write_char(']')
            }
            Self::Object(members) => {
                f.write_char('{')?;
                for (index, (key, value)) in members.iter().enumerate() {
                    f.write_str(comma(index))?;
                    write_string(f, key)?;
                    f.write_char(':')?;
                    value.fmt(f)?;
                }
                f.write_char('}')
            }
        }
    }
}
