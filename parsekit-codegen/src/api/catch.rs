//! Implements `Catch`, by which recovery makes up values and drops them.

use parsekit_core::grammar::TerminalId;
use parsekit_core::pipeline::ParseTable;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::distinct::distinct_bodies;
use crate::snippets::{number, stack};
use crate::statics::slice;
use crate::unit::Unit;
use crate::values::{Plan, Signature};

pub(super) fn items(unit: &Unit<'_>) -> TokenStream {
    let Signature { generics, generic_names, extern_token, .. } = unit.signature;
    let grammar = unit.grammar;
    let has_value = |&id: &TerminalId| unit.typed.value_lane(id.into()).is_some();
    let (mut texts, mut bounds) = (Vec::new(), vec![0]);
    for id in grammar.terminals() {
        texts.extend(
            unit.built.lexer.sample_bytes(id).filter(|_| has_value(&id)).unwrap_or_default(),
        );
        bounds.push(texts.len() as u32);
    }
    // An empty text at the end must still lie inside.
    texts.push(0);
    let (length, texts, bounds) =
        (number(texts.len()), Literal::byte_string(&texts), slice(quote!(u32), &bounds));
    let text = if unit.outline.bytes { quote!(bytes) } else { quote!(__rt::made_up_text(bytes)) };
    // No pattern tells what a real value of these tokens looks like.
    let is_unknown = |&id: &TerminalId| {
        extern_token.is_some()
            || grammar.terminal(id).base().is_some()
            || unit.built.lexer.is_sample_unfinished(id)
    };
    let unknown = grammar.terminals().filter(has_value).filter(is_unknown);
    let unknown = unknown.map(|id| number(id.index()));
    let shifts = arms(grammar.terminals().map(|id| shift_missing(unit, id)).collect());
    let drops = arms(drops(unit));
    let note_end = unit.typed.needs_last_end().then(|| quote!(self.last_end = offset;));
    let lane = grammar.error_terminal().and_then(|error| unit.typed.value_lane(error.into()));
    let push_error = lane.map(stack).map(|stack| quote!(self.#stack.push(error);));
    quote! {
        // A static has an address of its own, by which `$missing` knows these texts.
        #[allow(dead_code)]
        static __MADE_UP: [u8; #length] = *#texts;

        #[allow(unused_variables, clippy::all, clippy::pedantic)]
        impl<'stacks, #generics> __rt::Catch for __Values<'stacks, #generic_names> {
            #[inline]
            fn shift_missing(&mut self, terminal: u32, offset: usize) {
                let bounds: &[u32] = #bounds;
                let bytes = &__MADE_UP[bounds[terminal as usize] as usize..bounds[terminal as usize + 1] as usize];
                let text = #text;
                #note_end
                match terminal { #shifts _ => {} }
            }

            #[inline]
            fn can_make_up(&self, terminal: u32) -> bool {
                true #(&& terminal != #unknown)*
            }

            #[inline]
            fn drop_symbol(&mut self, state: u32) {
                match state { #drops _ => {} }
            }

            #[inline]
            fn push_error(&mut self, error: __rt::ParseError) {
                #push_error
            }
        }
    }
}

/// The arms of a `match` on the index of a body.
fn arms(bodies: Vec<TokenStream>) -> TokenStream {
    let arm = |(keys, body): (Vec<usize>, _)| {
        let keys = keys.into_iter().map(number);
        quote!(#(#keys)|* => { #body })
    };
    distinct_bodies(bodies).into_iter().map(arm).collect()
}

fn shift_missing(unit: &Unit<'_>, id: TerminalId) -> TokenStream {
    let has_text =
        unit.signature.extern_token.is_none() && Some(id) != unit.grammar.error_terminal();
    let push = |lane| {
        let (stack, is_value) = (stack(lane), Some(lane) == unit.typed.value_lane(id.into()));
        match (is_value, has_text) {
            (false, _) => quote!(self.#stack.push((offset, offset));),
            (true, true) => quote!(self.#stack.push(text);),
            (true, false) => TokenStream::new(),
        }
    };
    unit.typed.carried(id.into()).into_iter().map(push).collect()
}

/// For each LR state, the code that pops what its symbol carries.
fn drops(unit: &Unit<'_>) -> Vec<TokenStream> {
    let ParseTable::Lr(table) = &unit.built.table else { return Vec::new() };
    let pops = |state| {
        let lanes = table.accessing_symbol(state).map(|symbol| unit.typed.carried(symbol));
        let stacks = lanes.into_iter().flatten().map(stack);
        quote!(#(let _ = self.#stacks.pop();)*)
    };
    table.states().map(pops).collect()
}
