//! Puts each value in its table, under TOML's rules for what may be defined where. A mistake is
//! noted and the parse goes on, so that one run finds them all.

use std::borrow::Cow;
use std::ops::Range;

use parsekit::recover::MAX_ERRORS;

use super::repairs::Repairs;
use super::scalars::{Checked, Decoded};
use super::value::{Origin, Table, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub span: Range<usize>,
    pub message: String,
}

/// One name in a dotted key.
pub struct Part<'input> {
    pub text: Cow<'input, str>,
    pub span: Range<usize>,
}

impl Part<'_> {
    #[cold]
    fn clashes_with(&self, known: &Value<'_>) -> Error {
        let what = match known {
            Value::Table(table) => match table.origin {
                Origin::Parent | Origin::Header => "a table, by a header",
                Origin::DottedKey => "a table, by a dotted key",
                Origin::Inline => "an inline table",
            },
            Value::Array(items) if holds_tables(items) => "an array of tables",
            _ => "a value",
        };
        let message = format!("the key {:?} is already defined as {what}", self.text);
        Error { span: self.span.clone(), message }
    }
}

pub struct Key<'input> {
    /// The parts before the last, innermost first.
    parents: Vec<Part<'input>>,
    last: Part<'input>,
}

impl<'input> Key<'input> {
    pub fn new(last: Part<'input>) -> Self {
        Self { parents: Vec::new(), last }
    }

    pub fn inside(mut self, parent: Part<'input>) -> Self {
        self.parents.push(parent);
        self
    }
}

#[derive(Default)]
pub struct Document<'input> {
    pub root: Table<'input>,
    pub errors: Vec<Error>,
    /// The positions of the keys that lead from the root to the table of the last header.
    path: Vec<usize>,
    /// After a wrong header, the keys go here. They can then only clash with each other.
    unplaced: Option<Table<'input>>,
    repairs: Repairs,
    /// The first parts of repaired headers that may have added to an array of tables. It is not known
    /// which table a later header under one of them means.
    lost_arrays: Vec<Cow<'input, str>>,
}

impl<'input> Document<'input> {
    pub fn with_repairs(repairs: Repairs) -> Self {
        Self { repairs, ..Self::default() }
    }

