//! The typed plan as the `Semantics` of a table driver: `__Values`, with a stack for each lane.

use parsekit_core::grammar::{ProductionId, TerminalId};
use parsekit_core::pipeline::ParseTable;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::distinct::distinct_bodies;
use crate::snippets::{always_inline, number, stack};
use crate::unit::Unit;
use crate::values::{Plan, Signature, TokenPattern, condition_code};

fn arm(keys: &[usize], body: &TokenStream) -> TokenStream {
    let keys = keys.iter().map(|&key| number(key));
    quote!(#(#keys)|* => { #body })
}

/// The method of `__Values` that gives the value of the start rule with this index.
pub(crate) fn take_method(start: usize) -> Ident {
    format_ident!("take{start}")
}

/// The type `__Values`.
pub(crate) fn values(unit: &Unit<'_>) -> TokenStream {
    let Signature { generics, generic_names, phantom, source_type, error_type, .. } =
        unit.signature;
    let (lanes, reductions) = (unit.typed.lanes(), &unit.reductions);
    let stacks: Vec<_> = (0..lanes.len()).map(stack).collect();
    let Signature { context_parameter, context_argument, .. } = unit.signature;
    let token_type = unit.signature.extern_token.clone().unwrap_or(quote!(()));
    let shifts = distinct_bodies(unit.grammar.terminals().map(|id| shift(unit, id)).collect());
    let shifts = shifts.iter().map(|(terminals, body)| arm(terminals, body));
    let call = |productions: &[usize]| {
        reductions.call(ProductionId::new(productions[0]), &quote!(self), &quote!(next_start))
    };
    let calls =
        reductions.groups.iter().map(|(productions, _)| arm(productions, &call(productions)));
    let definitions = reductions.definitions(unit.signature);
    let note_end = unit.typed.needs_last_end().then(|| quote!(self.last_end = end;));
    let (inline, count) = (always_inline(), number(lanes.len()));
    let takers = unit.grammar.starts().iter().enumerate().map(|(index, &rule)| {
        let (name, value_type) = (take_method(index), &unit.signature.start_types[index]);
        let value =
            unit.typed.value_lane(rule.into()).map(stack).map(|stack| quote!(self.#stack.pop()));
        quote!(#inline fn #name(&mut self) -> #value_type { #value })
    });
    let (conditions, classify) = condition_code(unit.grammar, unit.source, unit.signature);
    let may_fork = matches!(&unit.built.table, ParseTable::Lr(table) if table.needs_glr_driver());
    let held = Vec::from_iter(may_fork.then(|| quote!(held)));
    quote! {
        #conditions

        #[allow(dead_code, clippy::type_complexity)]
        struct __Values<'stacks, #generics> {
            input: &'input #source_type,
            // Where `input` starts, if it is only the text of the token being pushed.
            offset: usize,
            token: __rt::Option<#token_type>,
            // The three fields above, for each token that waits for the end of a fork.
            #(#held: __rt::VecDeque<(&'input #source_type, usize, __rt::Option<#token_type>)>,)*
            last_end: usize,
            #context_parameter
            #(#stacks: __rt::Stack<'stacks, #lanes>,)*
            generics: #phantom,
        }

        #[allow(dead_code, unused_variables, clippy::type_complexity)]
        impl<'stacks, #generics> __Values<'stacks, #generic_names> {
            #inline
            fn new(#context_parameter input: &'input #source_type, buffers: __rt::Option<&'stacks mut [__rt::Buffer; #count]>) -> Self {
                let (#(#stacks,)*) = match buffers {
                    __rt::Some([#(#stacks),*]) => (#(__rt::Stack::new(#stacks),)*),
                    __rt::None => (#(<__rt::Stack<'stacks, #lanes> as __rt::Default>::default(),)*),
                };
                Self { input, offset: 0, token: __rt::None, #(#held: __rt::VecDeque::new(),)* last_end: 0, #context_argument #(#stacks,)* generics: __rt::PhantomData }
            }

            #(#takers)*
            #definitions
        }

        #[allow(unused_variables, unused_parens, unreachable_patterns, clippy::type_complexity)]
        impl<'stacks, #generics> __rt::Semantics for __Values<'stacks, #generic_names> {
            type Error = #error_type;

            #inline
            fn shift(&mut self, lexeme: __rt::Lexeme) {
                let __rt::Lexeme { terminal, start, end, .. } = lexeme;
                #note_end
                match terminal { #(#shifts)* _ => {} }
            }

            #inline
            fn reduce(&mut self, production: u32, next_start: usize) -> __rt::Result<(), __rt::Failure<#error_type>> {
                let last_end = self.last_end;
                match production { #(#calls)* _ => {} }
                __rt::Ok(())
            }

            #classify

            #(
                #[inline]
                fn hold(&mut self) {
                    self.#held.push_back((self.input, self.offset, self.token.take()));
                }

                #[inline]
                fn release(&mut self) {
                    (self.input, self.offset, self.token) = self.#held.pop_front().unwrap_or_else(|| __rt::broken_tables());
                }
            )*
        }
    }
}

fn shift(unit: &Unit<'_>, id: TerminalId) -> TokenStream {
    let value_lane = unit.typed.value_lane(id.into());
    let push = |lane: usize| {
        let stack = stack(lane);
        match TokenPattern::of(unit.grammar, id, unit.source) {
            _ if Some(lane) != value_lane => quote!(self.#stack.push((start, end));),
            // Recovery pushes the value of `$error` itself.
            _ if Some(id) == unit.grammar.error_terminal() => quote!(),
            None => {
                quote!(self.#stack.push(__rt::text(self.input, start - self.offset, end - self.offset));)
            }
            Some(pattern) => {
                let (pattern, value) = pattern.binding();
                quote!(match self.token.take().unwrap_or_else(|| __rt::broken_tables()) {
                    #pattern => self.#stack.push(#value),
                    _ => __rt::broken_tables(),
                })
            }
        }
    };
    unit.typed.carried(id.into()).into_iter().map(push).collect()
}
