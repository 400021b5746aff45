//! Tables as aligned text, Markdown and CSV.

use std::io;

use clap::ValueEnum;
use unicode_width::UnicodeWidthStr;

use super::escape;
use crate::console::Console;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum GridFormat {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Json,
}

/// Rows are made on demand, since a large grammar's table has millions of cells.
pub struct Grid<'a> {
    heading: Vec<String>,
    row_count: usize,
    row: Box<dyn Fn(usize) -> Vec<String> + 'a>,
    /// The columns that text sets off from those before them.
    divisions: Vec<usize>,
}

impl<'a> Grid<'a> {
    pub fn new(
        heading: impl IntoIterator<Item = impl Into<String>>,
        row_count: usize,
        row: impl Fn(usize) -> Vec<String> + 'a,
    ) -> Self {
        let heading = heading.into_iter().map(Into::into).collect();
        Self { heading, row_count, row: Box::new(row), divisions: Vec::new() }
    }

    pub fn of_rows(
        heading: impl IntoIterator<Item = impl Into<String>>,
        rows: Vec<Vec<String>>,
    ) -> Self {
        Self::new(heading, rows.len(), move |index| rows[index].clone())
    }

    pub fn divided_at(self, divisions: &[usize]) -> Self {
        Self { divisions: divisions.to_vec(), ..self }
    }

    fn lines(&self) -> impl Iterator<Item = Vec<String>> {
        [self.heading.clone()].into_iter().chain((0..self.row_count).map(&self.row))
    }

    pub fn write(&self, format: GridFormat, console: &mut Console) -> io::Result<()> {
        let joined = |cells: Vec<String>, escape: fn(&str) -> String, between| {
            cells.iter().map(|cell| escape(cell)).collect::<Vec<_>>().join(between)
        };
        match format {
            GridFormat::Csv => {
                self.lines().try_for_each(|cells| console.line(joined(cells, escape::csv, ",")))
            }
            GridFormat::Markdown => self.lines().enumerate().try_for_each(|(index, cells)| {
                console.line(format!("| {} |", joined(cells, escape::markdown, " | ")))?;
                let rule = || format!("|{}\n", "---|".repeat(self.heading.len()));
                console.text(if index == 0 { rule() } else { String::new() })
            }),
            GridFormat::Text | GridFormat::Json => self.write_text(console),
        }
    }

    /// For one of several tables. The title must be our own text.
    pub fn write_titled(
        &self,
        title: &str,
        format: GridFormat,
        console: &mut Console,
    ) -> io::Result<()> {
        match format {
            GridFormat::Markdown => console.text(format!("### {title}\n\n"))?,
            GridFormat::Csv => console.line(escape::csv(title))?,
            GridFormat::Text | GridFormat::Json => console.line(title)?,
        }
        self.write(format, console)
    }

    pub fn write_text(&self, console: &mut Console) -> io::Result<()> {
        /// One long cell overhangs, and does not widen every row.
        const WIDEST_COLUMN: usize = 100;
        let mut widths = vec![0; self.heading.len()];
        for cells in self.lines() {
            for (width, cell) in widths.iter_mut().zip(&cells) {
                *width = escape::one_line(cell).width().clamp(*width, WIDEST_COLUMN);
            }
        }
        for cells in self.lines() {
            let mut line = String::new();
            for (column, (cell, width)) in cells.iter().zip(&widths).enumerate() {
                let cell = escape::one_line(cell);
                line += if self.divisions.contains(&column) { "|  " } else { "" };
                line += &cell;
                line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
            }
            console.line(line.trim_end())?;
        }
        Ok(())
    }
}
