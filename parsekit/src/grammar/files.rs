//! Reads a grammar and its imports from disk or from memory.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use parsekit_core::notation::Lookup;
use parsekit_core::pipeline;
use parsekit_core::source::{Format, Loader, SourceFile, SourceMap, without_dots};

use super::{Diagnostic, DiagnosticKind, Grammar, GrammarError, Limits, Span};

/// The files that a grammar and its `%import`s are read from.
///
/// ```
/// use parsekit::grammar::Files;
///
/// let grammar = Files::in_memory()
///     .with_file("list.pk", r#"%import "parts/item.pk"; List -> $(Item),*;"#)
///     .with_file("parts/item.pk", "Item -> yes | no;")
///     .read("list.pk")?;
/// assert!(parsekit::Parser::new(&grammar)?.parse("yes, no").is_ok());
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Files {
    store: Store,
    limits: Limits,
}

/// Apart from [`Files`], so that the loader's methods are no part of the public interface.
#[derive(Clone, Debug)]
struct Store {
    uses_disk: bool,
    /// A later text hides an earlier one with the same path.
    texts: Vec<(PathBuf, String)>,
}

impl Files {
    /// The files on disk, which must be UTF-8. A grammar can import any file that the program may
    /// read, and errors quote from it; so read a grammar that you do not trust
    /// [in memory](Self::in_memory).
    ///
    /// ```
    /// let error = parsekit::grammar::Files::on_disk().read("missing.pk").unwrap_err();
    /// assert!(error.to_string().starts_with("cannot read `missing.pk`"));
    /// ```
    pub fn on_disk() -> Self {
        Self { store: Store { uses_disk: true, texts: Vec::new() }, limits: Limits::default() }
    }

    /// No files but those that [`with_file`](Self::with_file) adds. The disk is never read.
    ///
    /// ```
    /// assert!(parsekit::grammar::Files::in_memory().read("Cargo.toml").is_err());
    /// ```
    pub fn in_memory() -> Self {
        Self { store: Store { uses_disk: false, texts: Vec::new() }, limits: Limits::default() }
    }

    /// Adds a file. It hides any other with this path, as an editor's unsaved text does.
    ///
    /// ```
    /// let files = parsekit::grammar::Files::on_disk().with_file("draft.pk", "S -> a;");
    /// assert_eq!(files.read("./draft.pk")?.to_string(), "S -> a;\n");
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn with_file(mut self, path: impl AsRef<Path>, text: impl Into<String>) -> Self {
        self.store.texts.push((self.store.canonical(path.as_ref()), text.into()));
        self
    }

    /// Sets the limits. A `%limit` in the grammar overrides them.
    ///
    /// ```
    /// use parsekit::grammar::{Files, Limit, Limits};
    ///
    /// let files = Files::in_memory().with_file("g.pk", "S -> a | b | c;");
    /// let limits = Limits::default().with(Limit::Productions, 2);
    /// assert!(files.with_limits(limits).read("g.pk").is_err());
    /// ```
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Reads the grammar at `path` with all that it imports. A `.y` or `.yy` file is read as Bison.
    ///
    /// ```
    /// let files = parsekit::grammar::Files::in_memory().with_file("g.pk", "S -> Missing;");
    /// let error = files.read("g.pk").unwrap_err();
    /// assert!(error.to_string().starts_with("g.pk, line 1, column 6: `Missing`"));
    /// ```
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Grammar, GrammarError> {
        let path = path.as_ref();
        let file = self.store.load(path, &path.to_string_lossy()).map_err(|message| {
            let error = Diagnostic::error(DiagnosticKind::Import, Span::default(), message);
            GrammarError::new(vec![error], SourceMap::default())
        })?;
        let format = Format::of_path(path).unwrap_or(Format::Notation);
        let lookup = Lookup::Beside(&self.store, path);
        pipeline::read(&file, format, self.limits.clone(), None, lookup).0.grammar
    }
}

impl Store {
    fn text(&self, path: &Path) -> Option<&str> {
        let path = self.canonical(path);
        self.texts.iter().rfind(|(known, _)| *known == path).map(|(_, text)| &**text)
    }
}

impl Loader for Store {
    type Error = String;

    fn load(&self, path: &Path, name: &str) -> Result<Arc<SourceFile>, String> {
        match self.text(path) {
            Some(text) => Ok(SourceFile::new(name, text)),
            None if self.uses_disk => SourceFile::of_utf8(name, std::fs::read(path)),
            None => Err(format!("there is no file `{name}`")),
        }
    }

    fn is_file(&self, path: &Path) -> bool {
        self.text(path).is_some() || (self.uses_disk && path.is_file())
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        if !self.uses_disk {
            return without_dots(path);
        }
        // A file in memory need not be on the disk, but the folders above it may be links.
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let real = path.ancestors().find_map(|above| {
            Some(above.canonicalize().ok()?.join(path.strip_prefix(above).ok()?))
        });
        without_dots(&real.unwrap_or(path))
    }

    fn package_folder(&self, _source: Option<&Path>) -> Option<PathBuf> {
        None
    }
}
