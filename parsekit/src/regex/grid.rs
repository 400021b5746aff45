//! Tables and sets as text.

use std::fmt;

use parsekit_core::grid::{Grid, WIDEST_COLUMN};
use unicode_width::UnicodeWidthStr;

/// Writes a heading and rows in aligned columns. A wide character, such as `語`, takes two columns.
pub(super) fn write(f: &mut fmt::Formatter<'_>, rows: &[Vec<String>]) -> fmt::Result {
    let grid = Grid::of_rows(rows.to_vec());
    grid.lines(str::width, WIDEST_COLUMN).try_for_each(|line| writeln!(f, "{line}"))
}

/// The members in braces, or `∅` if there are none.
pub(super) fn set(members: impl IntoIterator<Item = impl ToString>) -> String {
    let members: Vec<_> = members.into_iter().map(|member| member.to_string()).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(", ")) }
}

/// A state's name, after `→` if it is the start and `*` if it accepts.
pub(super) fn marked(name: impl fmt::Display, is_start: bool, accepts: bool) -> String {
    format!("{}{}{name}", if is_start { '→' } else { ' ' }, if accepts { '*' } else { ' ' })
}
