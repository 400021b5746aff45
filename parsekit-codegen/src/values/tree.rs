//! The plan that builds a `Tree`. A symbol carries the index of its first node. With `%syntax` it
//! also carries its value, and each production's program is written out as code.

use std::collections::HashSet;

use parsekit_core::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use parsekit_core::pack::syntax_tables;
use parsekit_formats::syntax::{NO_VIEW, Slot, SyntaxTables};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Plan, ValueCode};
use crate::snippets::number;

const MARKS: usize = 0;
const VALUES: usize = 1;

pub(crate) struct TreePlan<'a> {
    grammar: &'a Grammar,
    syntax: Option<SyntaxTables>,
    lanes: Vec<TokenStream>,
    /// Only a production's first symbol tells where its node begins.
    first_symbols: HashSet<Symbol>,
    /// The symbols whose values a program reads.
    valued_symbols: HashSet<Symbol>,
}

impl<'a> TreePlan<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let bodies = grammar.productions().map(|id| grammar.production(id).symbols());
        let first_symbols = bodies.clone().filter_map(|body| body.first().copied()).collect();
        let (syntax, mut lanes) = (syntax_tables(grammar), vec![quote!(u32)]);
        let mut valued_symbols = HashSet::new();
        if let Some(tables) = &syntax {
            lanes.push(quote!(__rt::Slot));
            for (body, program) in bodies.zip(tables.programs.iter()) {
                let appends = tables.appends[program.appends.range()].iter();
                let operands = appends.flat_map(|append| [&append.list, &append.item]);
                let operands = operands.chain(&tables.operands[program.operands.range()]);
                valued_symbols.extend(operands.filter_map(|it| body.get(it.index()? as usize)));
            }
        }
        Self { grammar, syntax, lanes, first_symbols, valued_symbols }
    }

    /// The `statements` define `first`, and with `%syntax` also `value`.
    fn code(&self, symbol: Symbol, statements: TokenStream) -> ValueCode {
        let output = |&lane: &usize| if lane == MARKS { quote!(first) } else { quote!(value) };
        ValueCode { statements, outputs: self.carried(symbol).iter().map(output).collect() }
    }
}

fn program(tables: &SyntaxTables, id: ProductionId, arguments: &[Vec<Ident>]) -> TokenStream {
    let appended = |index: usize| format_ident!("appended{index}");
    let read = |&operand: &Slot| match operand.index().map(|position| position as usize) {
        Some(position) => {
            let carried = arguments.get(position).and_then(|carried| carried.last()).cloned();
            let variable = carried.unwrap_or_else(|| appended(position - arguments.len()));
            quote!(#variable)
        }
        None if operand.is_list() => quote!(__rt::Slot::EMPTY_LIST),
        None => quote!(__rt::Slot::ABSENT),
    };
    let (program, index) = (tables.programs[id.index()], number(id.index()));
    let appends = tables.appends[program.appends.range()].iter().enumerate().map(|(at, append)| {
        let (name, list, item) = (appended(at), read(&append.list), read(&append.item));
        quote!(let #name = builder.append(#list, #item);)
    });
    let operands = tables.operands[program.operands.range()].iter().map(read);
    match program.view {
        NO_VIEW => quote!(#(#appends)* let value = #(#operands)*;),
        _ => quote!(#(#appends)* let value = builder.view(#index, first, [#(#operands),*]);),
    }
}

impl Plan for TreePlan<'_> {
    fn lanes(&self) -> &[TokenStream] {
        &self.lanes
    }

    fn carried(&self, symbol: Symbol) -> Vec<usize> {
        let lanes = [(MARKS, &self.first_symbols), (VALUES, &self.valued_symbols)].into_iter();
        lanes.filter(|(_, symbols)| symbols.contains(&symbol)).map(|(lane, _)| lane).collect()
    }

    fn shift(&self, terminal: TerminalId) -> ValueCode {
        let index = number(terminal.index());
        let value = self.syntax.as_ref().map(|_| quote!(let value = __rt::Slot::of_index(first);));
        self.code(terminal.into(), quote!(let first = builder.token(#index, start, end); #value))
    }

    fn reduce(&self, production: ProductionId, arguments: &[Vec<Ident>]) -> ValueCode {
        let rule = self.grammar.production(production).rule();
        let first = arguments.first().and_then(|carried| carried.first());
        let first = first.map_or(quote!(builder.mark()), |first| quote!(#first));
        let index = number(production.index());
        let node = match &self.syntax {
            Some(tables) => program(tables, production, arguments),
            None if self.grammar.rule(rule).has_node() => quote!(builder.rule(#index, first);),
            None => TokenStream::new(),
        };
        self.code(rule.into(), quote!(let first = #first; #node))
    }

    fn parameters(&self) -> TokenStream {
        quote!(mut builder: __rt::TreeBuilder,)
    }

    fn result(&self, _: usize, _: &[Ident]) -> (TokenStream, TokenStream) {
        (quote!(__rt::TreeBuilder), quote!(builder))
    }
}
