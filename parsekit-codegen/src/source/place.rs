//! Where the macro's tokens stand, as far as the compiler or an editor tells.

use std::collections::HashMap;
use std::path::PathBuf;

use proc_macro2::Span;

/// A point in the source. Two tokens touch if one ends at the point where the other starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Point {
    /// Only the compiler tells the line.
    pub line: Option<usize>,
    /// In an editor, the piece of source that `offset` counts from, such as one macro call.
    anchor: Option<String>,
    /// The column in the line, or else the byte offset from the anchor.
    offset: usize,
}

/// The start and the end of a token, if they are known.
pub(super) fn extent(span: Span) -> Option<[Point; 2]> {
    let ends = [span.start(), span.end()];
    if ends[0] != ends[1] {
        return Some(ends.map(|at| Point { line: Some(at.line), anchor: None, offset: at.column }));
    }
    described_extent(&format!("{span:?}"))
}

/// By default rust-analyzer gives every token the same line and column, but it describes a span as
/// `SpanData { range: 4..7, anchor: ..., ctx: ... }`. No interface promises that, so the macro also
/// works without it, by [guessing](parsekit_core::notation::guess).
fn described_extent(description: &str) -> Option<[Point; 2]> {
    let (range, rest) = description.split_once("range: ")?.1.split_once(", anchor: ")?;
    let (anchor, _) = rest.split_once(", ctx: ")?;
    let (start, end) = range.split_once("..")?;
    let offsets = [start.parse().ok()?, end.parse().ok()?];
    let point = |offset| Point { line: None, anchor: Some(anchor.to_owned()), offset };
    (offsets[0] < offsets[1]).then(|| offsets.map(point))
}

/// The lines of the source files, since a macro is not given their comments.
#[derive(Default)]
pub(super) struct SourceLines(HashMap<PathBuf, Vec<String>>);

impl SourceLines {
    /// The `//` comment that directly follows a token on its line.
    pub fn comment_after(&mut self, token: Span) -> Option<String> {
        let lines = self.0.entry(token.local_file()?).or_insert_with_key(|path| {
            std::fs::read_to_string(path).unwrap_or_default().lines().map(str::to_owned).collect()
        });
        let line = lines.get(token.end().line.checked_sub(1)?)?;
        let (before, after) = line.split_at(line.char_indices().nth(token.end().column)?.0);
        let comment = Some(after.trim_start()).filter(|after| after.starts_with("//"))?;
        // The lines of a doctest are not those of its file.
        before.ends_with(token.source_text()?.lines().last()?).then(|| comment.to_owned())
    }
}
