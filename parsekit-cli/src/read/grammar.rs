//! From a path to a grammar, whatever the kind of file.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use parsekit::grammar::{Diagnostic, Limit, Limits, Span};
use parsekit::{Algorithm, Grammar, GrammarError, bison};
use parsekit_core::notation;

use super::decode::{decode, read_bytes, with_line_feeds};
use super::source::Edits;
use super::{SourceFile, compact, rust};
use crate::args::GrammarArgs;
use crate::failure::{Failure, Outcome};
use crate::problem::{Problem, kind_name};

/// A grammar with the file that its messages point into.
pub struct GrammarFile {
    /// With the algorithm that the command line chose.
    pub grammar: Grammar,
    /// For a Bison file, its translation.
    pub import: Option<bison::Import>,
    pub origin: Origin,
    /// The file is not UTF-8, but only in comments or in code.
    pub stray_bytes: Option<Problem>,
}

pub struct Origin {
    pub file: Rc<SourceFile>,
    edits: Edits,
}

impl GrammarFile {
    pub fn read(args: &GrammarArgs) -> Outcome<Self> {
        let mut read = Self::read_path(&args.grammar, args, Limits::default(), true)?;
        if let Some(algorithm) = args.algorithm.and_then(|method| method.algorithm()) {
            read.grammar = read.grammar.with_algorithm(algorithm);
        }
        Ok(read)
    }

    fn read_path(
        path: &Path,
        args: &GrammarArgs,
        limits: Limits,
        may_include: bool,
    ) -> Outcome<Self> {
        let limits = args.limits.iter().fold(limits, |all, &(limit, n)| all.with(limit, n));
        let (name, bytes) = read_bytes(path)?;
        let read = |text| {
            let file = SourceFile::new(&name, with_line_feeds(text));
            Self::read_text(file, path, args, limits, may_include)
        };
        let problem = match decode(&name, &bytes, args.encoding) {
            Ok(text) => return read(text),
            Err(problem) => *problem,
        };
        // Old grammars have their authors' names in comments, where the code page does not matter.
        match read(String::from_utf8_lossy(&bytes).into_owned()) {
            Ok(read) if !read.grammar.to_string().contains(char::REPLACEMENT_CHARACTER) => {
                Ok(Self { stray_bytes: Some(problem), ..read })
            }
            _ => Err(Failure::Grammar(vec![problem])),
        }
    }

    fn read_text(
        file: Rc<SourceFile>,
        path: &Path,
        args: &GrammarArgs,
        limits: Limits,
        may_include: bool,
    ) -> Outcome<Self> {
        let extension = path.extension().map(|it| it.to_string_lossy().to_ascii_lowercase());
        let is_rust = extension.as_deref() == Some("rs");
        if args.select.is_some() && !is_rust && may_include {
            return Err(Failure::usage("`--select` chooses among the grammars of a .rs file"));
        }
        if is_bison(extension.as_deref(), &file.text) {
            let origin = Origin { file, edits: Edits::default() };
            let import = origin.accept(bison::import_with_limits(&origin.file.text, limits))?;
            return Ok(Self {
                grammar: import.grammar().clone(),
                import: Some(import),
                origin,
                stray_bytes: None,
            });
        }
        let text =
            if is_rust { rust::extract(&file, args.select.as_deref())? } else { file.text.clone() };
        let (text, edits) = if args.compact && !is_rust {
            compact::spread(&text)
        } else {
            (text, Edits::default())
        };
        let origin = Origin { file, edits };
        let reading = notation::read_text(&text, limits);
        match reading.include.filter(|_| is_rust && may_include) {
            Some((include, limits, algorithm)) => {
                let included = origin.find_included(path, &include.path, include.span)?;
                Ok(Self::read_path(&included, args, limits, false)?.with_algorithm(algorithm))
            }
            None => Ok(Self {
                grammar: origin.accept(reading.grammar)?,
                import: None,
                origin,
                stray_bytes: None,
            }),
        }
    }

    fn with_algorithm(self, algorithm: Option<Algorithm>) -> Self {
        let algorithm = algorithm.unwrap_or(self.grammar.algorithm());
        Self { grammar: self.grammar.with_algorithm(algorithm), ..self }
    }

    /// The value, or the failure that shows the error in this file.
    pub fn accept<T>(&self, result: Result<T, GrammarError>) -> Outcome<T> {
        self.origin.accept(result)
    }
}

/// For standard input and unknown extensions, a line that is only `%%` tells.
fn is_bison(extension: Option<&str>, text: &str) -> bool {
    match extension {
        Some("y" | "yy") => true,
        Some("pk" | "rs") => false,
        _ => text.lines().any(|line| line.trim_end() == "%%"),
    }
}

impl Origin {
    fn accept<T>(&self, result: Result<T, GrammarError>) -> Outcome<T> {
        result.map_err(|error| Failure::Grammar(self.problems(error.diagnostics())))
    }

    pub fn problems(&self, diagnostics: &[Diagnostic]) -> Vec<Problem> {
        diagnostics.iter().map(|diagnostic| self.problem(diagnostic)).collect()
    }

    pub fn problem(&self, diagnostic: &Diagnostic) -> Problem {
        let place = |span: Span| self.edits.original(span.range());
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

    /// As the macro does, it looks beside the source file, and then beside `Cargo.toml`.
    fn find_included(&self, source: &Path, included: &str, span: Span) -> Outcome<PathBuf> {
        let absolute = std::path::absolute(source).unwrap_or_default();
        let is_root = |folder: &&Path| folder.join("Cargo.toml").is_file();
        let root = source.ancestors().chain(absolute.ancestors()).find(is_root);
        let mut paths = source.parent().into_iter().chain(root).map(|folder| folder.join(included));
        paths.find(|path| path.is_file()).ok_or_else(|| {
            let message =
                format!("there is no file `{included}` beside this one or beside `Cargo.toml`");
            Failure::Grammar(vec![Problem::error(&self.file, "include", message).at(span.range())])
        })
    }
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
