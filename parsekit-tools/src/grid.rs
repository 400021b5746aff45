//! Writes a [`Grid`] as aligned text, Markdown, CSV or HTML.

use std::fmt::{self, Write};

use parsekit_core::grid::Grid;
use unicode_width::UnicodeWidthStr;

use crate::escape;

/// In text, a wider cell overhangs its column, so that one long cell does not widen every row.
const WIDEST_COLUMN: usize = 100;

/// How to write a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// Columns that line up on a terminal, where a character such as `語` is two columns wide.
    Text,
    /// A table of GitHub's Markdown.
    Markdown,
    /// Comma-separated values.
    Csv,
    /// A `<table>` element.
    Html,
}

/// Writes the grid a row at a time.
pub fn write(out: &mut dyn Write, grid: Grid<'_>, format: Format) -> fmt::Result {
    let grid = grid.escaped(match format {
        Format::Text => |cell| escape::one_line(cell).into_owned(),
        Format::Markdown => escape::markdown,
        Format::Csv => escape::csv,
        Format::Html => escape::xml,
    });
    match format {
        Format::Text => {
            grid.lines(str::width, WIDEST_COLUMN).try_for_each(|line| writeln!(out, "{line}"))
        }
        Format::Csv => grid.rows().try_for_each(|row| writeln!(out, "{}", row.join(","))),
        Format::Markdown => grid.rows().enumerate().try_for_each(|(index, row)| {
            writeln!(out, "| {} |", row.join(" | "))?;
            if index == 0 { writeln!(out, "|{}", "---|".repeat(row.len())) } else { Ok(()) }
        }),
        Format::Html => {
            writeln!(out, "<table>")?;
            for (index, row) in grid.rows().enumerate() {
                let tag = if index == 0 { "<th>" } else { "<td>" };
                writeln!(out, "<tr>{tag}{}", row.join(tag))?;
            }
            writeln!(out, "</table>")
        }
    }
}

/// Writes the title of one of several tables. The title must not hold a user's text.
pub(crate) fn write_title(out: &mut dyn Write, title: &str, format: Format) -> fmt::Result {
    match format {
        Format::Text => writeln!(out, "{title}"),
        Format::Markdown => writeln!(out, "### {title}\n"),
        Format::Csv => writeln!(out, "{}", escape::csv(title)),
        Format::Html => writeln!(out, "<h3>{title}</h3>"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(rows: [[&str; 2]; 2], format: Format) -> String {
        let grid = Grid::of_rows(rows.map(|row| row.map(String::from).into()).into());
        let mut text = String::new();
        write(&mut text, grid, format).unwrap();
        text
    }

    #[test]
    fn text_counts_wide_characters_and_escapes() {
        assert_eq!(
            written([["語語語", "a"], ["\n", "b"]], Format::Text),
            "語語語  a\n\\n      b\n"
        );
    }

    #[test]
    fn html_keeps_cells_as_text() {
        let expected = "<table>\n<tr><th>&lt;b&gt;<th>a\n<tr><td>&amp;<td>\n</table>\n";
        assert_eq!(written([["<b>", "a"], ["&", ""]], Format::Html), expected);
    }
}
