//! Tables and sets as text.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// Writes rows of equal length in aligned columns.
pub(super) fn write(f: &mut fmt::Formatter<'_>, rows: &[Vec<String>]) -> fmt::Result {
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    rows.iter().try_for_each(|row| {
        let pad = |(cell, width): (&String, &usize)| {
            format!("{cell}{}", " ".repeat(width - cell.width() + 2))
        };
        writeln!(f, "{}", row.iter().zip(&widths).map(pad).collect::<String>().trim_end())
    })
}

pub(super) fn set(members: impl IntoIterator<Item = impl ToString>) -> String {
    let members: Vec<_> = members.into_iter().map(|member| member.to_string()).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(", ")) }
}

/// A state's name, after `→` if it is the start and `*` if it accepts.
pub(super) fn marked(name: impl fmt::Display, is_start: bool, accepts: bool) -> String {
    format!("{}{}{name}", if is_start { '→' } else { ' ' }, if accepts { '*' } else { ' ' })
}
