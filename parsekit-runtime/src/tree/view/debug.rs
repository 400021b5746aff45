//! Views as text, in the style of `derive(Debug)` but without recursion.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::{Field, View};
use crate::source::Source;
use crate::tree::display::{DEEPEST_INDENT, write_text};

/// What is still to be written.
enum Piece<'t, S: Source + ?Sized> {
    /// A value, whether it is the first in its brackets, and its name if it is a node's field.
    Item {
        value: Field<'t, S>,
        is_first: bool,
        name: Option<&'t str>,
    },
    Close(&'static str),
}

impl<S: Source + ?Sized> fmt::Debug for View<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.own_node() {
            Some(node) => Field::Node(node).fmt(f),
            None => f.write_str("Missing"),
        }
    }
}

impl<S: Source + ?Sized> fmt::Debug for Field<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![Piece::Item { value: self.clone(), is_first: true, name: None }];
        let mut depth = 0;
        while let Some(piece) = pending.pop() {
            let (value, is_first, name) = match piece {
                Piece::Item { value, is_first, name } => (value, is_first, name),
                Piece::Close(bracket) => {
                    depth -= 1;
                    separate(f, if f.alternate() { "," } else { "" }, bracket == "}", depth)?;
                    f.write_str(bracket)?;
                    continue;
                }
            };
            if depth > 0 {
                separate(f, if is_first { "" } else { "," }, !is_first || name.is_some(), depth)?;
            }
            if let Some(name) = name {
                write!(f, "{name}: ")?;
            }
            depth += usize::from(open(f, value, &mut pending)?);
        }
        Ok(())
    }
}

/// Writes `text`, and then a new line for `{:#?}`, or else perhaps a space.
fn separate(f: &mut fmt::Formatter<'_>, text: &str, has_space: bool, depth: usize) -> fmt::Result {
    match f.alternate() {
        true => write!(f, "{text}\n{:indent$}", "", indent = 4 * depth.min(DEEPEST_INDENT)),
        false => write!(f, "{text}{}", if has_space { " " } else { "" }),
    }
}

/// Writes a value up to its opening bracket, and returns whether there is more to it.
fn open<'t, S: Source + ?Sized>(
    f: &mut fmt::Formatter<'_>,
    value: Field<'t, S>,
    pending: &mut Vec<Piece<'t, S>>,
) -> Result<bool, fmt::Error> {
    let item = |index, name, value| Piece::Item { value, is_first: index == 0, name };
    let (opener, closer) = if let Field::List(_) = value { ("[", "]") } else { ("(", ")") };
    let start = pending.len() + 1;
    match value {
        Field::Absent => f.write_str("None")?,
        Field::List(items) if items.is_empty() => f.write_str("[]")?,
        Field::List(items) | Field::Tuple(items) => {
            f.write_str(opener)?;
            pending.push(Piece::Close(closer));
            pending.extend(items.enumerate().map(|(index, value)| item(index, None, value)));
        }
        Field::Node(node) if View::new(node).is_missing() => f.write_str("Missing")?,
        Field::Node(node) => match node.label() {
            None => write_text(f, node.text())?,
            Some(label) if node.fields().next().is_none() => {
                write!(f, "{label}(")?;
                write_text(f, node.text())?;
                f.write_str(")")?;
            }
            Some(label) => {
                write!(f, "{label} {{")?;
                pending.push(Piece::Close("}"));
                let fields = node.fields().enumerate();
                pending.extend(fields.map(|(index, (name, value))| item(index, Some(name), value)));
            }
        },
    }
    Ok(pending.get_mut(start..).map(<[_]>::reverse).is_some())
}
