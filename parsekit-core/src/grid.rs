//! A table of text cells, and its layout in aligned columns. The library displays every table
//! through [`Grid`], and `parsekit-tools` writes the same grids as Markdown, CSV and HTML.

use std::{fmt, iter};

use crate::grammar::{Grammar, TerminalId};

/// A cell wider than this overhangs its column, so that one huge cell cannot widen every row.
pub const WIDEST_COLUMN: usize = u16::MAX as usize;

/// A heading and rows of the same length. Rows are made on demand, because the table of a large
/// grammar has millions of cells.
pub struct Grid<'a> {
    heading: Vec<String>,
    row_count: usize,
    row: Box<dyn Fn(usize) -> Vec<String> + 'a>,
    /// The columns that have a `|` before them.
    pub dividers: Vec<usize>,
    /// The column whose cells are aligned on the right.
    pub right_aligned: Option<usize>,
}

impl<'a> Grid<'a> {
    /// A grid that calls `row` with a row's index whenever it needs that row.
    pub fn new(
        heading: impl IntoIterator<Item = impl Into<String>>,
        row_count: usize,
        row: impl Fn(usize) -> Vec<String> + 'a,
    ) -> Self {
        let heading = heading.into_iter().map(Into::into).collect();
        Self { heading, row_count, row: Box::new(row), dividers: Vec::new(), right_aligned: None }
    }

    /// A grid of rows that are already made. The first row is the heading.
    pub fn of_rows(rows: Vec<Vec<String>>) -> Self {
        Self::new(rows[0].clone(), rows.len() - 1, move |index| rows[index + 1].clone())
    }

    /// Puts a `|` before each of these columns.
    pub fn divided_at(self, columns: impl IntoIterator<Item = usize>) -> Self {
        Self { dividers: columns.into_iter().collect(), ..self }
    }

    /// Passes every cell, and the heading, through `escape`.
    pub fn escaped(self, escape: fn(&str) -> String) -> Self {
        let escape_row = move |row: Vec<String>| row.iter().map(|cell| escape(cell)).collect();
        let row = Box::new(move |index| escape_row((self.row)(index)));
        Self { heading: escape_row(self.heading), row, ..self }
    }

    /// The heading, and then the other rows.
    pub fn rows(&self) -> impl Iterator<Item = Vec<String>> {
        iter::once(self.heading.clone()).chain((0..self.row_count).map(&self.row))
    }

    /// The [`rows`](Self::rows) as aligned text, without line ends. `measure` gives the width of a
    /// cell, and no column grows past `widest`.
    pub fn lines(&self, measure: fn(&str) -> usize, widest: usize) -> impl Iterator<Item = String> {
        let mut widths = vec![0; self.heading.len()];
        for row in self.rows() {
            for (width, cell) in widths.iter_mut().zip(&row) {
                *width = measure(cell).clamp(*width, widest);
            }
        }
        self.rows().map(move |row| {
            let mut line = String::new();
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                if self.dividers.contains(&column) {
                    line += "|  ";
                }
                let padding = width.saturating_sub(measure(cell));
                let before = if self.right_aligned == Some(column) { padding } else { 0 };
                line.extend(iter::repeat_n(' ', before));
                line += cell;
                line.extend(iter::repeat_n(' ', padding - before + 2));
            }
            line.trim_end().to_owned()
        })
    }
}

/// Takes every character to be one column wide.
impl fmt::Display for Grid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = self.lines(|cell| cell.chars().count(), WIDEST_COLUMN);
        lines.try_for_each(|line| writeln!(f, "{line}"))
    }
}

/// The terminals in the order of a table's columns: the end of input comes last.
pub fn terminal_columns(grammar: &Grammar) -> impl Iterator<Item = TerminalId> + use<> {
    grammar.terminals().skip(1).chain([TerminalId::END])
}

/// A row that has a label, and then a cell for each of the [`terminal_columns`].
pub fn terminal_row(
    grammar: &Grammar,
    label: impl ToString,
    cell: impl Fn(TerminalId) -> String,
) -> Vec<String> {
    iter::once(label.to_string()).chain(terminal_columns(grammar).map(cell)).collect()
}
