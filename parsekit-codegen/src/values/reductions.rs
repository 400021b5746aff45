//! The reductions as methods of `__Values`, which keeps each lane on a stack.

use parsekit_core::grammar::{ProductionId, Symbol};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Plan, Signature, TypedPlan, ValueCode, arguments};
use crate::distinct::distinct_bodies;
use crate::snippets::stack;

/// Past this many reductions, an optimiser takes minutes over one function that holds them all.
const MOST_INLINED: usize = 250;

/// A method of `__Values` for each distinct reduction that has anything to do.
pub(crate) struct Reductions {
    /// For each method, the productions that share it, and its body.
    pub groups: Vec<(Vec<usize>, TokenStream)>,
    /// For each production, the number of its method, and whether the method can fail.
    methods: Vec<Option<(usize, bool)>>,
}

impl Reductions {
    pub fn new(plan: &TypedPlan<'_>) -> Self {
        let groups = distinct_bodies(plan.grammar.productions().map(|id| body(plan, id)).collect());
        let mut methods = vec![None; plan.grammar.productions().len()];
        for (index, (productions, _)) in groups.iter().enumerate() {
            let origin = plan.grammar.origin(ProductionId::new(productions[0]));
            let method = Some((index, plan.may_fail(&origin)));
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

    pub fn definitions(&self, signature: &Signature) -> TokenStream {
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

/// Pops what the production's symbols carry, and pushes what its rule carries.
fn body(plan: &TypedPlan<'_>, id: ProductionId) -> TokenStream {
    let production = plan.grammar.production(id);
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
