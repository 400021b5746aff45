//! The file that a grammar or an input came from, and the way from offsets back into that file.

use std::ops::Range;
use std::sync::Arc;

use parsekit::grammar::{Diagnostic, Limit, Span};
use parsekit_core::source::SourceFile;

use crate::problem::{Problem, kind_name};

/// A file, and how the text that was read differs from it: the compact form of a grammar gains
/// spaces, and an input loses its carriage returns.
pub struct TextOrigin {
    /// What messages quote.
    pub file: Arc<SourceFile>,
    /// Ascending offsets, in the text that was read, of single bytes that the file lacks.
    pub inserted: Vec<usize>,
    /// Ascending offsets, in the text that was read, before which the file has one more byte.
    pub removed: Vec<usize>,
}

impl TextOrigin {
    /// For a text that was read just as the file has it.
    pub fn new(file: Arc<SourceFile>) -> Self {
        Self { file, inserted: Vec::new(), removed: Vec::new() }
    }

    /// Where a span of the text that was read lies in the file.
    pub fn place(&self, span: Range<usize>) -> Range<usize> {
        let before = |places: &[usize], offset| places.partition_point(|&at| at < offset);
        let back = |offset| offset + before(&self.removed, offset) - before(&self.inserted, offset);
        back(span.start)..back(span.end)
    }

    /// A grammar's diagnostics, placed in the file.
    pub fn problems<'a>(&self, all: impl IntoIterator<Item = &'a Diagnostic>) -> Vec<Problem> {
        all.into_iter().map(|diagnostic| self.problem(diagnostic)).collect()
    }

    pub(crate) fn problem(&self, diagnostic: &Diagnostic) -> Problem {
        let place = |span: Span| self.place(span.range());
        let labels = diagnostic.labels().iter();
        Problem {
            is_error: diagnostic.is_error(),
            span: Some(place(diagnostic.span())),
            labels: labels.map(|label| (place(label.span()), label.message().to_owned())).collect(),
            notes: diagnostic.notes().to_vec(),
            help: diagnostic.help().map(with_limit_option),
            ..Problem::error(&self.file, &kind_name(diagnostic.kind()), diagnostic.message())
        }
    }
}

/// A file that need not be UTF-8. Each stray byte shows as `?`, which keeps the offsets true.
pub fn file_of_bytes(name: &str, bytes: &[u8]) -> Arc<SourceFile> {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|_| '?'));
    }
    SourceFile::new(name, text)
}

/// A Bison file has no place for `%limit`, so the advice to write one also names the option.
fn with_limit_option(help: &str) -> String {
    let setting = help.split_once("`%limit ").and_then(|(_, rest)| rest.split_once(";`"));
    match setting.and_then(|(setting, _)| setting.split_once(' ')) {
        Some((name, value)) if Limit::from_name(name).is_some() => {
            format!("{help} or `--limit {name}={value}`")
        }
        _ => help.to_owned(),
    }
}
