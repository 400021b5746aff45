//! What surrounds the generated items: the module, and the name of the runtime.

use parsekit_core::grammar::rust::{Backend, GrammarCode};
use proc_macro2::TokenStream;
use quote::quote;

use crate::source::Source;

pub(crate) struct Wrapper {
    runtime: TokenStream,
    /// From the docs to the name.
    module: Option<TokenStream>,
    pub visibility: Option<TokenStream>,
    pub backend: Option<Backend>,
}

impl Wrapper {
    pub fn new(runtime: TokenStream, code: &GrammarCode, source: &Source) -> Self {
        Self { runtime, module: None, visibility: None, backend: None }.or_from(code, source)
    }

    /// Fills in what is not set yet.
    pub fn or_from(self, code: &GrammarCode, source: &Source) -> Self {
        let module = code.module.as_ref().map(|module| {
            let (visibility, name) =
                (module.visibility.map(|code| source.code(code)), source.code(module.name));
            let default_docs = ["A generated parser.".to_owned()];
            let docs = if module.docs.is_empty() { &default_docs } else { module.docs.as_slice() };
            quote!(#(#[doc = #docs])* #visibility mod #name)
        });
        Self {
            module: self.module.or(module),
            visibility: self.visibility.or(code.visibility.map(|code| source.code(code))),
            backend: self.backend.or(code.backend),
            runtime: self.runtime,
        }
    }

    pub fn wrap(&self, items: TokenStream) -> TokenStream {
        let runtime = &self.runtime;
        let items = quote! {
            // Its clash is the first error if two grammars share a module.
            #[allow(dead_code, non_camel_case_types)]
            struct __each_grammar_here_needs_a_mod_line;
            use #runtime::__private as __rt;
            #items
        };
        let Some(module) = &self.module else { return items };
        quote!(#module {
            #[allow(unused_imports, clippy::wildcard_imports)]
            use super::*;
            #items
        })
    }

    pub fn runtime(&self) -> &TokenStream {
        &self.runtime
    }
}
