//! The entry points that recover from errors. The work is done by the runtime's own code, which is
//! compiled once, so a grammar that never calls them pays for little more than their signatures.

use std::collections::BTreeMap;

use parsekit_core::pipeline::ParseTable;
use proc_macro2::TokenStream;
use quote::quote;

use super::functions::{declare_values, tree_type};
use super::{Api, EntryPoints};
use crate::direct::accessing_symbol;
use crate::snippets::{number, stack};
use crate::unit::Unit;
use crate::value_stacks::take_method;
use crate::values::{Plan, Signature};

/// The recovering functions of one start rule.
pub(super) fn functions(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    // Recovery reads ahead and goes back, which the tokens of an outside lexer do not allow.
    if api.signature.extern_token.is_some() {
        return TokenStream::new();
    }
    let mut functions = trees(api, entry);
    if api.outline.has_error_symbol && api.outline.has_types {
        functions.extend(with_errors(api, entry));
    }
    functions
}

fn trees(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let (source_type, tree) = (&api.signature.source_type, tree_type(api.signature));
    let signature = quote!(<'input>(input: &'input #source_type) -> __rt::Recovered<#tree>);
    let [plain, recover, lossless] =
        ["_tree", "_recover", "_lossless"].map(|suffix| entry.name("parse", suffix));
    let body = api.unit().map(|unit| {
        let (index, rule) = (number(entry.index), number(unit.grammar.starts()[entry.index].index()));
        quote!(__rt::recover_tree(&__LANGUAGE, &__METHOD, __rt::Start { index: #index, rule: #rule }, input, #plain(input)))
    });
    let summary = format!(
        "Parses any input as `{}` into a syntax tree, and finds all its errors.",
        entry.start.name
    );
    let mut functions = api.function(&summary, Some(entry), quote!(#recover #signature), body);
    let body = api.unit().map(|_| quote!(__rt::lossless(&__LANGUAGE, &__METHOD, #recover(input))));
    let summary = format!("As `{recover}`, with every byte of the input in the tree.");
    functions.extend(api.function(&summary, Some(entry), quote!(#lossless #signature), body));
    functions
}

fn with_errors(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let Signature { generics, turbofish, source_type, error_type, start_types, .. } = api.signature;
    let (name, value_type) = (entry.name("parse", "_with_errors"), &start_types[entry.index]);
    let Signature { context_parameter, context_argument, .. } = api.signature;
    let head = quote!(#name<#generics>(#context_parameter input: &'input #source_type) -> __rt::Recovered<__rt::Option<#value_type>, #error_type>);
    let parse = entry.name("parse", "");
    let body = api.unit().map(|unit| {
        if let ParseTable::Ll(_) = unit.built.table {
            return quote!(__rt::first_error_only(#parse #turbofish(#context_argument input)));
        }
        let (start, take, values) = (number(entry.index), take_method(entry.index), declare_values(unit));
        quote! {
            #values
            __rt::recover_values::<__Scan, _, _>(&__LANGUAGE, &__METHOD, #start, __rt::Source::input(input), values, __Values::#take)
        }
    });
    let summary = format!(
        "Parses the whole input as `{}`, and goes on after each error that `$error` catches. There is no value if one is not caught.",
        entry.start.name
    );
    let function = api.function(&summary, Some(entry), head, body);
    // `Catch` is implemented once, beside the functions with the plain names.
    let catch = api.unit().filter(|_| entry.infix.is_empty()).and_then(catch);
    quote!(#function #catch)
}

/// Implements `Catch`, by which the runtime pops values until an LR state can shift `$error`.
fn catch(unit: &Unit<'_>) -> Option<TokenStream> {
    let ParseTable::Lr(table) = &unit.built.table else { return None };
    let mut states_by_lanes = BTreeMap::<_, Vec<_>>::new();
    for state in table.states() {
        let lanes = accessing_symbol(table, state).map(|symbol| unit.typed.carried(symbol));
        states_by_lanes.entry(lanes.unwrap_or_default()).or_default().push(number(state.index()));
    }
    states_by_lanes.remove(&Vec::new());
    let arms = states_by_lanes.into_iter().map(|(lanes, states)| {
        let stacks = lanes.into_iter().map(stack);
        quote!(#(#states)|* => { #(let _ = self.#stacks.pop();)* })
    });
    let lane = unit.grammar.error_terminal().and_then(|error| unit.typed.value_lane(error.into()));
    let push = lane.map(stack).map(|stack| quote!(self.#stack.push(error);));
    let Signature { generics, generic_names, .. } = unit.signature;
    Some(quote! {
        #[allow(unused_variables, clippy::all, clippy::pedantic)]
        impl<'stacks, #generics> __rt::Catch for __Values<'stacks, #generic_names> {
            #[inline]
            fn drop_symbol(&mut self, state: u32) {
                match state { #(#arms)* _ => {} }
            }

            #[inline]
            fn push_error(&mut self, error: __rt::ParseError) {
                #push
            }
        }
    })
}
