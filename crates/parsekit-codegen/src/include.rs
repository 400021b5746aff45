//! `%include "file";`: a grammar from a file.

use std::path::PathBuf;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use parsekit_core::grammar::{Algorithm, Grammar};
use parsekit_core::limits::Limits;
use parsekit_core::notation::outline::{Include, Outline};
use parsekit_core::notation::read_text;
use quote::quote;

use crate::api::Wrapper;
use crate::source::{IncludedFile, Source};
use crate::{Expansion, Options};

pub(crate) fn expand(
    wrapper: Wrapper,
    outer: &Source,
    outer_outline: &Outline,
    (include, limits, algorithm): &(Include, Limits, Option<Algorithm>),
    options: Options,
) -> Expansion {
    let [span, _] = outer.ends(include.span);
    let (path, text) = match read(&include.path, span) {
        Ok(found) => found,
        Err(message) => {
            let error = GrammarError::new(
                vec![Diagnostic::error(DiagnosticKind::Syntax, include.span, message)],
                None,
            );
            return crate::expand(&wrapper, outer, outer_outline, Err(error), options);
        }
    };
    let (outline, grammar) =
        if path.extension().is_some_and(|extension| extension == "y" || extension == "yy") {
            let grammar = Grammar::from_bison_with_limits(&text, limits.clone());
            (
                grammar
                    .as_ref()
                    .map_or_else(|_| read_text("", Limits::default()).outline, Outline::of_grammar),
                grammar,
            )
        } else {
            let reading = read_text(&text, limits.clone());
            (reading.outline, reading.grammar)
        };
    let grammar = grammar.map(|grammar| {
        algorithm.map_or_else(|| grammar.clone(), |algorithm| grammar.with_algorithm(algorithm))
    });
    let source = Source::of_text(&text, Some(IncludedFile { name: include.path.clone(), span }));
    let mut expansion = crate::expand(
        &wrapper.or_from(&outline.code, &source),
        &source,
        &outline,
        grammar,
        options,
    );
    // This is what makes the compiler rebuild when the file changes.
    let tracked = path.to_string_lossy();
    expansion.tokens.extend(quote!(
        const _: &[u8] = ::core::include_bytes!(#tracked);
    ));
    expansion
}

/// Looks beside the source file, as `include_str!` does, and then in the package's folder.
fn read(name: &str, span: proc_macro2::Span) -> Result<(PathBuf, String), String> {
    let beside = span.local_file().and_then(|file| Some(file.parent()?.join(name)));
    let in_package =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(name);
    // An editor may not name the source file.
    let in_src = beside.is_none().then(|| {
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
            .join("src")
            .join(name)
    });
    let path = [beside, Some(in_package), in_src].into_iter().flatten().find(|path| path.exists());
    let path = path.ok_or_else(|| {
        format!(
            "there is no file `{name}`, neither beside this source file nor beside `Cargo.toml`"
        )
    })?;
    let cannot_read = |error: std::io::Error| format!("cannot read `{name}`: {error}");
    let bytes = std::fs::read(&path).map_err(cannot_read)?;
    let text = String::from_utf8(bytes).map_err(|error| {
        let line = 1 + error.as_bytes()[..error.utf8_error().valid_up_to()]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        format!("`{name}` is not UTF-8 on line {line}; save it in that encoding, as Rust source is")
    })?;
    Ok((std::path::absolute(path).map_err(cannot_read)?, text))
}
