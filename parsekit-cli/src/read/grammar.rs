//! From a path to a grammar, whatever the kind of file.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;
use parsekit::{Grammar, GrammarError, bison};
use parsekit_core::notation::{Include, Lookup};
use parsekit_core::pipeline;
use parsekit_core::source::{Format, Loader, SourceFile};
use parsekit_tools::origin::TextOrigin;
use parsekit_tools::problem::Problem;

use super::decode::{decode, file_name, read_bytes, with_line_feeds};
use super::{compact, rust};
use crate::args::GrammarArgs;
use crate::failure::{Failure, Outcome};

/// A grammar with the files that its messages point into.
pub struct GrammarFile {
    /// It has the algorithm that the command line chose.
    pub grammar: Grammar,
    /// For a Bison file, its translation.
    pub import: Option<bison::Import>,
    pub origin: TextOrigin,
    /// Set if the file has bytes that cannot be decoded, but only in comments or in Rust. Only a
    /// command that writes that Rust has to report this error.
    pub stray_bytes: Option<Problem>,
}

impl GrammarArgs {
    pub fn read(&self) -> Outcome<GrammarFile> {
        self.read_path(&self.grammar, None)
    }

    /// As [`read`](Self::read), for a command that cannot use the classic parsers.
    pub fn read_for_table(&self) -> Outcome<GrammarFile> {
        let Some(choice) = self.algorithm.filter(|choice| choice.algorithm().is_none()) else {
            return self.read();
        };
        let needs = "this command needs an LL(1) or LR algorithm";
        Err(Failure::usage(format!("{needs}; `{}` is for `parsekit parse`", choice.name())))
    }

    /// `include` is the `%include` that led to this file, if one did.
    fn read_path(&self, path: &Path, include: Option<&Include>) -> Outcome<GrammarFile> {
        let disk = Disk { encoding: self.encoding, stray_bytes: Cell::new(None) };
        let read = self.read_on(&disk, path, include);
        let Some(problem) = disk.stray_bytes.take() else { return read };
        // Old grammars have their authors' names in comments, where the code page does not matter.
        match read {
            Ok(read) if !read.grammar.to_string().contains(char::REPLACEMENT_CHARACTER) => {
                Ok(GrammarFile { stray_bytes: Some(problem), ..read })
            }
            _ => Err(Failure::Grammar(vec![problem])),
        }
    }

    /// As [`read_path`](Self::read_path), with the loader `disk`.
    fn read_on(&self, disk: &Disk, path: &Path, include: Option<&Include>) -> Outcome<GrammarFile> {
        let file = disk.decode(&file_name(path), &read_bytes(path)?);
        let is_rust = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("rs"));
        if self.select.is_some() && !is_rust && include.is_none() {
            return Err(Failure::usage("`--select` chooses among the grammars of a .rs file"));
        }
        let format = Format::of_path(path).unwrap_or_else(|| guess_format(file.text()));
        let (text, inserted) = match format {
            _ if is_rust => (rust::extract(&file, self.select.as_deref())?, Vec::new()),
            Format::Notation if self.compact => compact::insert_spaces(file.text()),
            _ => (file.text().to_owned(), Vec::new()),
        };
        let limits = include.map(|include| include.limits.clone()).unwrap_or_default();
        let limits = self.limits.iter().fold(limits, |all, &(limit, n)| all.with(limit, n));
        let algorithm = self.algorithm.and_then(|it| it.algorithm()).or_else(|| include?.algorithm);
        let find = |name: &str, _| disk.find_included(name, Some(path));
        let is_call = is_rust && include.is_none();
        let lookup =
            if is_call { Lookup::FromCall(disk, &find) } else { Lookup::Beside(disk, path) };
        let (reading, import) =
            pipeline::read(&SourceFile::new(file.name(), text), format, limits, algorithm, lookup);
        if let Some(include) = reading.include {
            let Include { path: name, span, .. } = &include;
            let message =
                format!("there is no file `{name}` beside this one or beside `Cargo.toml`");
            let missing = vec![Problem::error(&file, "include", message).at(span.range())];
            let found = disk.find_included(name, Some(path)).ok_or(Failure::Grammar(missing))?;
            return self.read_path(&found, Some(&include));
        }
        let origin = TextOrigin { inserted, sources: reading.sources, ..TextOrigin::new(file) };
        match reading.grammar {
            Ok(grammar) => Ok(GrammarFile { grammar, import, origin, stray_bytes: None }),
            Err(error) => Err(Failure::Grammar(origin.problems(error.diagnostics()))),
        }
    }
}

impl GrammarFile {
    /// The value, or else a failure that shows the error in this file.
    pub fn or_fail<T>(&self, result: Result<T, GrammarError>) -> Outcome<T> {
        result.map_err(|error| Failure::Grammar(self.origin.problems(error.diagnostics())))
    }

    /// A failure about the grammar as a whole. `kind` names it in JSON.
    pub fn failure(&self, kind: &str, message: String) -> Failure {
        Failure::Grammar(vec![Problem::error(&self.origin.file, kind, message)])
    }
}

/// For standard input and unknown extensions: only a Bison file has a line that is just `%%`.
fn guess_format(text: &str) -> Format {
    if text.lines().any(|line| line.trim_end() == "%%") { Format::Bison } else { Format::Notation }
}

/// Loads grammar files, in any encoding.
struct Disk {
    encoding: Option<&'static Encoding>,
    /// Set if a file could not be decoded. It is then loaded with `\u{fffd}` for the bad bytes.
    stray_bytes: Cell<Option<Problem>>,
}

impl Disk {
    fn decode(&self, name: &str, bytes: &[u8]) -> Arc<SourceFile> {
        let text = decode(name, bytes, self.encoding).unwrap_or_else(|problem| {
            self.stray_bytes.set(Some(*problem));
            String::from_utf8_lossy(bytes).into_owned()
        });
        SourceFile::new(name, with_line_feeds(text))
    }
}

impl Loader for Disk {
    type Error = String;

    fn load(&self, path: &Path, name: &str) -> Result<Arc<SourceFile>, String> {
        let bytes =
            std::fs::read(path).map_err(|error| format!("cannot read `{name}`: {error}"))?;
        Ok(self.decode(name, &bytes))
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn package_folder(&self, source: Option<&Path>) -> Option<PathBuf> {
        let absolute = std::path::absolute(source?).unwrap_or_default();
        let mut folders = source?.ancestors().chain(absolute.ancestors());
        folders.find(|folder| folder.join("Cargo.toml").is_file()).map(Path::to_owned)
    }
}
