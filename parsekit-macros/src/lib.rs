//! The procedural macro behind `parsekit::grammar!`. Depend on `parsekit`, not on this crate.

mod manual;

use proc_macro::{Literal, TokenStream, TokenTree};

/// Takes the path of the `parsekit` crate as its first token, and then the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    // A macro is built with the debug assertions of the profile that it serves.
    let options = parsekit_codegen::Options { is_optimized: !cfg!(debug_assertions) };
    let expansion = parsekit_codegen::expand_macro(input.into(), options);
    // Stable macros cannot emit warnings, and any lint used in their place could be denied.
    expansion.warnings.iter().for_each(|warning| eprintln!("{warning}"));
    expansion.tokens.into()
}

/// A Markdown file of the calling package, as a string for rustdoc.
#[doc(hidden)]
#[proc_macro]
pub fn manual_page(path: TokenStream) -> TokenStream {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let path = std::path::Path::new(&package).join(path.to_string().trim_matches('"'));
    let page = manual::page(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    TokenTree::from(Literal::string(&page)).into()
}
