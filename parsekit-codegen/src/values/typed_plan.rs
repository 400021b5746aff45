//! The code that [`TypedPlan`] runs on each shift and reduction.

use std::ops::Range;

use parsekit_core::grammar::rust::Origin;
use parsekit_core::grammar::{ProductionId, Symbol, TerminalId};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::actions::UserAction;
use super::computation::Computation;
use super::typed::{SPANS, TypedPlan, symbol_range};
use super::{Plan, ValueCode};

impl Plan for TypedPlan<'_> {
    fn lanes(&self) -> &[TokenStream] {
        &self.lanes
    }

    fn carried(&self, symbol: Symbol) -> Vec<usize> {
        let span_lane = self.spanned.contains(&symbol).then_some(SPANS);
        self.value_lane(symbol).into_iter().chain(span_lane).collect()
    }

    fn shift(&self, terminal: TerminalId) -> ValueCode {
        let output = |lane| {
            if lane == SPANS { quote!((start, end)) } else { quote!(__rt::text(input, start, end)) }
        };
        let outputs = self.carried(terminal.into()).into_iter().map(output).collect();
        ValueCode { statements: TokenStream::new(), outputs }
    }

    fn reduce(&self, id: ProductionId, arguments: &[Vec<Ident>]) -> ValueCode {
        let production = self.grammar.production(id);
        let (symbols, statements) = (production.symbols(), Vec::new());
        let mut writer =
            ReductionWriter { typed: self, symbols, arguments, next_symbol: 0, statements };
        let value = writer.value(&self.grammar.origin(id));
        let output =
            |lane| if lane == SPANS { writer.span(0..symbols.len()) } else { value.clone() };
        let outputs = self.carried(production.rule().into()).into_iter().map(output).collect();
        ValueCode { statements: writer.statements.into_iter().collect(), outputs }
    }

    fn needs_next_start(&self, id: ProductionId) -> bool {
        let length = self.grammar.production(id).symbols().len();
        self.span_reads[id.index()].iter().any(|read| read.start == length)
    }

    fn needs_last_end(&self) -> bool {
        self.span_reads.iter().any(|reads| !reads.is_empty())
    }

    fn parameters(&self) -> TokenStream {
        let context_type = self.signature.context.iter().map(|context| &context.value_type);
        quote!(#(context: &mut #context_type,)*)
    }

    fn result(&self, start: usize, carried: &[Ident]) -> (TokenStream, TokenStream) {
        let lane = self.value_lane(self.grammar.starts()[start].into());
        let value = lane.and(carried.first()).map_or(quote!(()), |value| quote!(#value));
        (self.signature.start_types[start].clone(), value)
    }
}

/// The statements of one reduction, which may be several written productions inlined.
struct ReductionWriter<'e> {
    typed: &'e TypedPlan<'e>,
    symbols: &'e [Symbol],
    arguments: &'e [Vec<Ident>],
    next_symbol: usize,
    /// Each declares one temporary.
    statements: Vec<TokenStream>,
}

impl ReductionWriter<'_> {
    /// The `(start, end)` of a range of the production's symbols.
    fn span(&self, range: Range<usize>) -> TokenStream {
        let carried = |position: usize| self.arguments[position].last();
        let start = if range.start < self.symbols.len() {
            carried(range.start).map(|span| quote!(#span.0))
        } else {
            Some(quote!(next_start))
        };
        let end = match range.end {
            end if end == self.symbols.len() => Some(quote!(last_end)),
            end if end > range.start => carried(end - 1).map(|span| quote!(#span.1)),
            _ => Some(quote!(0)),
        };
        quote!((#start, #end))
    }

    /// An expression to be used at most once; `()` for a value that is not built.
    fn value(&mut self, origin: &Origin) -> TokenStream {
        let (mut values, mut bounds) = (Vec::new(), vec![self.next_symbol]);
        for part in &origin.inlined {
            values.push(match part {
                Some(part) => self.value(part),
                None => self.next_argument(),
            });
            bounds.push(self.next_symbol);
        }
        let (typed, production) = (self.typed, self.typed.written.production(origin.production));
        let lane = typed.value_lane(production.rule().into());
        let expression = match &typed.computations[origin.production.index()] {
            Computation::Action(action) => self.call(action, &values, &bounds),
            _ if lane.is_none() => return quote!(()),
            Computation::Pass(positions) if positions.len() == 1 => {
                let value = values[positions[0]].clone();
                if typed.value_lane(production.symbols()[positions[0]]) == lane {
                    return value;
                }
                // The types are spelt differently. A mismatch should be shown at the alternative.
                let [place, _] = typed.source.ends(production.span());
                let relocate = |mut tree: TokenTree| {
                    tree.set_span(tree.span().located_at(place));
                    tree
                };
                value.into_iter().map(relocate).collect()
            }
            Computation::Pass(positions) => {
                let values = positions.iter().map(|&position| &values[position]);
                quote!((#(#values),*))
            }
            Computation::None => quote!(__rt::None),
            Computation::Some => quote!(__rt::Some(#(#values)*)),
            Computation::EmptyList => quote!(__rt::Vec::new()),
            Computation::FirstItem => quote!(__rt::first_item(#(#values)*)),
            Computation::Append(item) => {
                let (list, item) = (&values[0], &values[*item]);
                quote!(__rt::append(#list, #item))
            }
        };
        let temporary = format_ident!("r{}", self.statements.len());
        let value_type = &typed.types.of(production.rule()).tokens;
        self.statements.push(quote!(let #temporary: #value_type = #expression;));
        quote!(#temporary)
    }

    fn next_argument(&mut self) -> TokenStream {
        let position = self.next_symbol;
        self.next_symbol += 1;
        let variable =
            self.typed.value_lane(self.symbols[position]).map(|_| &self.arguments[position][0]);
        variable.map_or(quote!(()), |variable| quote!(#variable))
    }

    fn call(&self, action: &UserAction, values: &[TokenStream], bounds: &[usize]) -> TokenStream {
        let (name, turbofish) = (&action.name, &self.typed.signature.turbofish);
        let context = self.typed.signature.context.iter().map(|context| &context.lend);
        let values = action.values.iter().map(|&position| &values[position]);
        let spans = action.spans.iter().map(|&position| self.span(symbol_range(position, bounds)));
        let call = quote!(#name #turbofish(#(#context (*context),)* #(#values,)* #(#spans,)*));
        if !action.may_fail {
            return call;
        }
        let span = self.span(symbol_range(None, bounds));
        quote!(__rt::placed(#call, #span)?)
    }
}
