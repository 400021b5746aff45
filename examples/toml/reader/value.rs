//! TOML values. Keys and strings borrow from the input wherever no escape is in the way.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

/// Up to this many keys, a table is searched key by key, which is quicker than hashing.
const MOST_KEYS_WITHOUT_INDEX: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'input> {
    String(Cow<'input, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    DateTime(DateTime),
    Array(Vec<Value<'input>>),
    Table(Table<'input>),
}

/// How a table came to be, which decides what may still be added to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// As `a` in `[a.b]`. It may get a header of its own later.
    Parent,
    #[default]
    Header,
    /// As `a` in `a.b = 1`.
    DottedKey,
    /// Written in braces, and so complete.
    Inline,
}

/// Keys with their values, in the order of the input.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table<'input> {
    entries: Vec<(Cow<'input, str>, Value<'input>)>,
    /// The position of each key, in a large table. The box keeps every `Value` small.
    #[allow(clippy::box_collection)]
    index: Option<Box<HashMap<Cow<'input, str>, usize>>>,
    pub origin: Origin,
}

impl<'input> Table<'input> {
    pub fn new(origin: Origin) -> Self {
        Self { origin, ..Self::default() }
    }

    pub fn inline() -> Self {
        Self::new(Origin::Inline)
    }

    pub fn entries(&self) -> &[(Cow<'input, str>, Value<'input>)] {
        &self.entries
    }

    #[inline]
    pub fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            Some(index) => index.get(key).copied(),
            None => self.entries.iter().position(|(known, _)| known == key),
        }
    }

    pub fn value_mut(&mut self, position: usize) -> &mut Value<'input> {
        &mut self.entries[position].1
    }

    /// Adds a key that the table does not have, and returns its position.
    #[inline]
    pub fn push(&mut self, key: Cow<'input, str>, value: Value<'input>) -> usize {
        self.entries.push((key, value));
        if self.entries.len() > MOST_KEYS_WITHOUT_INDEX {
            self.update_index();
        }
        self.entries.len() - 1
    }

    fn update_index(&mut self) {
        let index = self.index.get_or_insert_default();
        let new = self.entries.iter().enumerate().skip(index.len());
        index.extend(new.map(|(position, (key, _))| (key.clone(), position)));
    }
}

/// A date, a time, or both. Only both can have an offset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DateTime {
    pub date: Option<Date>,
    pub time: Option<Time>,
    /// Minutes ahead of UTC.
    pub offset: Option<i16>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

/// Displays as in RFC 3339.
impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Date { year, month, day }) = self.date {
            write!(f, "{year:04}-{month:02}-{day:02}{}", self.time.map_or("", |_| "T"))?;
        }
        if let Some(Time { hour, minute, second, nanosecond }) = self.time {
            let fraction = format!(".{nanosecond:09}");
            let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
            write!(f, "{hour:02}:{minute:02}:{second:02}{fraction}")?;
        }
        match self.offset {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(minutes) => {
                let (sign, minutes) = (if minutes < 0 { '-' } else { '+' }, minutes.abs());
                write!(f, "{sign}{:02}:{:02}", minutes / 60, minutes % 60)
            }
        }
    }
}
