//! The generics, the context and the types that generated functions have in common.

use parsekit_core::notation::outline::Outline;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::lifetimes::{borrowing_input, name_lifetimes};
use super::tokens::{generic_name, is_lifetime, referent, split_generics};
use crate::snippets::lifetime;
use crate::source::Source;

pub(crate) struct Signature {
    /// `'input, 'a, T: Bound,`
    pub generics: TokenStream,
    /// `'input, 'a, T,`
    pub generic_names: TokenStream,
    /// `::<T,>`, since a call cannot always infer the types.
    pub turbofish: TokenStream,
    pub has_type_generics: bool,
    /// A type that mentions every generic, for structs that might not.
    pub phantom: TokenStream,
    /// `str` or `[u8]`.
    pub source_type: TokenStream,
    pub error_type: TokenStream,
    /// The type of each start rule.
    pub start_types: Vec<TokenStream>,
    pub extern_token: Option<TokenStream>,
    pub context: Option<Context>,
}

pub(crate) struct Context {
    pub name: TokenStream,
    pub value_type: TokenStream,
    /// What actions get: a shared reference as it is, and anything else as `&mut`.
    pub lent_type: TokenStream,
    /// What to write before the context to get a value of `lent_type`.
    pub lend: TokenStream,
}

impl Signature {
    pub fn new(outline: &Outline, source: &Source) -> Self {
        let code = &outline.code;
        let input_type = |code| borrowing_input(source.rust_type(code));
        let mut elided = Vec::new();
        let context = code.context.as_ref().map(|context| {
            let value_type = name_lifetimes(source.rust_type(context.value_type), || {
                let name = format!("context{}", elided.len());
                elided.push(lifetime(&format_ident!("{name}")));
                name
            });
            let (lent_type, lend) = match referent(&value_type) {
                Some((false, _)) => (value_type.clone(), quote!()),
                Some((true, target)) => (quote!(&mut (#target)), quote!(&mut *)),
                None => (quote!(&mut #value_type), quote!(&mut)),
            };
            Context { name: source.code(context.name), value_type, lent_type, lend }
        });
        let declared = code.context.as_ref().and_then(|context| context.generics);
        let mut items = declared.map_or(Vec::new(), |code| split_generics(source.rust_type(code)));
        let name_of = |item: &[TokenTree]| generic_name(item).to_string();
        for item in split_generics(quote!('input, #(#elided,)*)).into_iter().rev() {
            if items.iter().all(|other| name_of(other) != name_of(&item)) {
                items.insert(0, item);
            }
        }
        let names: Vec<_> = items.iter().map(|item| generic_name(item)).collect();
        let types =
            items.iter().zip(&names).filter(|(item, _)| !is_lifetime(item)).map(|(_, name)| name);
        let mentions =
            items.iter().zip(&names).map(|(item, name)| match item[0].to_string().as_str() {
                "'" => quote!(&#name ()),
                "const" => quote!(()),
                _ => quote!(*const #name),
            });
        let start_types = outline.starts.iter().map(|start| start.value_type);
        Self {
            generics: quote!(#(#(#items)*,)*),
            generic_names: quote!(#(#names,)*),
            turbofish: quote!(::<#(#types,)*>),
            has_type_generics: items.iter().any(|item| !is_lifetime(item)),
            phantom: quote!(__rt::PhantomData<fn() -> (#(#mentions,)*)>),
            source_type: if outline.bytes { quote!([u8]) } else { quote!(str) },
            error_type: code.error_type.map_or(quote!(__rt::Infallible), input_type),
            start_types: start_types.map(|code| code.map_or(quote!(()), input_type)).collect(),
            extern_token: code.extern_token.map(input_type),
            context,
        }
    }

    /// `context: Type,` or nothing.
    pub fn context_parameter(&self) -> TokenStream {
        let context_type = self.context.iter().map(|context| &context.value_type);
        quote!(#(context: #context_type,)*)
    }

    /// `context,` or nothing.
    pub fn context_argument(&self) -> TokenStream {
        self.context.iter().map(|_| quote!(context,)).collect()
    }
}
