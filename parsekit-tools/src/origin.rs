//! The file that a grammar or an input came from, and the way from offsets back into that file.

use std::ops::Range;
use std::sync::Arc;

use parsekit::grammar::{Diagnostic, Limit, Span};
use parsekit_core::source::{FileId, SourceFile, SourceMap};

use crate::problem::{Label, Problem, kind_name};

/// A file, and how the text that was read differs from it: the compact form of a grammar gains
/// spaces, and an input loses its carriage returns.
pub struct TextOrigin {
    /// What messages quote.
    pub file: Arc<SourceFile>,
    /// Ascending offsets, in the text that was read, of single bytes that the file lacks.
    pub inserted: Vec<usize>,
    /// Ascending offsets, in the text that was read, before which the file has one more byte.
    pub removed: Vec<usize>,
    /// For a grammar, all its files. Those that it imports were read just as they are.
    pub sources: SourceMap,
}

impl TextOrigin {
    /// For a text that was read just as the file has it.
    pub fn new(file: Arc<SourceFile>) -> Self {
        Self { file, inserted: Vec::new(), removed: Vec::new(), sources: SourceMap::default() }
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

    /// The file that a grammar's span is in, and where it lies there.
    fn locate(&self, span: Span) -> (&Arc<SourceFile>, Range<usize>) {
        match self.sources.file(span.file()).filter(|_| span.file() != FileId::MAIN) {
            Some(imported) => (imported, span.range()),
            None => (&self.file, self.place(span.range())),
        }
    }

    pub(crate) fn problem(&self, diagnostic: &Diagnostic) -> Problem {
        let labels = diagnostic.labels().iter().map(|label| {
            let (file, span) = self.locate(label.span());
            Label { file: Arc::clone(file), span, message: label.message().to_owned() }
        });
        let (file, span) = self.locate(diagnostic.span());
        Problem {
            is_error: diagnostic.is_error(),
            span: Some(span),
            labels: labels.collect(),
            notes: diagnostic.notes().to_vec(),
            help: diagnostic.help().map(with_limit_option),
            ..Problem::error(file, &kind_name(diagnostic.kind()), diagnostic.message())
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
