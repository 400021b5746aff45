//! The procedural macro behind `parsekit::grammar!`. Depend on `parsekit`, not on this crate.

use proc_macro::TokenStream;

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
