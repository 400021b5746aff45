//! Functions that give way to a user's item of the same name.
//!
//! A program that has its own `parse_with_errors` beside a grammar must keep compiling. So where a
//! grammar of format version 1 did not get a function, that function comes in by a glob import.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Api, EntryPoints};
use crate::source::trees::mentions;
use crate::values::Signature;

/// A function, without the generics of the grammar.
pub(super) struct Function {
    pub summary: String,
    pub name: Ident,
    /// More generics, each followed by a comma.
    pub generics: TokenStream,
    pub parameters: Vec<(TokenStream, TokenStream)>,
    pub result: TokenStream,
    /// `None` for a stub.
    pub body: Option<TokenStream>,
}

impl Api<'_> {
    /// Such an action means the user's item, which a function in the grammar's module would hide.
    fn is_used_by_an_action(&self, name: &Ident) -> bool {
        self.unit().is_some_and(|unit| {
            let (written, name) = (unit.grammar.as_written(), name.to_string());
            let action = |id| written.production(id).semantics().action;
            written.productions().filter_map(action).any(|it| mentions(unit.source.code(it), &name))
        })
    }

    /// With `is_released`, or in a module of the grammar's own, it is an ordinary function.
    pub(super) fn shadowable(
        &self,
        function: Function,
        entry: &EntryPoints<'_>,
        is_released: bool,
    ) -> TokenStream {
        let Function { summary, name, generics: more, parameters, result, body } = function;
        if !is_released && self.is_used_by_an_action(&name) {
            return TokenStream::new();
        }
        let (names, types): (Vec<_>, Vec<_>) = parameters.into_iter().unzip();
        let Signature { generics, turbofish, unbounded, type_names, .. } = self.signature;
        if is_released || !self.wrapper.module_name().is_empty() {
            let head = quote!(#name<#generics #more>(#(#names: #types),*) -> #result);
            return self.function(&summary, Some(entry), head, body);
        }
        let (module, marker) = (format_ident!("__{name}"), format_ident!("__{name}_body"));
        let (runtime, visibility, docs) =
            (&self.wrapper.runtime, self.wrapper.visibility(), &entry.start.docs);
        let arguments: Vec<_> = (0..names.len()).map(|index| format_ident!("__A{index}")).collect();
        let call = quote!(#runtime::__private::Call<(#(#arguments,)*), __R>);
        let body = body.unwrap_or(quote!(::core::unreachable!()));
        quote! {
            #[allow(dead_code, non_camel_case_types, unreachable_pub, missing_debug_implementations, clippy::all, clippy::pedantic)]
            mod #module {
                #[allow(unused_imports)]
                use super::*;

                #[doc(hidden)]
                pub struct #marker<#unbounded>(#(::core::marker::PhantomData<#type_names>),*);

                #(#[doc = #docs])*
                #[doc = ""]
                #[doc = #summary]
                #[inline]
                pub fn #name<#unbounded #(#arguments,)* __R>(#(#names: #arguments),*) -> __R where #marker #turbofish: #call {
                    <#marker #turbofish as #call>::call((#(#names,)*))
                }
            }
            #[allow(unused_imports, unreachable_pub, clippy::wildcard_imports)]
            #visibility use #module::*;

            #[allow(unused_variables, unused_mut, single_use_lifetimes, clippy::all, clippy::pedantic)]
            impl<#generics #more> __rt::Call<(#(#types,)*), #result> for #module::#marker #turbofish {
                #[inline]
                fn call((#(#names,)*): (#(#types,)*)) -> #result { #body }
            }
        }
    }
}
