//! Diagnostics as the compiler shows them.

use parsekit_core::diagnostic::Diagnostic;
use parsekit_core::notation::guess::Doubt;
use proc_macro2::TokenStream;
use quote::quote_spanned;

use crate::source::Source;

/// A macro can underline one place only, so the others are named by line.
fn text(source: &Source, diagnostic: &Diagnostic) -> String {
    let whole = diagnostic.to_string();
    let (headline, details) = whole.split_at(diagnostic.message().len());
    let mut text = headline.to_owned();
    for label in diagnostic.labels() {
        let (file, line, column) = source.place(label.span());
        let is_elsewhere = label.span().file() != diagnostic.span().file();
        let file = if is_elsewhere { file + ", " } else { String::new() };
        text += &format!("\n{file}line {line}, column {column}: {}", label.message());
    }
    text + details
}

pub(crate) fn compile_error(source: &Source, diagnostic: &Diagnostic) -> TokenStream {
    let mut message = text(source, diagnostic);
    if source.is_in_file(diagnostic.span()) {
        let (file, line, column) = source.place(diagnostic.span());
        message = format!("{file}:{line}:{column}: {message}");
    }
    // The compiler underlines from the call's first token to its last.
    let [first, last] = source.ends(diagnostic.span());
    if source.doubt != Doubt::None {
        // The error may be due to a wrong guess. Only the compiler reports a constant's panic.
        return quote_spanned!(first=> const _: () = ::core::panic!("{}", #message););
    }
    let mut call = quote_spanned!(first=> ::core::compile_error!);
    call.extend(quote_spanned!(last=> { #message }));
    call
}

pub(crate) fn warning(source: &Source, diagnostic: &Diagnostic) -> String {
    let (file, line, column) = source.place(diagnostic.span());
    format!(
        "warning: {}\n  --> {file}:{line}:{column}\n",
        text(source, diagnostic).replace('\n', "\n         ")
    )
}

/// An error of the macro, as a warning for those who do not generate code.
pub(crate) fn as_warning(error: &Diagnostic) -> Diagnostic {
    let mut warning = Diagnostic::warning(error.kind(), error.span(), error.message())
        .with_note("in `grammar!` this is an error");
    for label in error.labels() {
        warning = warning.with_label(label.span(), label.message());
    }
    error.help().into_iter().fold(warning, Diagnostic::with_help)
}
