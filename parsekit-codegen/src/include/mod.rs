//! `%include "file";`: a grammar from a file.

mod find;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use parsekit_core::grammar::Grammar;
use parsekit_core::notation::{Include, Reading};
use parsekit_core::pipeline;
use parsekit_core::source::{Format, Loader};
use quote::quote;

use crate::api::Api;
use crate::generate::{Expansion, Generator};
use crate::source::Source;
use crate::source::trees::spelling;
use crate::values::Signature;
use find::Disk;

/// Expands the macro `call`, which holds `include`.
pub(crate) fn expand(call: &Generator, include: &Include) -> Expansion {
    let expansion = match candidates(call, include).as_deref() {
        Some([]) => Err(format!(
            "there is no file `{}`, neither beside this source file nor beside `Cargo.toml`",
            include.path
        )),
        Some([path]) => read(call, include, path).map(|(file, grammar)| {
            let mut expansion = file.expand(grammar);
            // This is what makes the compiler rebuild when the file changes.
            if let Ok(path) = std::path::absolute(path) {
                let path = path.to_string_lossy();
                expansion.tokens.extend(quote!(
                    const _: &[u8] = ::core::include_bytes!(#path);
                ));
            }
            expansion
        }),
        paths => Ok(expand_untyped(call, include, paths.unwrap_or_default())),
    };
    expansion.unwrap_or_else(|message| {
        let error = Diagnostic::error(DiagnosticKind::Syntax, include.span, message);
        Expansion { tokens: call.errors_and_stubs(&[error]), warnings: Vec::new() }
    })
}

/// Reads the grammar at `path`. The settings of the macro `call` win over those of the file.
fn read(
    call: &Generator,
    include: &Include,
    path: &Path,
) -> Result<(Generator, Result<Grammar, GrammarError>), String> {
    let file = Disk.load(path, &include.path)?;
    let format = Format::of_path(path).unwrap_or(Format::Notation);
    let (Reading { sources, outline, grammar, .. }, _) =
        pipeline::read(&file, format, include.limits.clone(), include.algorithm);
    let source = Source::of_files(sources, Some(call.source.ends(include.span)[0]));
    let wrapper = call.wrapper.clone().or_from(&outline.code, &source);
    Ok((Generator { wrapper, source, outline, options: call.options }, grammar))
}

/// The files that the `%include` may mean; `None` if there is no telling. Only in an editor can
/// there be several.
fn candidates(call: &Generator, include: &Include) -> Option<Vec<PathBuf>> {
    let (name, source_file) = (&include.path, call.source.ends(include.span)[0].local_file());
    if source_file.is_some() || !call.source.is_in_editor() {
        return Some(Vec::from_iter(Disk.find_included(name, source_file.as_deref())));
    }
    let mut clues = vec![format!("\"{name}\"").split_whitespace().collect(), "%include".to_owned()];
    if let Some(module) = &call.outline.code.module {
        clues.push(format!("mod{};", spelling(&call.source.code(module.name))));
    }
    find::in_package(name, &clues)
}

/// For an editor that cannot tell which file is meant: the names that any of the files gives.
fn expand_untyped(call: &Generator, include: &Include, paths: &[PathBuf]) -> Expansion {
    let mut modules = BTreeMap::new();
    for (file, _) in paths.iter().filter_map(|path| read(call, include, path).ok()) {
        let Generator { wrapper, outline, .. } = file;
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
