//! `%include "file";`: a grammar from a file.

mod find;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use parsekit_core::grammar::{Algorithm, Grammar};
use parsekit_core::limits::Limits;
use parsekit_core::notation::outline::{Include, Outline};
use parsekit_core::notation::read_text;
use quote::quote;

use crate::api::{Api, Wrapper};
use crate::source::trees::spelling;
use crate::source::{IncludedFile, Source};
use crate::values::Signature;
use crate::{Expansion, Options};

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
    (include, limits, algorithm): &(Include, Limits, Option<Algorithm>),
    options: Options,
) -> Expansion {
    let ([span, _], name) = (outer.ends(include.span), &include.path);
    let read = |path: &Path| File::read(path, IncludedFile { name: name.clone(), span }, limits);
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
            let error = GrammarError::new(vec![error], None);
            return crate::expand(&wrapper, outer, outer_outline, Err(error), options);
        }
    };
    let grammar = grammar.map(|grammar| {
        algorithm.map_or_else(|| grammar.clone(), |algorithm| grammar.with_algorithm(algorithm))
    });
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
        return Some(find::from_source(name, source_file.as_deref()).into_iter().collect());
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
    fn read(path: &Path, place: IncludedFile, limits: &Limits) -> Result<Self, String> {
        let text = read_text_file(path, &place.name)?;
        let source = Source::of_text(&text, Some(place));
        if path.extension().is_some_and(|extension| extension == "y" || extension == "yy") {
            let grammar = Grammar::from_bison_with_limits(&text, limits.clone());
            let outline = grammar
                .as_ref()
                .map_or_else(|_| read_text("", Limits::default()).outline, Outline::of_grammar);
            return Ok(Self { source, outline, grammar });
        }
        let reading = read_text(&text, limits.clone());
        Ok(Self { source, outline: reading.outline, grammar: reading.grammar })
    }
}

fn read_text_file(path: &Path, name: &str) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read `{name}`: {error}"))?;
    String::from_utf8(bytes).map_err(|error| {
        let line = 1 + error.as_bytes()[..error.utf8_error().valid_up_to()]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        format!("`{name}` is not UTF-8 on line {line}; save it in that encoding, as Rust source is")
    })
}
