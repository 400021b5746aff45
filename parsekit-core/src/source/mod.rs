//! The files that a grammar is read from, and places in them.
//!
//! A [`Span`] is a range of bytes in one file of a [`SourceMap`]. A [`SourceFile`] turns offsets
//! into lines and columns. Core opens no file: a [`Loader`] does that for it.

mod file;
mod loader;
mod span;

use std::sync::Arc;

pub use file::{Format, SourceFile};
pub use loader::Loader;
pub use parsekit_formats::lines::Position;
pub use span::{FileId, Span};

/// The files of one grammar. A grammar that a builder made has none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SourceMap {
    files: Vec<Arc<SourceFile>>,
}

impl SourceMap {
    /// Adds a file. The first one gets the id [`FileId::MAIN`].
    pub fn add(&mut self, file: Arc<SourceFile>) -> FileId {
        self.files.push(file);
        FileId(self.files.len() - 1)
    }

    /// The file with this id.
    pub fn file(&self, id: FileId) -> Option<&Arc<SourceFile>> {
        self.files.get(id.0)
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
