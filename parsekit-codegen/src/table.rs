//! The typed plan as the `Semantics` of a table driver: `__Values`, with a stack for each lane.

use std::collections::BTreeMap;

use parsekit_core::grammar::{ProductionId, Symbol, TerminalId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::snippets::{always_inline, number, stack};
use crate::unit::Unit;
use crate::values::{Plan, Signature, TokenPattern, ValueCode, arguments};

/// The distinct bodies, each with the indices at which it comes. Empty ones are left out.
fn distinct_bodies(bodies: impl Iterator<Item = TokenStream>) -> Vec<(Vec<usize>, TokenStream)> {
    let (mut numbers, mut groups) = (BTreeMap::new(), Vec::new());
    for (index, body) in bodies.enumerate().filter(|(_, body)| !body.is_empty()) {
        let group = *numbers.entry(body.to_string()).or_insert_with(|| {
            groups.push((Vec::new(), body));
            groups.len() - 1
        });
        groups[group].0.push(index);
    }
    groups
}

fn arm(keys: &[usize], body: &TokenStream) -> TokenStream {
    let keys = keys.iter().map(|&key| number(key));
    quote!(#(#keys)|* => { #body })
}

/// The method of `__Values` that gives the value of the start rule with this index.
pub(crate) fn take_method(start: usize) -> Ident {
    format_ident!("take{start}")
}

/// Past this many reductions, an optimiser takes minutes over one function that holds them all.
const MOST_INLINED: usize = 250;

/// A method of `__Values` for each distinct reduction that has anything to do.
pub(crate) struct Reductions {
    groups: Vec<(Vec<usize>, TokenStream)>,
    /// For each production, the number of its method, and whether that can fail.
    methods: Vec<Option<(usize, bool)>>,
}

impl Reductions {
    pub fn new(unit: &Unit<'_>) -> Self {
        let groups =
            distinct_bodies(unit.grammar.productions().map(|production| reduce(unit, production)));
        let mut methods = vec![None; unit.grammar.productions().len()];
        for (index, (productions, _)) in groups.iter().enumerate() {
            let origin = unit.grammar.origin(ProductionId::new(productions[0]));
            let method = Some((index, unit.typed.may_fail(&origin)));
            productions.iter().for_each(|&production| methods[production] = method);
        }
        Self { groups, methods }
    }

    /// Whether the reduction leaves the stacks as they are.
    pub fn is_idle(&self, production: ProductionId) -> bool {
        self.methods[production.index()].is_none()
    }

    /// Calls the production's method, if it has one, on the `__Values` named `values`.
    pub fn call(
        &self,
        production: ProductionId,
        values: &TokenStream,
        next_start: &TokenStream,
    ) -> TokenStream {
        let Some((index, may_fail)) = self.methods[production.index()] else {
            return TokenStream::new();
        };
        let (name, leave) = (format_ident!("reduce{index}"), may_fail.then(|| quote!(?)));
        quote!(#values.#name(last_end, #next_start) #leave;)
    }

    fn definitions(&self, signature: &Signature) -> TokenStream {
        let Signature { error_type, context, .. } = signature;
        let lend_context = context.as_ref().map(|_| quote!(let context = &mut self.context;));
        let is_few = self.groups.len() <= MOST_INLINED;
        let inline = if is_few { quote!(#[inline]) } else { quote!(#[inline(never)]) };
        let define = |(index, (productions, body)): (usize, &(Vec<usize>, TokenStream))| {
            let may_fail = self.methods[productions[0]].is_some_and(|(_, may_fail)| may_fail);
            let result = may_fail.then(|| quote!(-> __rt::Result<(), __rt::Failure<#error_type>>));
            let ok = may_fail.then(|| quote!(__rt::Ok(())));
            let name = format_ident!("reduce{index}");
            quote!(#inline fn #name(&mut self, last_end: usize, next_start: usize) #result { #lend_context #body #ok })
        };
        self.groups.iter().enumerate().map(define).collect()
    }
}

/// The type `__Values`.
pub(crate) fn values(unit: &Unit<'_>, reductions: &Reductions) -> TokenStream {
    let Signature { generics, generic_names, phantom, source_type, error_type, .. } =
        unit.signature;
    let lanes = unit.typed.lanes();
    let stacks: Vec<_> = (0..lanes.len()).map(stack).collect();
    let (context_field, context) =
        (unit.signature.context_parameter(), unit.signature.context_argument());
    let token_type = unit.signature.extern_token.clone().unwrap_or(quote!(()));
    let shifts = distinct_bodies(unit.grammar.terminals().map(|terminal| shift(unit, terminal)));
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
    quote! {
        #[allow(dead_code, clippy::type_complexity)]
        struct __Values<'stacks, #generics> {
            input: &'input #source_type,
            // Where `input` starts, if it is only the text of the token being pushed.
            offset: usize,
            token: __rt::Option<#token_type>,
            last_end: usize,
            #context_field
            #(#stacks: __rt::Stack<'stacks, #lanes>,)*
            generics: #phantom,
        }

        #[allow(dead_code, unused_variables, clippy::type_complexity)]
        impl<'stacks, #generics> __Values<'stacks, #generic_names> {
            #inline
            fn new(#context_field input: &'input #source_type, buffers: __rt::Option<&'stacks mut [__rt::Buffer; #count]>) -> Self {
                let (#(#stacks,)*) = match buffers {
                    __rt::Some([#(#stacks),*]) => (#(__rt::Stack::new(#stacks),)*),
                    __rt::None => (#(<__rt::Stack<'stacks, #lanes> as __rt::Default>::default(),)*),
                };
                Self { input, offset: 0, token: __rt::None, last_end: 0, #context #(#stacks,)* generics: __rt::PhantomData }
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

fn reduce(unit: &Unit<'_>, id: ProductionId) -> TokenStream {
    let (production, plan) = (unit.grammar.production(id), &unit.typed);
    let arguments = arguments(plan, production.symbols());
    let ValueCode { statements, outputs } = plan.reduce(id, &arguments);
    let carried =
        |(&symbol, variables): (&Symbol, _)| plan.carried(symbol).into_iter().zip(variables);
    let mut popped: Vec<(usize, &Ident)> =
        production.symbols().iter().zip(&arguments).flat_map(carried).collect();
    let mut pushed: Vec<_> =
        plan.carried(production.rule().into()).into_iter().zip(&outputs).collect();
    // A value that is only passed on stays where it is, if it is the lowest of its lane.
    pushed.retain(|&(lane, output)| {
        let lowest = popped.iter().position(|&(other, _)| other == lane);
        let stays =
            lowest.filter(|&index| statements.is_empty() && *popped[index].1 == output.to_string());
        stays.map(|index| popped.remove(index)).is_none()
    });
    let mut code = TokenStream::new();
    for (lane, variable) in popped.into_iter().rev() {
        let stack = stack(lane);
        code.extend(quote!(let #variable = self.#stack.pop();));
    }
    let (stacks, outputs): (Vec<_>, Vec<_>) =
        pushed.into_iter().map(|(lane, output)| (stack(lane), output)).unzip();
    quote!(#code #statements #(self.#stacks.push(#outputs);)*)
}