    /// The text of the string `token` at `start`, or else the token itself, with its errors noted.
    #[inline]
    pub fn text(
        &mut self,
        decoded: Decoded<'input>,
        token: &'input str,
        start: usize,
    ) -> Cow<'input, str> {
        decoded.unwrap_or_else(|escapes| {
            for (span, message) in escapes {
                self.errors.push(Error { span: start + span.start..start + span.end, message });
            }
            Cow::Borrowed(token)
        })
    }

    #[inline]
    fn is_repaired(&self, key: &Key<'_>) -> bool {
        self.repairs.at(key.last.span.end).is_some()
    }

    /// The value, or else a stand-in, with the error noted.
    #[inline]
    pub fn check<T: Default>(&mut self, value: Checked<T>, span: Range<usize>) -> T {
        value.unwrap_or_else(|message| {
            self.errors.push(Error { span, message });
            T::default()
        })
    }

    /// `key = value` on a line of its own.
    pub fn assign(&mut self, (key, value): (Key<'input>, Value<'input>)) {
        if self.is_repaired(&key) {
            return;
        }
        let table = self.unplaced.as_mut().unwrap_or_else(|| {
            self.path.iter().fold(&mut self.root, |table, &position| {
                open_table_in(table.value_mut(position)).expect("a header has checked the path")
            })
        });
        if let Err(error) = insert(table, key, value) {
            self.errors.push(error);
        }
    }

    /// `key = value` in an inline table.
    pub fn assign_in(
        &mut self,
        mut table: Table<'input>,
        (key, value): (Key<'input>, Value<'input>),
    ) -> Table<'input> {
        if !self.is_repaired(&key)
            && let Err(error) = insert(&mut table, key, value)
        {
            self.errors.push(error);
        }
        table
    }

    /// `[key]`, which ends at the offset `end`.
    pub fn open_table(&mut self, key: Key<'input>, end: usize) {
        self.header(
            key,
            end,
            || Value::Table(Table::new(Origin::Header)),
            |known| match known {
                Value::Table(table) if table.origin == Origin::Parent => {
                    table.origin = Origin::Header;
                    true
                }
                _ => false,
            },
        );
    }

    /// `[[key]]`, which ends at the offset `end`.
    pub fn append_table(&mut self, key: Key<'input>, end: usize) {
        let table = || Value::Table(Table::new(Origin::Header));
        self.header(
            key,
            end,
            || Value::Array(vec![table()]),
            |known| match known {
                Value::Array(items) if holds_tables(items) => {
                    items.push(table());
                    true
                }
                _ => false,
            },
        );
    }

    /// A header that could not be read.
    fn lose_place(&mut self) {
        self.unplaced = Some(Table::default());
    }

    /// Follows a header's key. A new key gets the value that `make` gives. For a known one,
    /// `reopen` changes the value and returns whether that is allowed.
    fn header(
        &mut self,
        Key { parents, last }: Key<'input>,
        end: usize,
        make: impl FnOnce() -> Value<'input>,
        reopen: impl FnOnce(&mut Value<'input>) -> bool,
    ) {
        let first = &parents.last().unwrap_or(&last).text;
        if self.lost_arrays.contains(first) {
            return self.lose_place();
        }
        if let Some(stretch) = self.repairs.at(end) {
            // With more errors than are kept, every later header comes here.
            if stretch.has_double_bracket && self.lost_arrays.len() < MAX_ERRORS {
                self.lost_arrays.push(first.clone());
            }
            return self.lose_place();
        }
        self.path.clear();
        self.unplaced = None;
        let mut table = &mut self.root;
        for parent in parents.into_iter().rev() {
            let position = find_or_add(table, &parent, Origin::Parent);
            self.path.push(position);
            table = match open_table_in(table.value_mut(position)) {
                Ok(inner) => inner,
                Err(known) => {
                    self.errors.push(parent.clashes_with(known));
                    return self.lose_place();
                }
            };
        }
        let Some(position) = table.position(&last.text) else {
            return self.path.push(table.push(last.text, make()));
        };
        self.path.push(position);
        if !reopen(table.value_mut(position)) {
            self.errors.push(last.clashes_with(table.value_mut(position)));
            self.lose_place();
        }
    }
}

/// Whether an array was made by `[[key]]`. One in brackets can only hold inline tables.
fn holds_tables(items: &[Value<'_>]) -> bool {
    matches!(items.last(), Some(Value::Table(table)) if table.origin == Origin::Header)
}

/// The table that a header can go into: the value itself, or the last of an array of tables. If
/// there is none, the value comes back as the error.
fn open_table_in<'v, 'input>(
    value: &'v mut Value<'input>,
) -> Result<&'v mut Table<'input>, &'v Value<'input>> {
    let is_open = match &*value {
        Value::Table(table) => table.origin != Origin::Inline,
        Value::Array(items) => holds_tables(items),
        _ => false,
    };
    match (value, is_open) {
        (Value::Table(table), true) => Ok(table),
        (Value::Array(items), true) => items.last_mut().map(open_table_in).expect("it has a table"),
        (other, _) => Err(other),
    }
}

fn find_or_add<'input>(table: &mut Table<'input>, key: &Part<'input>, origin: Origin) -> usize {
    let known = table.position(&key.text);
    known.unwrap_or_else(|| table.push(key.text.clone(), Value::Table(Table::new(origin))))
}

#[inline]
fn insert<'input>(
    mut table: &mut Table<'input>,
    Key { parents, last }: Key<'input>,
    value: Value<'input>,
) -> Result<(), Error> {
    for parent in parents.iter().rev() {
        let position = find_or_add(table, parent, Origin::DottedKey);
        table = match table.value_mut(position) {
            Value::Table(inner @ Table { origin: Origin::DottedKey | Origin::Parent, .. }) => inner,
            known => return Err(parent.clashes_with(known)),
        };
        table.origin = Origin::DottedKey;
    }
    if let Some(position) = table.position(&last.text) {
        return Err(last.clashes_with(table.value_mut(position)));
    }
    table.push(last.text, value);
    Ok(())
}
