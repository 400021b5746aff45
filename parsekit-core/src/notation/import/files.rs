//! Follows the imports from file to file, and parses each.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::{Part, builtin, report};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::notation::ast::{Import, ImportKind};
use crate::notation::parse::{self, Surroundings};
use crate::notation::token::Token;
use crate::notation::tokenize::tokenize;
use crate::source::{FileId, Format, Loader, SourceFile, SourceMap, without_dots};

/// It bounds the recursion from file to file.
const DEEPEST_IMPORTS: usize = 64;
/// Files that each import the next under two names would double without end.
const MOST_PARTS: usize = 1000;

/// How the main file's imports are found.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Lookup<'a> {
    /// The grammar is a bare text, so it can import only built-in tokens.
    Nowhere,
    /// The grammar is the file at this path.
    Beside(&'a dyn Loader<Error = String>, &'a Path),
    /// The grammar is a macro call. The function finds the path that stands at a span of it.
    FromCall(&'a dyn Loader<Error = String>, &'a dyn Fn(&str, Span) -> Option<PathBuf>),
}

/// Where a file is.
#[derive(Clone)]
struct Location {
    /// For messages: as close to what the user wrote as still leads to the file.
    path: PathBuf,
    /// The same by whatever path the file is reached.
    canonical: PathBuf,
}

struct File {
    id: FileId,
    /// `None` for built-in tokens, and for a main file that has no path.
    location: Option<Location>,
    tokens: Vec<Token>,
    imports: Vec<Import>,
    parameterised: Vec<String>,
}

struct Reader<'a> {
    lookup: Lookup<'a>,
    sources: &'a mut SourceMap,
    /// In the order of their ids.
    files: Vec<Rc<File>>,
    parts: Vec<Part>,
    /// The files whose imports are being followed, the main file first.
    chain: Vec<FileId>,
    errors: Vec<Diagnostic>,
}

/// The parts, each before those that it is the first to import.
pub(super) fn read(
    tokens: &[Token],
    in_macro: bool,
    lookup: Lookup<'_>,
    sources: &mut SourceMap,
) -> (Vec<Part>, Vec<Diagnostic>) {
    let location = match lookup {
        Lookup::Beside(loader, path) => {
            Some(Location { path: path.to_owned(), canonical: loader.canonical(path) })
        }
        _ => None,
    };
    let files = vec![File::new(FileId::MAIN, location, tokens.to_vec(), in_macro)];
    let (parts, chain, errors) = (vec![Part::default()], Vec::new(), Vec::new());
    let mut reader = Reader { lookup, sources, files, parts, chain, errors };
    reader.follow_imports(0);
    reader.parse_parts(in_macro);
    (reader.parts, reader.errors)
}

impl File {
    fn new(id: FileId, location: Option<Location>, tokens: Vec<Token>, in_macro: bool) -> Rc<Self> {
        let imports = parse::find_imports(&tokens, in_macro);
        let parameterised = parse::find_parameterised(&tokens, in_macro);
        Rc::new(Self { id, location, tokens, imports, parameterised })
    }
}

fn refusal(import: &Import, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Import, import.target.span, message)
}

