//! One file's text, with an index of its lines.

use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use parsekit_formats::lines::{self, Position};

/// What a grammar is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// parsekit's notation, as in `.pk` files.
    Notation,
    /// Yacc's or Bison's notation.
    Bison,
    /// The tokens of a `grammar!` call. A macro is not given its text, so the tokens are written
    /// out to make one. Its lines and columns are not those that the user sees.
    MacroCall,
}

impl Format {
    /// The format that a file's extension stands for, if any.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "y" | "yy" => Some(Self::Bison),
            "pk" | "rs" => Some(Self::Notation),
            _ => None,
        }
    }
}

/// A text with the name that messages give it.
#[derive(Debug, Eq)]
pub struct SourceFile {
    name: String,
    text: String,
    /// Found on first use, since only messages need them.
    line_starts: OnceLock<Vec<usize>>,
}

impl SourceFile {
    /// A file, shared between the grammar and its errors. The name is empty for a bare text.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: text.into(), line_starts: OnceLock::new() })
    }

    /// A file from its bytes. The error says on which line they are not UTF-8.
    pub fn of_utf8(name: &str, bytes: std::io::Result<Vec<u8>>) -> Result<Arc<Self>, String> {
        let bytes = bytes.map_err(|error| format!("cannot read `{name}`: {error}"))?;
        let text = String::from_utf8(bytes).map_err(|error| {
            let line = Position::of(error.as_bytes(), error.utf8_error().valid_up_to()).line;
            format!(
                "`{name}` is not UTF-8 on line {line}; save it in that encoding, as Rust source is"
            )
        })?;
        Ok(Self::new(name, text))
    }

    /// The name that messages give the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        let (bytes, offset) = (self.text.as_bytes(), self.clamp(&(offset..offset)).start);
        let index = self.line_index(offset);
        // Counting from the line end before keeps a later byte-order mark from passing for the first.
        let start = self.line_starts()[index].saturating_sub(1);
        Position { line: index + 1, ..Position::of(&bytes[start..], offset - start) }
    }

    /// The range, cut to fit the text and widened to whole characters.
    pub fn clamp(&self, range: &Range<usize>) -> Range<usize> {
        let (length, is_boundary) = (self.text.len(), |at: &usize| self.text.is_char_boundary(*at));
        let start = (0..=range.start.min(length)).rfind(is_boundary).unwrap_or(0);
        start..(range.end.max(start)..length).find(is_boundary).unwrap_or(length)
    }

    /// The whole lines that a range touches, with their line ends. A range at the very end of the
    /// text touches the last line that is not empty.
    pub fn lines_around(&self, range: &Range<usize>) -> Range<usize> {
        let (range, starts) = (self.clamp(range), self.line_starts());
        let first = self.line_index(range.start.min(self.text.len().saturating_sub(1)));
        let after_last = starts.get(self.line_index(range.end) + 1);
        starts[first]..after_last.copied().unwrap_or(self.text.len())
    }

    fn line_index(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset) - 1
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let ends =
                (0..self.text.len()).filter(|&at| lines::ends_line(self.text.as_bytes(), at));
            [0].into_iter().chain(ends.map(|at| at + 1)).collect()
        })
    }
}

/// Ignores whether the lines have been indexed yet.
impl PartialEq for SourceFile {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.text == other.text
    }
}
