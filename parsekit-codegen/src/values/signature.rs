//! The generics, the context and the types that generated functions have in common.

use parsekit_core::notation::outline::Outline;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::lifetimes::{borrowing_input, name_lifetimes};
use crate::snippets::lifetime;
use crate::source::Source;
use crate::source::trees::{is_punct, is_word, outside_angles};

pub(crate) struct Signature {
    /// `'input, 'a, T: Bound,`
    pub generics: TokenStream,
    /// `'input, 'a, T,`
    pub generic_names: TokenStream,
    /// `::<T,>`, since a call cannot always infer the types.
    pub turbofish: TokenStream,
    /// `T: ?Sized, const N: u8,`: the generics of the turbofish, without the user's bounds.
    pub unbounded: TokenStream,
    /// The generics that are types.
    pub type_names: Vec<TokenStream>,
    pub has_type_generics: bool,
    /// A type that mentions every generic, for structs that might not.
    pub phantom: TokenStream,
    /// `str` or `[u8]`.
    pub source_type: TokenStream,
    pub error_type: TokenStream,
    /// The type of each start rule.
    pub start_types: Vec<TokenStream>,
    pub extern_token: Option<TokenStream>,
    pub context: Option<ContextParameter>,
    /// `context: Type,` or nothing.
    pub context_parameter: TokenStream,
    /// `context,` or nothing.
    pub context_argument: Option<TokenStream>,
}

pub(crate) struct ContextParameter {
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
            ContextParameter { name: source.code(context.name), value_type, lent_type, lend }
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
        let unbounded =
            items.iter().zip(&names).map(|(item, name)| match item[0].to_string().as_str() {
                "'" => quote!(),
                "const" => quote!(#(#item)*,),
                _ => quote!(#name: ?::core::marker::Sized,),
            });
        let start_types = outline.starts.iter().map(|start| start.value_type);
        let context_type = context.iter().map(|context| &context.value_type);
        Self {
            generics: quote!(#(#(#items)*,)*),
            generic_names: quote!(#(#names,)*),
            turbofish: quote!(::<#(#types,)*>),
            unbounded: unbounded.collect(),
            type_names: (items.iter().zip(&names))
                .filter(|(item, _)| !is_lifetime(item) && !is_word(item.first(), "const"))
                .map(|(_, name)| name.clone())
                .collect(),
            has_type_generics: items.iter().any(|item| !is_lifetime(item)),
            phantom: quote!(__rt::PhantomData<fn() -> (#(#mentions,)*)>),
            source_type: if outline.bytes { quote!([u8]) } else { quote!(str) },
            error_type: code.error_type.map_or(quote!(__rt::Infallible), input_type),
            start_types: start_types.map(|code| code.map_or(quote!(()), input_type)).collect(),
            extern_token: code.extern_token.map(input_type),
            context_parameter: quote!(#(context: #context_type,)*),
            context_argument: context.as_ref().map(|_| quote!(context,)),
            context,
        }
    }
}

/// The items of a list of generics, each without its comma.
fn split_generics(generics: TokenStream) -> Vec<Vec<TokenTree>> {
    let trees: Vec<_> = generics.into_iter().collect();
    let commas = outside_angles(&trees).filter(|&at| is_punct(trees.get(at), ','));
    let (mut items, mut start) = (Vec::new(), 0);
    for end in commas.chain([trees.len()]) {
        items.push(trees[start..end].to_vec());
        start = end + 1;
    }
    items.retain(|item| !item.is_empty());
    items
}

fn is_lifetime(trees: &[TokenTree]) -> bool {
    is_punct(trees.first(), '\'')
}

/// What a generic parameter is called where it is used.
fn generic_name(item: &[TokenTree]) -> TokenStream {
    let skipped = usize::from(is_word(item.first(), "const"));
    item.iter().skip(skipped).take(1 + usize::from(is_lifetime(item))).cloned().collect()
}

/// For a reference type, whether it is mutable, and the type that it points to.
fn referent(value_type: &TokenStream) -> Option<(bool, TokenStream)> {
    let trees: Vec<_> = value_type.clone().into_iter().collect();
    let rest = trees.get(1..).filter(|_| is_punct(trees.first(), '&'))?;
    let rest = if is_lifetime(rest) { rest.get(2..)? } else { rest };
    let is_mutable = is_word(rest.first(), "mut");
    Some((is_mutable, rest[usize::from(is_mutable)..].iter().cloned().collect()))
}
