//! Reads a macro call, and the files that it includes or imports.

mod find;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, Span};
use parsekit_core::grammar::Grammar;
use parsekit_core::notation::token::{Token, TokenKind};
use parsekit_core::notation::{Include, Lookup, Reading, read_macro};
use parsekit_core::pipeline;
use parsekit_core::source::{Format, Loader};
use proc_macro2::TokenStream;

use crate::api::{Api, Wrapper};
use crate::generate::{Expansion, Generator, Options};
use crate::source::Source;
use crate::values::Signature;
use find::Disk;

/// Expands the macro call that holds `grammar`. `runtime` is the path of the `parsekit` crate.
pub(crate) fn expand_call(
    runtime: TokenStream,
    grammar: TokenStream,
    options: Options,
) -> Expansion {
    let (source, file, tokens) = Source::of_tokens(grammar);
    let (disk, is_unsure) = (&Disk::default(), Cell::new(false));
    let find = |name: &str, span| {
        let paths = candidates(&source, &tokens, name, span);
        is_unsure.set(is_unsure.get() || paths.as_ref().is_none_or(|paths| paths.len() > 1));
        paths?.into_iter().next()
    };
    let Reading { sources, outline, grammar, include } =
        read_macro(&file, &tokens, Lookup::FromCall(disk, &find));
    let source = source.with_files(sources);
    let wrapper = Wrapper::new(runtime, &outline.code, &source);
    let call = Generator { wrapper, source, outline, options };
    let mut expansion = match include {
        Some(include) => expand_included(&call, &tokens, &include, disk),
        None if is_unsure.get() => expand_untyped(&call, Vec::new()),
        None => call.expand(grammar),
    };
    expansion.tokens.extend(disk.dependencies());
    expansion
}

/// Expands a `call` whose whole grammar is in the file that `include` names.
fn expand_included(
    call: &Generator,
    tokens: &[Token],
    include: &Include,
    disk: &Disk,
) -> Expansion {
    let read = |path: &PathBuf| read(call, include, path, disk);
    let expansion = match candidates(&call.source, tokens, &include.path, include.span).as_deref() {
        Some([]) => Err(format!(
            "there is no file `{}`, neither beside this source file nor beside `Cargo.toml`",
            include.path
        )),
        Some([path]) => read(path).map(|(file, grammar)| file.expand(grammar)),
        paths => {
            let files = paths.unwrap_or_default().iter().filter_map(|path| read(path).ok());
            Ok(expand_untyped(call, files.map(|(file, _)| file).collect()))
        }
    };
    expansion.unwrap_or_else(|message| {
        let error = Diagnostic::error(DiagnosticKind::Import, include.span, message);
        Expansion { tokens: call.errors_and_stubs(&[error]), warnings: Vec::new() }
    })
}

/// Reads the grammar at `path`. The settings of the macro `call` win over those of the file.
fn read(
    call: &Generator,
    include: &Include,
    path: &Path,
    disk: &Disk,
) -> Result<(Generator, Result<Grammar, GrammarError>), String> {
    let file = disk.load(path, &include.path)?;
    let format = Format::of_path(path).unwrap_or(Format::Notation);
    let (limits, lookup) = (include.limits.clone(), Lookup::Beside(disk, path));
    let (Reading { sources, outline, grammar, .. }, _) =
        pipeline::read(&file, format, limits, include.algorithm, lookup);
    let source = Source::of_files(sources, Some(call.source.ends(include.span)[0]));
    let wrapper = call.wrapper.clone().or_from(&outline.code, &source);
    Ok((Generator { wrapper, source, outline, options: call.options }, grammar))
}

/// The files that the path `name`, at `span` of the call with these `tokens`, may mean; `None` if
/// there is no telling. Only in an editor can there be several.
fn candidates(call: &Source, tokens: &[Token], name: &str, span: Span) -> Option<Vec<PathBuf>> {
    let source_file = call.ends(span)[0].local_file();
    if source_file.is_some() || !call.is_in_editor() {
        return Some(Vec::from_iter(Disk::default().find_included(name, source_file.as_deref())));
    }
    let mut clues = vec![format!("\"{name}\"").split_whitespace().collect()];
    let mut module = None;
    for pair in tokens.windows(2) {
        match (&pair[0].kind, &pair[1].kind) {
            (TokenKind::Word(directive), _) if pair[1].span == span => {
                clues.push(format!("%{directive}"))
            }
            (TokenKind::Word(word), TokenKind::Word(name)) if word == "mod" => {
                module = module.or(Some(format!("mod{name};")));
            }
            _ => {}
        }
    }
    clues.extend(module);
    find::in_package(name, &clues)
}

/// For an editor that cannot tell which file is meant: the names that any of the `files` gives.
fn expand_untyped(call: &Generator, files: Vec<Generator>) -> Expansion {
    let mut modules = BTreeMap::new();
    for Generator { wrapper, outline, .. } in files {
        let (_, all) =
            modules.entry(wrapper.module_name()).or_insert((wrapper, call.outline.clone()));
        all.starts.extend(outline.starts);
        all.rules.extend(outline.rules);
        all.terminals.extend(outline.terminals);
    }
    if modules.is_empty() {
        modules.insert(String::new(), (call.wrapper.clone(), call.outline.clone()));
    }
    let signature = &Signature::new(&call.outline, &call.source);
    let items = modules.values().map(|(wrapper, outline)| {
        wrapper.wrap(Api { wrapper, outline, signature, parser: None }.untyped_items())
    });
    Expansion { tokens: items.collect(), warnings: Vec::new() }
}