impl Reader<'_> {
    fn follow_imports(&mut self, part: usize) {
        let file = Rc::clone(&self.files[self.parts[part].file.index()]);
        self.chain.push(file.id);
        for import in &file.imports {
            match self.open(&file, import).and_then(|id| self.part(part, import, id)) {
                Ok(imported) => self.parts[part].imports.push(imported),
                Err(error) => report(&mut self.errors, error),
            }
        }
        self.chain.pop();
    }

    /// The part that a line of the part `importer` makes of the `file` that it names.
    fn part(
        &mut self,
        importer: usize,
        import: &Import,
        file: FileId,
    ) -> Result<usize, Diagnostic> {
        if let Some(first) = self.chain.iter().position(|&open| open == file) {
            let name = |&id| format!("`{}`", self.sources.file(id).map_or("", |file| file.name()));
            let names: Vec<_> = self.chain[first..].iter().chain([&file]).map(name).collect();
            let message = format!("the imports form a cycle: {}", names.join(" -> "));
            let help = "remove one: an imported file can use its importer's rules without it";
            return Err(refusal(import, message).with_help(help));
        }
        let importer = &self.parts[importer];
        let alias = import.alias.as_ref().map_or(String::new(), |name| format!("{name}::"));
        let prefix = format!("{}{alias}", importer.prefix);
        let is_same = |part: &Part| part.file == file && part.prefix == prefix;
        if let Some(known) = self.parts.iter().position(is_same) {
            return Ok(known);
        }
        let (route, is_imported) =
            (importer.position(import.target.span), import.kind != ImportKind::Include);
        let is_builtin = import.kind == ImportKind::Builtin;
        self.parts.push(Part { file, prefix, route, is_imported, is_builtin, ..Part::default() });
        let index = self.parts.len() - 1;
        self.follow_imports(index);
        Ok(index)
    }

    /// The file that `import` names in `importer`. Each file is loaded once.
    fn open(&mut self, importer: &File, import: &Import) -> Result<FileId, Diagnostic> {
        self.check_limits(import)?;
        if import.kind == ImportKind::Builtin {
            let name = format!("<{}>", import.target.text);
            let source = SourceFile::new(name, builtin::text(&import.target)?);
            let is_same = |file: &&Rc<File>| self.sources.file(file.id) == Some(&source);
            let known = self.files.iter().find(is_same).map(|file| file.id);
            return Ok(known.unwrap_or_else(|| self.add(source, None, import)));
        }
        let (loader, location) = self.locate(importer, import)?;
        let is_same = |file: &&Rc<File>| {
            file.location.as_ref().is_some_and(|known| known.canonical == location.canonical)
        };
        if let Some(known) = self.files.iter().find(is_same) {
            return Ok(known.id);
        }
        if Format::of_path(&location.path) == Some(Format::Bison) {
            let help = "translate it first, with `parsekit import`";
            return Err(refusal(import, "a Bison file cannot be part of a grammar").with_help(help));
        }
        let source = loader.load(&location.path, &location.path.to_string_lossy());
        let source = source.map_err(|message| refusal(import, message))?;
        Ok(self.add(source, Some(location), import))
    }

    fn check_limits(&self, import: &Import) -> Result<(), Diagnostic> {
        let message = if self.chain.len() > DEEPEST_IMPORTS {
            format!("the imports pass the limit of {DEEPEST_IMPORTS} files inside each other")
        } else if self.parts.len() > MOST_PARTS {
            format!("the grammar passes the limit of {MOST_PARTS} imported files")
        } else {
            return Ok(());
        };
        // Every later import would pass the limit too.
        let first = self.errors.iter().find(|error| error.message() == message).cloned();
        Err(first.unwrap_or(Diagnostic::error(DiagnosticKind::Limit, import.target.span, message)))
    }

    fn locate(
        &self,
        importer: &File,
        import: &Import,
    ) -> Result<(&dyn Loader<Error = String>, Location), Diagnostic> {
        let name = &import.target.text;
        let (loader, written, real) = match (self.lookup, &importer.location) {
            (Lookup::FromCall(loader, find), None) => {
                let missing = format!(
                    "there is no file `{name}`, neither beside this source file nor beside `Cargo.toml`"
                );
                let path = find(name, import.target.span).ok_or(refusal(import, missing))?;
                (loader, path.clone(), path)
            }
            _ if import.kind == ImportKind::Include => {
                let message = "only the macro reads `%include`; give the included file itself";
                let error = Diagnostic::error(DiagnosticKind::Syntax, import.target.span, message);
                return Err(error.with_help("to use another file's rules, write `%import`"));
            }
            (Lookup::Beside(loader, _) | Lookup::FromCall(loader, _), Some(importer)) => {
                // A link's imports are beside the file that it leads to, so that they are the
                // same by every path.
                let beside = |path: &Path| path.parent().unwrap_or(path).join(name);
                (loader, beside(&importer.path), beside(&importer.canonical))
            }
            _ => {
                let message = format!("cannot import `{name}`: this grammar is a text, not a file");
                let help = "read it with `parsekit::grammar::Files`, from disk or from memory";
                return Err(refusal(import, message).with_help(help));
            }
        };
        let (short, canonical) = (without_dots(&written), loader.canonical(&real));
        if !loader.is_file(&real) {
            let note =
                format!("a path is relative to the importing file; this is `{}`", short.display());
            return Err(refusal(import, format!("there is no file `{name}`")).with_note(note));
        }
        let path = if loader.canonical(&short) == canonical { short } else { canonical.clone() };
        Ok((loader, Location { path, canonical }))
    }

    fn add(&mut self, source: Arc<SourceFile>, location: Option<Location>, by: &Import) -> FileId {
        let is_imported = by.kind != ImportKind::Include;
        let id = self.sources.add_named_at(Arc::clone(&source), by.target.span, is_imported);
        self.files.push(File::new(id, location, tokenize(source.text(), id), false));
        id
    }

    /// Parses once all files are known, since each may use the others' rules with parameters.
    fn parse_parts(&mut self, in_macro: bool) {
        let is_complete = self.errors.is_empty();
        let file = |part: &Part| &self.files[part.file.index()];
        let has_syntax = self.parts.iter().any(|part| {
            !part.is_imported
                && parse::has_syntax(&file(part).tokens, in_macro && part.route.is_empty())
        });
        let mut asts = Vec::new();
        for part in &self.parts {
            let has_labels = has_syntax || part.is_imported;
            let mut around = Surroundings { has_labels, ..Surroundings::default() };
            for other in &self.parts {
                let Some(prefix) = other.prefix.strip_prefix(&part.prefix) else { continue };
                around.aliases.extend(prefix.split_once("::").map(|(alias, _)| alias));
                let names = file(other).parameterised.iter();
                around.parameterised.extend(names.map(|name| format!("{prefix}{name}")));
            }
            let is_call = in_macro && part.route.is_empty();
            let (ast, errors) = parse::parse(&file(part).tokens, is_call, &around);
            asts.push(ast);
            // Without a missing file's names, right lines may look wrong.
            for error in errors.into_iter().filter(|_| is_complete) {
                report(&mut self.errors, error);
            }
        }
        self.parts.iter_mut().zip(asts).for_each(|(part, ast)| part.ast = ast);
    }
}
