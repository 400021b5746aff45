//! The entry points that recover from errors. The work is done by the runtime's own code, which is
//! compiled once, so a grammar that never calls them pays for little more than their signatures.

use proc_macro2::TokenStream;
use quote::quote;

use super::functions::{declare_values, tree_type};
use super::shadowable::Function;
use super::{Api, EntryPoints};
use crate::snippets::number;
use crate::unit::Unit;
use crate::value_stacks::take_method;
use crate::values::Signature;

/// The recovering functions of one start rule.
pub(super) fn functions(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let is_outside = api.signature.extern_token.is_some();
    let mut functions = if is_outside { tree_of_tokens(api, entry) } else { trees(api, entry) };
    if api.outline.has_types {
        let is_released =
            (api.outline.has_error_symbol && !is_outside) || api.outline.has_conditions;
        functions.extend(api.shadowable(with_errors(api, entry), entry, is_released));
    }
    functions
}

fn start_rule(unit: &Unit<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let (index, rule) = (number(entry.index), number(unit.grammar.starts()[entry.index].index()));
    quote!(__rt::Start { index: #index, rule: #rule })
}

fn tree_summary(entry: &EntryPoints<'_>) -> String {
    format!(
        "Parses any input as `{}` into a syntax tree, and finds all its errors.",
        entry.start.name
    )
}

fn trees(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let Signature { generics, turbofish, source_type, error_type, .. } = api.signature;
    let Signature { context_parameter, context_argument, .. } = api.signature;
    let [plain, recover, lossless] =
        ["_tree", "_recover", "_lossless"].map(|suffix| entry.name("parse", suffix));
    let (tree, runs_actions) = (tree_type(api.signature), api.outline.has_conditions);
    let (signature, call) = match runs_actions {
        true => (
            quote!(<#generics>(#context_parameter input: &'input #source_type) -> __rt::Recovered<#tree, #error_type>),
            quote!(#recover #turbofish(#context_argument input)),
        ),
        false => (
            quote!(<'input>(input: &'input #source_type) -> __rt::Recovered<#tree>),
            quote!(#recover(input)),
        ),
    };
    let body = api.unit().map(|unit| match (start_rule(unit, entry), declare_values(unit)) {
        (start, values) if runs_actions => {
            quote!(#values __rt::recover_tree_with_actions(&__LANGUAGE, &__METHOD, #start, input, values))
        }
        (start, _) => quote!(__rt::recover_tree(&__LANGUAGE, &__METHOD, #start, input, #plain(input))),
    });
    let mut functions =
        api.function(&tree_summary(entry), Some(entry), quote!(#recover #signature), body);
    let body = api.unit().map(|_| quote!(__rt::lossless(&__LANGUAGE, &__METHOD, #call)));
    let summary = format!("As `{recover}`, with every byte of the input in the tree.");
    functions.extend(api.function(&summary, Some(entry), quote!(#lossless #signature), body));
    functions
}

/// Adds the parameter for the tokens of an outside lexer, and gives the code that collects them.
fn take_tokens(signature: &Signature, function: &mut Function) -> Option<TokenStream> {
    let Signature { extern_token, error_type, turbofish, .. } = signature;
    let token_type = extern_token.as_ref()?;
    function.generics = quote!(__Item: __rt::SpannedToken<#token_type, #error_type>, __Tokens: __rt::IntoIterator<Item = __Item>,);
    function.parameters.push((quote!(tokens), quote!(__Tokens)));
    Some(quote!(__rt::OutsideTokens::new(&__LANGUAGE, input, tokens, __classify #turbofish)))
}

fn tree_of_tokens(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let (tree, error_type) = (tree_type(api.signature), &api.signature.error_type);
    let mut function = Function {
        summary: tree_summary(entry),
        name: entry.name("parse", "_recover"),
        generics: TokenStream::new(),
        parameters: vec![(quote!(input), quote!(&'input str))],
        result: quote!(__rt::Recovered<#tree, #error_type>),
        body: None,
    };
    let tokens = take_tokens(api.signature, &mut function);
    let start = api.unit().map(|unit| start_rule(unit, entry));
    function.body = start.map(|start| quote!(#tokens.recover_tree(&__LANGUAGE, &__METHOD, #start)));
    api.shadowable(function, entry, false)
}

fn with_errors(api: &Api<'_>, entry: &EntryPoints<'_>) -> Function {
    let Signature {
        turbofish,
        source_type,
        error_type,
        start_types,
        context,
        context_argument,
        ..
    } = api.signature;
    let (value_type, parse) = (&start_types[entry.index], entry.name("parse", ""));
    let context = context.iter().map(|context| (quote!(context), context.value_type.clone()));
    let mut function = Function {
        summary: format!(
            "Parses any input as `{}`, runs the actions over the repaired input, and finds all its errors.",
            entry.start.name
        ),
        name: entry.name("parse", "_with_errors"),
        generics: TokenStream::new(),
        parameters: context.chain([(quote!(input), quote!(&'input #source_type))]).collect(),
        result: quote!(__rt::Recovered<__rt::Option<#value_type>, #error_type>),
        body: None,
    };
    let (start, take, tokens) =
        (number(entry.index), take_method(entry.index), take_tokens(api.signature, &mut function));
    function.body = api.unit().map(|unit| {
        let (values, parser) = (declare_values(unit), quote!(&__LANGUAGE, &__METHOD, #start));
        if let Some(tokens) = tokens {
            return quote!(#values #tokens.recover_values((#parser), values, |values, token| values.token = token, __Values::#take));
        }
        let plain = (!api.outline.has_conditions).then(|| quote! {
            if __rt::is_correct::<__Scan, _>(#parser, __rt::Source::input(input)) {
                return __rt::first_error_only(#parse #turbofish(#context_argument input));
            }
        });
        quote!(#plain #values __rt::recover_values(#parser, __rt::Source::input(input), values, __Values::#take))
    });
    function
}
