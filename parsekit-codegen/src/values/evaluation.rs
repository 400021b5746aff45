//! The code of one reduction of the typed plan.

use std::ops::Range;

use parsekit_core::grammar::Symbol;
use parsekit_core::grammar::rust::Origin;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::actions::{Action, Recipe};
use super::typed::{Typed, run_of};

/// The statements of one reduction, which may be several written productions inlined.
pub(super) struct Evaluation<'e> {
    typed: &'e Typed<'e>,
    symbols: &'e [Symbol],
    arguments: &'e [Vec<Ident>],
    next_symbol: usize,
    pub statements: TokenStream,
    temporaries: usize,
}

impl<'e> Evaluation<'e> {
    pub fn new(typed: &'e Typed<'e>, symbols: &'e [Symbol], arguments: &'e [Vec<Ident>]) -> Self {
        Self {
            typed,
            symbols,
            arguments,
            next_symbol: 0,
            statements: TokenStream::new(),
            temporaries: 0,
        }
    }

    pub fn span(&self, run: Range<usize>) -> TokenStream {
        let carried = |position: usize| self.arguments[position].last();
        let start = if run.start < self.symbols.len() {
            carried(run.start).map(|span| quote!(#span.0))
        } else {
            Some(quote!(next_start))
        };
        let end = match run.end {
            end if end == self.symbols.len() => Some(quote!(last_end)),
            end if end > run.start => carried(end - 1).map(|span| quote!(#span.1)),
            _ => Some(quote!(0)),
        };
        quote!((#start, #end))
    }

    /// An expression to be used at most once; `()` for a value that is not built.
    pub fn value(&mut self, origin: &Origin) -> TokenStream {
        let (mut values, mut bounds) = (Vec::new(), vec![self.next_symbol]);
        for part in &origin.inlined {
            values.push(match part {
                Some(part) => self.value(part),
                None => self.next_argument(),
            });
            bounds.push(self.next_symbol);
        }
        let rule = self.typed.written.production(origin.production).rule();
        let expression = match &self.typed.recipes[origin.production.index()] {
            Recipe::Action(action) => self.call(action, &values, &bounds),
            _ if self.typed.value_lane(rule.into()).is_none() => return quote!(()),
            Recipe::Pass(positions) if positions.len() == 1 => {
                // Giving it the user's type, at the place of the alternative, puts a mismatch there.
                let (value, production) =
                    (&values[positions[0]], self.typed.written.production(origin.production));
                if self.typed.value_lane(production.symbols()[positions[0]])
                    == self.typed.value_lane(rule.into())
                {
                    return value.clone();
                }
                let [place, _] = self.typed.source.ends(production.span());
                value
                    .clone()
                    .into_iter()
                    .map(|mut tree| {
                        tree.set_span(tree.span().located_at(place));
                        tree
                    })
                    .collect()
            }
            Recipe::Pass(positions) => {
                let values = positions.iter().map(|&position| &values[position]);
                quote!((#(#values),*))
            }
            Recipe::None => quote!(__rt::None),
            Recipe::Some => quote!(__rt::Some(#(#values)*)),
            Recipe::EmptyList => quote!(__rt::Vec::new()),
            Recipe::FirstItem => quote!(__rt::first_item(#(#values)*)),
            Recipe::Append(item) => {
                let (list, item) = (&values[0], &values[*item]);
                quote!(__rt::append(#list, #item))
            }
        };
        let (temporary, value_type) =
            (format_ident!("r{}", self.temporaries), &self.typed.types.of(rule).tokens);
        self.temporaries += 1;
        self.statements.extend(quote!(let #temporary: #value_type = #expression;));
        quote!(#temporary)
    }

    fn next_argument(&mut self) -> TokenStream {
        let position = self.next_symbol;
        self.next_symbol += 1;
        let variable =
            self.typed.value_lane(self.symbols[position]).map(|_| &self.arguments[position][0]);
        variable.map_or(quote!(()), |variable| quote!(#variable))
    }

    fn call(&self, action: &Action, values: &[TokenStream], bounds: &[usize]) -> TokenStream {
        let (name, turbofish) = (&action.name, &self.typed.signature.turbofish);
        let context =
            self.typed.signature.context.iter().map(|context| context.lend(&quote!((*context))));
        let values = action.values.iter().map(|&position| &values[position]);
        let spans = action.spans.iter().map(|&position| self.span(run_of(position, bounds)));
        let call = quote!(#name #turbofish(#(#context,)* #(#values,)* #(#spans,)*));
        if !action.may_fail {
            return call;
        }
        let span = self.span(run_of(None, bounds));
        quote!(__rt::placed(#call, #span)?)
    }
}
