//! `parse` and `parse_tree`.

use parsekit_core::sorting::SharedSort;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, EntryPoints};
use crate::method::{MethodCode, Storage};
use crate::snippets::number;
use crate::unit::Unit;
use crate::value_stacks::take_method;
use crate::values::{Plan, Signature, TokenPattern};

pub(super) fn tree_type(Signature { source_type, .. }: &Signature) -> TokenStream {
    quote!(__rt::Tree<'input, #source_type>)
}

/// The parameter for the tokens of an outside lexer.
fn tokens_parameter(signature: &Signature) -> Option<TokenStream> {
    let (token_type, error_type) = (signature.extern_token.as_ref()?, &signature.error_type);
    let token = quote!(impl __rt::SpannedToken<#token_type, #error_type>);
    Some(quote!(tokens: impl __rt::IntoIterator<Item = #token>))
}

/// The `ParseError` for the variable `stop`. Direct code only says that it stopped, so the careful
/// driver reads the input again to find the error.
fn explain_stop(entry: &EntryPoints<'_>) -> TokenStream {
    let start = number(entry.index);
    quote!(__rt::explain::<__Scan, _, _>(&__LANGUAGE, &__METHOD, #start, __rt::Source::input(input), stop))
}

/// Declares `values`, whose stacks start out in buffers on the call stack.
pub(super) fn declare_values(unit: &Unit<'_>) -> TokenStream {
    let (lanes, generic_names) = (number(unit.typed.lanes().len()), &unit.signature.generic_names);
    let context = &unit.signature.context_argument;
    quote! {
        let mut buffers = [const { __rt::Buffer::new() }; #lanes];
        let mut values = __Values::<'_, #generic_names>::new(#context input, __rt::Some(&mut buffers));
    }
}

pub(super) fn parse(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let Signature { generics, source_type, error_type, start_types, .. } = api.signature;
    let gives_tree = !api.outline.has_types && api.signature.extern_token.is_none();
    let result = if gives_tree { &tree_type(api.signature) } else { &start_types[entry.index] };
    let (name, context) = (entry.name("parse", ""), &api.signature.context_parameter);
    let input = tokens_parameter(api.signature).unwrap_or(quote!(input: &'input #source_type));
    let head = quote!(#name<#generics>(#context #input) -> __rt::Result<#result, __rt::ParseError<#error_type>>);
    let body = api.parser.map(|(unit, method)| {
        let (values, parse_tree) = (run_actions(unit, method, entry), entry.name("parse", "_tree"));
        let tree = quote!(#parse_tree(input).map_err(__rt::ParseError::widen));
        match (gives_tree, api.outline.has_actions) {
            (false, _) => values,
            (true, _) if api.outline.has_conditions => {
                let Signature { turbofish, context_argument, .. } = api.signature;
                quote!(#parse_tree #turbofish(#context_argument input))
            }
            (true, false) => tree,
            (true, true) => quote!({ #values }?; #tree),
        }
    });
    let summary = format!("Parses the whole input as `{}`.", entry.start.name);
    api.function(&summary, Some(entry), head, body)
}

fn run_actions(unit: &Unit<'_>, method: &MethodCode, entry: &EntryPoints<'_>) -> TokenStream {
    let Signature { turbofish, generic_names, start_types, context, .. } = unit.signature;
    let (start, take, error) = (number(entry.index), take_method(entry.index), explain_stop(entry));
    if unit.signature.extern_token.is_some() {
        let context = &unit.signature.context_argument;
        return quote! {
            let values = __Values::<'static, #generic_names>::new(#context "", __rt::None);
            let session = __rt::Session::new(&__LANGUAGE, &__METHOD, #start, values);
            __rt::Ok(session.push_all(tokens, __classify #turbofish, |values, token| values.token = __rt::Some(token))?.#take())
        };
    }
    let run = match method.direct_values {
        _ if unit.outline.has_conditions => {
            let values = declare_values(unit);
            return quote! {
                #values
                __rt::parse_text_once::<__Scan, _, _>(&__LANGUAGE, &__METHOD, #start, __rt::Source::input(input), values).map(|mut values| values.#take())
            };
        }
        Some(Storage::Locals) => {
            let is_tuple = start_types.len() > 1;
            let select = is_tuple.then(|| quote!(.#start.unwrap_or_else(|| __rt::broken_tables())));
            let own_context = context.as_ref().map(|_| quote!(let mut context = context;));
            let lent_context = context.as_ref().map(|_| quote!(&mut context));
            return quote! {
                #own_context
                match __direct_values #turbofish(input, #start, #lent_context) {
                    __rt::Ok(value) => __rt::Ok(value #select),
                    __rt::Err(stop) => __rt::Err(#error),
                }
            };
        }
        Some(Storage::Stacks) => {
            quote!(__direct_values #turbofish(input, #start, &mut values).map_err(|stop| #error))
        }
        None => {
            quote!(__rt::parse_text::<__Scan, _, _>(&__LANGUAGE, &__VALUES_METHOD, #start, __rt::Source::input(input), &mut values))
        }
    };
    let values = declare_values(unit);
    quote!(#values #run.map(|()| values.#take()))
}

pub(super) fn parse_tree(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let Signature { generics, turbofish, source_type, error_type, .. } = api.signature;
    let (name, start) = (entry.name("parse", "_tree"), number(entry.index));
    let (rule, tree, error) = (&entry.start.name, tree_type(api.signature), explain_stop(entry));
    let summary =
        format!("Parses the whole input as `{rule}` into a syntax tree, and runs no actions.");
    if let Some(tokens) = tokens_parameter(api.signature) {
        let head = quote!(#name<#generics>(input: &'input str, #tokens) -> __rt::Result<#tree, __rt::ParseError<#error_type>>);
        let body = quote!(__rt::parse_tree_of_tokens(&__LANGUAGE, &__METHOD, #start, input, tokens, __classify #turbofish));
        return api.function(&summary, Some(entry), head, api.parser.map(|_| body));
    }
    if api.outline.has_conditions {
        let context = &api.signature.context_parameter;
        let head = quote!(#name<#generics>(#context input: &'input #source_type) -> __rt::Result<#tree, __rt::ParseError<#error_type>>);
        let body = api.unit().map(declare_values).map(|values| {
            quote!(#values __rt::parse_tree_with_actions::<__Scan, _, _, _>(&__LANGUAGE, &__METHOD, #start, input, &mut values))
        });
        let summary = format!(
            "Parses the whole input as `{rule}` into a syntax tree. The actions run too, for `%when`."
        );
        return api.function(&summary, Some(entry), head, body);
    }
    let head =
        quote!(#name<'input>(input: &'input #source_type) -> __rt::Result<#tree, __rt::ParseError>);
    let has_syntax = api.unit().is_some_and(|unit| unit.grammar.code().syntax.is_some());
    let body = api.parser.map(|(_, method)| match method.has_direct_tree {
        true => quote! {
            match __direct_tree(input, #start, __rt::TreeBuilder::new(__rt::Source::input(input))?) {
                __rt::Ok(builder) => builder.finish(&__LANGUAGE, input),
                __rt::Err(stop) => __rt::Err(#error),
            }
        },
        false => quote!(__rt::parse_tree::<__Scan, _, _, #has_syntax>(&__LANGUAGE, &__METHOD, #start, input)),
    });
    api.function(&summary, Some(entry), head, body)
}

/// `__classify`, which gives the terminal of a token, if the grammar has an outside lexer.
pub(super) fn classifier(unit: &Unit<'_>) -> Option<TokenStream> {
    let token_type = unit.signature.extern_token.as_ref()?;
    // A keyword such as `Token::Name("let")` must be tried before `Token::Name($value)`.
    let (grammar, mut terminals) = (unit.grammar, unit.grammar.terminals().collect::<Vec<_>>());
    let has_payload = |id| grammar.terminal(id).code().payload.is_some();
    terminals
        .shared_sort_by_key(|&id| has_payload(id) && grammar.terminal(id).soft_name().is_none());
    let test = |id| Some(TokenPattern::of(grammar, id, unit.source)?.test());
    let arms = terminals.into_iter().filter_map(|id| {
        let (pattern, index) = (test(id)?, number(id.index()));
        // Where a soft keyword stands for a token, that token's pattern must find a value in it.
        Some(match grammar.terminal(id).soft_name().filter(|&name| has_payload(name)).and_then(test) {
            Some(name) => quote! {
                _ if ::core::matches!(*token, #pattern) && ::core::matches!(*token, #name) => #index,
            },
            None => quote!(#pattern => #index,),
        })
    });
    let (generics, invalid) = (&unit.signature.generics, number(unit.grammar.terminals().len()));
    Some(quote! {
        #[inline]
        #[allow(unused_parens)]
        fn __classify<#generics>(token: &#token_type) -> u32 {
            match *token {
                #(#arms)*
                #[allow(unreachable_patterns)]
                _ => #invalid,
            }
        }
    })
}
