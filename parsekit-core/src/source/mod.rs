//! The files that a grammar is read from, and places in them.
//!
//! A [`Span`] is a range of bytes in one file of a [`SourceMap`]. A [`SourceFile`] turns offsets
//! into lines and columns. Core opens no file: a [`Loader`] does that for it.

mod file;
mod loader;
mod span;

use std::sync::Arc;

pub use file::{Format, SourceFile};
pub use loader::{Loader, without_dots};
pub use parsekit_formats::lines::Position;
pub use span::{FileId, Span};

/// The files of one grammar. A grammar that a builder made has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    files: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    file: Arc<SourceFile>,
    /// The path in the first `%import` or `%include` that led to the file.
    named_at: Option<Span>,
    is_imported: bool,
}

impl SourceMap {
    /// Adds a file. The first one gets the id [`FileId::MAIN`].
    pub fn add(&mut self, file: Arc<SourceFile>) -> FileId {
        self.files.push(Entry { file, named_at: None, is_imported: false });
        FileId(self.files.len() - 1)
    }

    /// Adds the file that an `%import`, or else an `%include`, names at `span`.
    pub(crate) fn add_named_at(
        &mut self,
        file: Arc<SourceFile>,
        span: Span,
        is_imported: bool,
    ) -> FileId {
        self.files.push(Entry { file, named_at: Some(span), is_imported });
        FileId(self.files.len() - 1)
    }

    /// The file with this id.
    pub fn file(&self, id: FileId) -> Option<&Arc<SourceFile>> {
        self.files.get(id.0).map(|entry| &entry.file)
    }

    /// Whether the span is in a file that an `%import` brought in.
    pub fn is_imported(&self, span: Span) -> bool {
        self.files.get(span.file().0).is_some_and(|entry| entry.is_imported)
    }

    /// The span itself if it is in the main file, and else the import there that leads to it.
    pub fn in_main_file(&self, mut span: Span) -> Span {
        while let Some(import) = self.files.get(span.file().0).and_then(|entry| entry.named_at) {
            span = import;
        }
        span
    }

    /// The name and the text of the file that a span is in.
    pub(crate) fn name_and_text(&self, span: Span) -> Option<(&str, &str)> {
        self.file(span.file()).map(|file| (file.name(), file.text()))
    }

    /// The text that a span covers.
    pub fn text(&self, span: Span) -> Option<&str> {
        self.file(span.file())?.text().get(span.range())
    }

    /// The file that a span is in, and the line and column where the span starts.
    pub fn locate(&self, span: Span) -> Option<(&SourceFile, Position)> {
        let file = self.file(span.file())?;
        Some((file, file.position(span.start())))
    }
}
