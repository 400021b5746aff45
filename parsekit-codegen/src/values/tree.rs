//! The plan that builds a `Tree`. A symbol carries the index of its first node.

use parsekit_core::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Plan, ValueCode};
use crate::snippets::number;

pub(crate) struct TreePlan<'a> {
    grammar: &'a Grammar,
    lanes: [TokenStream; 1],
    /// Only a production's first symbol tells where its node begins.
    first_symbols: std::collections::HashSet<Symbol>,
}

impl<'a> TreePlan<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let bodies = grammar.productions().map(|id| grammar.production(id).symbols());
        let first_symbols = bodies.filter_map(|body| body.first().copied()).collect();
        Self { grammar, lanes: [quote!(u32)], first_symbols }
    }

    fn code(&self, symbol: Symbol, statements: TokenStream) -> ValueCode {
        ValueCode {
            statements,
            outputs: self.carried(symbol).iter().map(|_| quote!(first)).collect(),
        }
    }
}

impl Plan for TreePlan<'_> {
    fn lanes(&self) -> &[TokenStream] {
        &self.lanes
    }

    fn carried(&self, symbol: Symbol) -> Vec<usize> {
        if self.first_symbols.contains(&symbol) { vec![0] } else { Vec::new() }
    }

    fn shift(&self, terminal: TerminalId) -> ValueCode {
        let index = number(terminal.index());
        self.code(terminal.into(), quote!(let first = builder.token(#index, start, end);))
    }

    fn reduce(&self, production: ProductionId, arguments: &[Vec<Ident>]) -> ValueCode {
        let rule = self.grammar.production(production).rule();
        let first = arguments.first().and_then(|carried| carried.first());
        let first = first.map_or(quote!(builder.mark()), |first| quote!(#first));
        let index = number(production.index());
        let node = self.grammar.rule(rule).has_node().then(|| quote!(builder.rule(#index, first);));
        self.code(rule.into(), quote!(let first = #first; #node))
    }

    fn parameters(&self) -> TokenStream {
        quote!(mut builder: __rt::TreeBuilder,)
    }

    fn result(&self, _: usize, _: &[Ident]) -> (TokenStream, TokenStream) {
        (quote!(__rt::TreeBuilder), quote!(builder))
    }
}
