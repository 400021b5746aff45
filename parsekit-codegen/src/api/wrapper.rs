//! What surrounds the generated items: the module, and the name of the runtime.

use parsekit_core::grammar::rust::{self, Attribute, Backend, GrammarCode};
use proc_macro2::TokenStream;
use quote::quote;

use crate::source::Source;

#[derive(Clone)]
pub(crate) struct Wrapper {
    /// The path of the `parsekit` crate.
    pub runtime: TokenStream,
    module: Option<Module>,
    visibility: Option<TokenStream>,
    pub backend: Option<Backend>,
}

#[derive(Clone)]
struct Module {
    /// From the attributes to the name.
    head: TokenStream,
    name: String,
    /// Its `#[cfg(...)]` attributes.
    conditions: TokenStream,
}

impl Module {
    fn new(module: &rust::Module, source: &Source) -> Self {
        let (mut attributes, mut conditions) = (TokenStream::new(), TokenStream::new());
        let mut has_docs = false;
        for attribute in &module.attributes {
            let (name, tokens) = match attribute {
                Attribute::Doc(line) => ("doc", quote!(#[doc = #line])),
                Attribute::Other { name, code } => (name.as_str(), source.code(*code)),
            };
            has_docs |= name == "doc";
            if name == "cfg" {
                conditions.extend(tokens.clone());
            }
            attributes.extend(tokens);
        }
        let default_docs = (!has_docs).then(|| quote!(#[doc = "A generated parser."]));
        let (visibility, name) =
            (module.visibility.map(|code| source.code(code)), source.code(module.name));
        let head = quote!(#default_docs #attributes #visibility mod #name);
        Self { head, name: name.to_string(), conditions }
    }
}

impl Wrapper {
    pub fn new(runtime: TokenStream, code: &GrammarCode, source: &Source) -> Self {
        Self { runtime, module: None, visibility: None, backend: None }.or_from(code, source)
    }

    /// Fills in what is not set yet.
    pub fn or_from(self, code: &GrammarCode, source: &Source) -> Self {
        let module = code.module.as_ref().map(|module| Module::new(module, source));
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
        let Some(Module { head, .. }) = &self.module else { return items };
        quote!(#head {
            #[allow(unused_imports, clippy::wildcard_imports)]
            use super::*;
            #items
        })
    }

    /// The attributes for an item beside the module that must exist only if the module does.
    pub fn conditions(&self) -> Option<&TokenStream> {
        self.module.as_ref().map(|module| &module.conditions)
    }

    /// Empty with no module.
    pub fn module_name(&self) -> String {
        self.module.as_ref().map(|module| module.name.clone()).unwrap_or_default()
    }

    /// The visibility of the generated items.
    pub fn visibility(&self) -> TokenStream {
        self.visibility.clone().unwrap_or(quote!(pub))
    }
}
