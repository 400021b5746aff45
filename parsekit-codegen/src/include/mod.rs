//! `%include "file";`: a grammar from a file.

mod find;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use parsekit_core::grammar::Grammar;
use parsekit_core::notation::outline::Outline;
use parsekit_core::notation::{Include, Reading};
use parsekit_core::pipeline;
use parsekit_core::source::{Format, Loader, SourceMap};
use quote::quote;

use crate::api::{Api, Wrapper};
use crate::source::Source;
use crate::source::trees::spelling;
use crate::values::Signature;
use crate::{Expansion, Options};
use find::Disk;

/// A grammar file that has been read.
struct File {
    source: Source,
    outline: Outline,
    grammar: Result<Grammar, GrammarError>,
}

pub(crate) fn expand(
    wrapper: Wrapper,
    outer: &Source,
    outer_outline: &Outline,
    include: &Include,
    options: Options,
) -> Expansion {
    let ([span, _], name) = (outer.ends(include.span), &include.path);
    let read = |path: &Path| File::read(path, include, span);
    let found = match candidates(name, span, outer, outer_outline).as_deref() {
        Some([]) => Err(format!(
            "there is no file `{name}`, neither beside this source file nor beside `Cargo.toml`"
        )),
        Some([path]) => read(path).map(|file| (std::path::absolute(path), file)),
        paths => {
            let files = paths.unwrap_or_default().iter().filter_map(|path| read(path).ok());
            return expand_untyped(&wrapper, outer, outer_outline, files.collect());
        }
    };
    let (path, File { source, outline, grammar }) = match found {
        Ok(found) => found,
        Err(message) => {
            let error = Diagnostic::error(DiagnosticKind::Syntax, include.span, message);
            let error = GrammarError::new(vec![error], SourceMap::default());
            return crate::expand(&wrapper, outer, outer_outline, Err(error), options);
        }
    };
    let wrapper = wrapper.or_from(&outline.code, &source);
    let mut expansion = crate::expand(&wrapper, &source, &outline, grammar, options);
    // This is what makes the compiler rebuild when the file changes.
    let tracked = path.iter().map(|path| path.to_string_lossy());
    expansion.tokens.extend(quote!(#(const _: &[u8] = ::core::include_bytes!(#tracked);)*));
    expansion
}

/// The files that the name may mean; `None` if there is no telling. The compiler has at most one.
fn candidates(
    name: &str,
    span: proc_macro2::Span,
    outer: &Source,
    outline: &Outline,
) -> Option<Vec<PathBuf>> {
    let source_file = span.local_file();
    if source_file.is_some() || !outer.is_in_editor() {
        return Some(Disk.find_included(name, source_file.as_deref()).into_iter().collect());
    }
    let quoted = format!("\"{name}\"").split_whitespace().collect();
    let module = outline.code.module.as_ref().map(|module| spelling(&outer.code(module.name)));
    let clues = [quoted, "%include".to_owned()].into_iter();
    find::in_package(
        name,
        &clues.chain(module.map(|name| format!("mod{name};"))).collect::<Vec<_>>(),
    )
}

/// For an editor that cannot tell which file is meant: the names that any of the `files` gives.
fn expand_untyped(
    wrapper: &Wrapper,
    outer: &Source,
    outer_outline: &Outline,
    files: Vec<File>,
) -> Expansion {
    let mut modules: BTreeMap<String, (Wrapper, Outline)> = BTreeMap::new();
    if files.is_empty() {
        modules.insert(String::new(), (wrapper.clone(), outer_outline.clone()));
    }
    for File { source, outline, .. } in files {
        let wrapper = wrapper.clone().or_from(&outline.code, &source);
        let (_, all) =
            modules.entry(wrapper.module_name()).or_insert((wrapper, outer_outline.clone()));
        all.starts.extend(outline.starts);
        all.rules.extend(outline.rules);
        all.terminals.extend(outline.terminals);
    }
    let signature = Signature::new(outer_outline, outer);
    let items = modules.values().map(|(wrapper, outline)| {
        wrapper.wrap(Api::new(wrapper, outline, &signature).untyped_items())
    });
    Expansion { tokens: items.collect(), warnings: Vec::new() }
}

impl File {
    /// `place` is that of the `%include`, where the compiler shows the file's errors.
    fn read(path: &Path, include: &Include, place: proc_macro2::Span) -> Result<Self, String> {
        let file = Disk.load(path, &include.path)?;
        let format = Format::of_path(path).unwrap_or(Format::Notation);
        let (Reading { sources, outline, grammar, .. }, _) =
            pipeline::read(&file, format, include.limits.clone(), include.algorithm);
        Ok(Self { source: Source::of_files(sources, Some(place)), outline, grammar })
    }
}
