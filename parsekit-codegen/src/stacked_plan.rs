//! The typed plan with every value on the stacks of `__Values`, for direct code of large grammars.
//!
//! Locals are quicker, but an optimiser takes minutes over hundreds of them in one function, each
//! with its own clean-up. Here the function has none, and each reduction is a method call.

use parsekit_core::grammar::{ProductionId, Symbol, TerminalId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::snippets::stack;
use crate::unit::Unit;
use crate::values::{Plan, ValueCode};

pub(crate) struct StackedPlan<'a> {
    pub unit: &'a Unit<'a>,
}

impl Plan for StackedPlan<'_> {
    fn lanes(&self) -> &[TokenStream] {
        &[]
    }

    fn carried(&self, _: Symbol) -> Vec<usize> {
        Vec::new()
    }

    fn shift(&self, terminal: TerminalId) -> ValueCode {
        let stacks = self.unit.typed.carried(terminal.into()).into_iter().map(stack);
        let outputs = self.unit.typed.shift(terminal).outputs;
        ValueCode { statements: quote!(#(values.#stacks.push(#outputs);)*), outputs: Vec::new() }
    }

    fn reduce(&self, production: ProductionId, _: &[Vec<Ident>]) -> ValueCode {
        let next_start =
            if self.needs_next_start(production) { quote!(next_start) } else { quote!(0) };
        let statements = self.unit.reductions.call(production, &quote!(values), &next_start);
        ValueCode { statements, outputs: Vec::new() }
    }

    fn needs_next_start(&self, production: ProductionId) -> bool {
        self.unit.typed.needs_next_start(production)
    }

    fn needs_last_end(&self) -> bool {
        self.unit.typed.needs_last_end()
    }

    fn parameters(&self) -> TokenStream {
        let generic_names = &self.unit.signature.generic_names;
        quote!(values: &mut __Values<'_, #generic_names>,)
    }

    fn result(&self, _: usize, _: &[Ident]) -> (TokenStream, TokenStream) {
        (quote!(()), quote!(()))
    }
}
