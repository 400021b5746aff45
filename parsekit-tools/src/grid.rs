//! Writes a [`Grid`] as aligned text, Markdown or CSV.

use std::fmt::{self, Write};

use parsekit_core::grid::Grid;
use unicode_width::UnicodeWidthStr;

use crate::escape;

/// In text, a wider cell overhangs its column, so that one long cell does not widen every row.
const WIDEST_COLUMN: usize = 100;

/// How to write a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GridFormat {
    /// Columns that line up on a terminal, where a character such as `語` is two columns wide.
    Text,
    /// A table of GitHub's Markdown.
    Markdown,
    /// Comma-separated values.
    Csv,
}

/// Writes the grid a row at a time.
pub fn write(out: &mut dyn Write, grid: Grid<'_>, format: GridFormat) -> fmt::Result {
    let grid = grid.escaped(match format {
        GridFormat::Text => |cell| escape::one_line(cell).into_owned(),
        GridFormat::Markdown => escape::markdown,
        GridFormat::Csv => escape::csv,
    });
    match format {
        GridFormat::Text => {
            grid.lines(str::width, WIDEST_COLUMN).try_for_each(|line| writeln!(out, "{line}"))
        }
        GridFormat::Csv => grid.rows().try_for_each(|row| writeln!(out, "{}", row.join(","))),
        GridFormat::Markdown => grid.rows().enumerate().try_for_each(|(index, row)| {
            writeln!(out, "| {} |", row.join(" | "))?;
            if index == 0 { writeln!(out, "|{}", "---|".repeat(row.len())) } else { Ok(()) }
        }),
    }
}

/// Writes the title of one of several tables. The title must not hold a user's text.
pub(crate) fn write_title(out: &mut dyn Write, title: &str, format: GridFormat) -> fmt::Result {
    match format {
        GridFormat::Text => writeln!(out, "{title}"),
        GridFormat::Markdown => writeln!(out, "### {title}\n"),
        GridFormat::Csv => writeln!(out, "{}", escape::csv(title)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(rows: [[&str; 2]; 2], format: GridFormat) -> String {
        let grid = Grid::of_rows(rows.map(|row| row.map(String::from).into()).into());
        let mut text = String::new();
        write(&mut text, grid, format).unwrap();
        text
    }

    #[test]
    fn text_counts_wide_characters_and_escapes() {
        assert_eq!(
            written([["語語語", "a"], ["\n", "b"]], GridFormat::Text),
            "語語語  a\n\\n      b\n"
        );
    }
}
