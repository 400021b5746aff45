//! An error with the line that it is on.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use parsekit_formats::lines::{Position, count_characters, line_around};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::escape::shown_characters;
use super::{Edit, ErrorKind, OPENER_LABEL, ParseError};
use crate::source::Source;

/// The most columns that are shown before the span, of it, and after it.
const WIDTH_BEFORE: usize = 50;
const WIDTH_OF_SPAN: usize = 40;
const WIDTH_AFTER: usize = 30;
/// No more bytes than this are looked at for each of those parts, since some characters have no width.
const LONGEST_PART: usize = 512;
const TAB_STOP: usize = 4;
const CUT: &str = "...";

/// An error, its line of the input, and carets under the place. [`ParseError::snippet`] makes
/// one, and has an example.
#[derive(Clone, Debug)]
pub struct Snippet<'a> {
    problem: String,
    label: String,
    span: Range<usize>,
    opener: Option<Range<usize>>,
    bytes: &'a [u8],
    name: Option<&'a str>,
}

impl<E: fmt::Display> ParseError<E> {
    /// The error as a compiler shows it. `source` is the input that was parsed. The
    /// [`opener`](Self::opener) is shown too, if it is on an earlier line.
    ///
    /// ```
    /// let parser: parsekit::Parser = "E -> ( E ) | id".parse()?;
    /// let text = "(id))";
    /// let recovered = parser.parse_recover(text);
    /// let shown = "\
    /// error: found `)`, expected end of input
    ///  --> sum.txt:1:5
    ///   |
    /// 1 | (id))
    ///   |     ^ delete `)`";
    /// assert_eq!(recovered.errors()[0].snippet(text).named("sum.txt").to_string(), shown);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn snippet<'a, S: Source + ?Sized>(&self, source: &'a S) -> Snippet<'a> {
        let (problem, label, bytes) = (self.problem(), self.label(), source.input().bytes);
        Snippet { problem, label, span: self.span(), opener: self.opener(), bytes, name: None }
    }
}

impl<E> ParseError<E> {
    /// A few words to put beside the span: the [`help`](Self::help), or else the kind of error.
    pub fn label(&self) -> String {
        match (self.help(), self.repair()) {
            (Some(help), _) => help.into(),
            (None, [Edit::Delete { span }]) if span.end > self.span().end => {
                format!("{}; the text from here is passed over", self.kind())
            }
            _ if self.kind() == ErrorKind::User => "here".into(),
            _ => format!("{}", self.kind()),
        }
    }

    /// The [`span`](Self::span) in characters of `source`, for libraries such as ariadne.
    pub fn char_span<S: Source + ?Sized>(&self, source: &S) -> Range<usize> {
        let bytes = source.input().bytes;
        let count = |end: usize| count_characters(&bytes[..end.min(bytes.len())]);
        count(self.span().start)..count(self.span().end)
    }
}

impl<'a> Snippet<'a> {
    /// This snippet with the name of its file.
    #[must_use]
    pub fn named(self, name: &'a str) -> Self {
        Self { name: Some(name), ..self }
    }

    /// The line to show, the column where the carets start, and their number.
    fn excerpt(&self, Range { start, end }: Range<usize>) -> (String, usize, usize) {
        let bytes = self.bytes;
        let Range { start: line_start, end: line_end } = line_around(bytes, start);
        let start = start.clamp(line_start, line_end);
        let end = end.clamp(start, line_end);

        let mut line = String::new();
        let from = line_start.max(start.saturating_sub(LONGEST_PART));
        let before: Vec<_> = shown_characters(&bytes[from..start]).collect();
        let shown = count_fitting(before.iter().rev(), WIDTH_BEFORE);
        if shown < before.len() || from > line_start {
            line += CUT;
        }
        before[before.len() - shown..].iter().for_each(|character| append(&mut line, character));
        let indent = line.width();
        append_start(&mut line, &bytes[start..end], WIDTH_OF_SPAN);
        let carets = line.width().saturating_sub(indent).max(1);
        append_start(&mut line, &bytes[end..line_end], WIDTH_AFTER);
        (line, indent, carets)
    }

    /// Writes a span's line, and under it the marks and the label.
    fn write_span(
        &self,
        f: &mut fmt::Formatter<'_>,
        margin: &str,
        span: Range<usize>,
        (mark, label): (&str, &str),
    ) -> fmt::Result {
        let (number, width) = (Position::of(self.bytes, span.start).line, margin.len());
        let (line, indent, marks) = self.excerpt(span);
        writeln!(f, "\n{}", format!("{number:width$} | {line}").trim_end())?;
        write!(f, "{margin} | {:indent$}{} {label}", "", mark.repeat(marks))
    }
}

/// How many of the characters fit in so many columns. It stops well short of [`LONGEST_PART`] bytes,
/// where a character may have been cut.
fn count_fitting<'u>(characters: impl Iterator<Item = &'u String>, columns: usize) -> usize {
    let mut used = 0;
    let fits = |character: &&String| {
        used += character.chars().map(|c| c.width().unwrap_or(TAB_STOP)).sum::<usize>();
        used <= columns
    };
    characters.take(LONGEST_PART / 4 - 1).take_while(fits).count()
}

/// Tabs become spaces, since a terminal's own stops would move with the margin.
fn append(line: &mut String, character: &str) {
    match character {
        "\t" => line.extend(core::iter::repeat_n(' ', TAB_STOP - line.width() % TAB_STOP)),
        _ => *line += character,
    }
}

/// Appends as much of the start of `bytes` as fits in `columns`.
fn append_start(line: &mut String, bytes: &[u8], columns: usize) {
    let characters: Vec<_> = shown_characters(&bytes[..bytes.len().min(LONGEST_PART)]).collect();
    let shown = count_fitting(characters.iter(), columns);
    characters[..shown].iter().for_each(|character| append(line, character));
    if shown < characters.len() {
        *line += CUT;
    }
}

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = self.span.start.min(self.bytes.len());
        let Position { line: number, column } = Position::of(self.bytes, start);
        // The end of input is shown after the last text, not on an empty line below it.
        let shown =
            if start == self.bytes.len() { self.bytes.trim_ascii_end().len() } else { start };
        let shown_number = Position::of(self.bytes, shown).line;
        let margin = " ".repeat(shown_number.ilog10() as usize + 1);
        writeln!(f, "error: {}", self.problem)?;
        match self.name {
            Some(name) => writeln!(f, "{margin}--> {name}:{number}:{column}")?,
            None => writeln!(f, "{margin}--> line {number}, column {column}")?,
        }
        write!(f, "{margin} |")?;
        if let Some(span) = &self.opener
            && span.start < line_around(self.bytes, shown).start
            && shown_number > 1
        {
            self.write_span(f, &margin, span.clone(), ("-", OPENER_LABEL))?;
        }
        self.write_span(f, &margin, shown..self.span.end, ("^", &self.label))
    }
}
