//! A decoded file, and places in it.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

/// What messages quote, and what their offsets index.
pub struct SourceFile {
    pub name: String,
    pub text: String,
    line_starts: OnceCell<Vec<usize>>,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: String) -> Rc<Self> {
        Rc::new(Self { name: name.into(), text, line_starts: OnceCell::new() })
    }

    /// A file that need not be UTF-8: each stray byte shows as `?`, which keeps the offsets.
    pub fn of_bytes(name: impl Into<String>, bytes: &[u8]) -> Rc<Self> {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text.extend(chunk.invalid().iter().map(|_| '?'));
        }
        Self::new(name, text)
    }

    /// Whether the byte is the last of a line end: LF, CRLF or a lone CR.
    pub fn ends_line(&self, at: usize) -> bool {
        let rest = &self.text.as_bytes()[at..];
        rest.starts_with(b"\n") || (rest.starts_with(b"\r") && !rest.starts_with(b"\r\n"))
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let ends = (0..self.text.len()).filter(|&at| self.ends_line(at));
            [0].into_iter().chain(ends.map(|at| at + 1)).collect()
        })
    }

    fn line_index(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start <= offset) - 1
    }

    /// The span, inside the text and widened to whole characters.
    pub fn clamp(&self, span: &Range<usize>) -> Range<usize> {
        let is_boundary = |at: &usize| self.text.is_char_boundary(*at);
        let start = (0..=span.start.min(self.text.len())).rfind(is_boundary).unwrap_or(0);
        start..(span.end.max(start)..self.text.len()).find(is_boundary).unwrap_or(self.text.len())
    }

    /// The line, and the column in characters, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let offset = self.clamp(&(offset..offset)).start;
        let line = self.line_index(offset);
        (line + 1, self.text[self.line_starts()[line]..offset].chars().count() + 1)
    }

    /// The [`position`](Self::position) of each of ascending offsets, in one pass over the text.
    pub fn positions(&self, offsets: impl Iterator<Item = usize>) -> Vec<(usize, usize)> {
        let (mut at, mut line, mut column) = (0, 1, 1);
        let advance = |offset: usize| {
            let offset = self.clamp(&(offset..offset)).start.max(at);
            for (index, _) in self.text[at..offset].char_indices() {
                (line, column) =
                    if self.ends_line(at + index) { (line + 1, 1) } else { (line, column + 1) };
            }
            at = offset;
            (line, column)
        };
        offsets.map(advance).collect()
    }

    /// The whole lines that a span touches; past the last line end, the last line too.
    pub fn lines_around(&self, span: &Range<usize>) -> Range<usize> {
        let (span, starts) = (self.clamp(span), self.line_starts());
        let first = self.line_index(span.start.min(self.text.len().saturating_sub(1)));
        starts[first]..starts.get(self.line_index(span.end) + 1).copied().unwrap_or(self.text.len())
    }
}

/// Leads from offsets in an edited text back to the file.
#[derive(Default)]
pub struct Edits {
    /// Ascending offsets, in the edited text, of single bytes that the file lacks.
    pub inserted: Vec<usize>,
    /// Ascending offsets, in the edited text, of bytes before which the file has one more.
    pub removed: Vec<usize>,
}

impl Edits {
    pub fn original(&self, span: Range<usize>) -> Range<usize> {
        let before = |places: &[usize], offset| places.partition_point(|&at| at < offset);
        let back = |offset| offset + before(&self.removed, offset) - before(&self.inserted, offset);
        back(span.start)..back(span.end)
    }
}
