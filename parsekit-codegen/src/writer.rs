//! The statements that both direct back ends write.
//!
//! Both keep the values of the topmost symbols in local variables, one for each position and lane.
//! To go deeper they *save* those variables: the values go on the stacks of their lanes, and the
//! number of a *frame*, which says where to go on afterwards, goes on the stack `frames`.

use std::collections::BTreeSet;

use parsekit_core::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use parsekit_core::limits::Limit;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::flow::{self, Block};
use crate::scan::FusedScanner;
use crate::snippets::{number, stack};
use crate::values::{Plan, ValueCode, arguments};

/// Writes the body of one function of `input`, `start_rule` and the plan's parameters.
pub(crate) struct Writer<'a> {
    grammar: &'a Grammar,
    plan: &'a dyn Plan,
    pub fused: &'a FusedScanner<'a>,
    /// Whether the result is a tuple with an option for each start rule.
    gives_tuple: bool,
    pub nesting_limit: Option<usize>,
    /// The pattern for the keys of the soft keywords, if there are any.
    soft_keywords: Option<TokenStream>,
    /// The parts of a table driver's stack that each frame and then each peek stand for. The
    /// runtime joins them to tell whether a terminal can come.
    pub stack_parts: Vec<Vec<u32>>,
    /// The position and lane of each variable that is assigned.
    assigned: BTreeSet<(usize, usize)>,
}

/// Local variables, each with its lane.
pub(crate) type Variables = Vec<(usize, Ident)>;

pub(crate) fn names(variables: Variables) -> Vec<Ident> {
    variables.into_iter().map(|(_, name)| name).collect()
}

fn variable(position: usize, lane: usize) -> Ident {
    format_ident!("v{position}_{lane}")
}

pub(crate) fn fail() -> TokenStream {
    quote!(return __rt::Err(__rt::Stop::Syntax);)
}

/// Takes saved values back into their variables.
pub(crate) fn restore(variables: Variables) -> TokenStream {
    let (stacks, names): (Vec<_>, Vec<_>) =
        variables.into_iter().rev().map(|(lane, name)| (stack(lane), name)).unzip();
    quote!(#(#names = #stacks.pop();)*)
}

impl<'a> Writer<'a> {
    pub fn new(
        grammar: &'a Grammar,
        plan: &'a dyn Plan,
        fused: &'a FusedScanner<'a>,
        gives_tuple: bool,
    ) -> Self {
        let mut soft: Vec<_> = grammar.terminals().collect();
        soft.retain(|&id| grammar.terminal(id).soft_name().is_some());
        let limit = grammar.limits().chosen(Limit::Nesting);
        Self {
            grammar,
            plan,
            fused,
            gives_tuple,
            nesting_limit: limit.filter(|&limit| u32::try_from(limit).is_ok()),
            soft_keywords: fused.pattern(&soft),
            stack_parts: Vec::new(),
            assigned: BTreeSet::new(),
        }
    }

    /// The variables for all that these symbols carry, if the first symbol is at `position`.
    pub fn variables(&self, position: usize, symbols: &[Symbol]) -> Variables {
        let of_symbol = |(position, &symbol): (usize, _)| {
            self.plan.carried(symbol).into_iter().map(move |lane| (lane, variable(position, lane)))
        };
        (position..).zip(symbols).flat_map(of_symbol).collect()
    }

    /// Stores what a symbol carries in the variables of `position`.
    pub fn assign(
        &mut self,
        position: usize,
        symbol: Symbol,
        values: &[impl ToTokens],
    ) -> TokenStream {
        self.assigned.extend(self.plan.carried(symbol).into_iter().map(|lane| (position, lane)));
        let names = names(self.variables(position, &[symbol]));
        quote!(#(#names = #values;)*)
    }

    /// Moves the symbol at position 0 to `position`, to make room for values that are restored.
    pub fn move_up(&mut self, position: usize, symbol: Symbol) -> TokenStream {
        self.assign(position, symbol, &names(self.variables(0, &[symbol])))
    }

    /// Saves the variables of `count` positions under a frame.
    pub fn save(&self, variables: Variables, count: usize, frame: usize) -> TokenStream {
        let stacks = variables.iter().map(|&(lane, _)| stack(lane));
        let names = variables.iter().map(|(_, name)| name);
        let (frame, count) = (number(frame), self.count_saved(quote!(+=), count));
        quote!(#(#stacks.push(#names);)* frames.push(#frame); #count)
    }

    /// Changes `saved`, the number of positions in frames. Only a nesting limit needs that number.
    pub fn count_saved(&self, operator: TokenStream, count: usize) -> Option<TokenStream> {
        let count = number(count);
        self.nesting_limit.map(|_| quote!(saved #operator #count;))
    }

    /// Fails if the nesting limit allows no more symbols than the `saved` ones and `count` in locals.
    pub fn check_room(&self, count: usize) -> Option<TokenStream> {
        let (limit, count, fail) = (number(self.nesting_limit?), number(count), fail());
        Some(quote!(if saved + #count >= #limit { #fail }))
    }

    /// Finds the next token's key. `top` is the part of the stack that is in no frame.
    pub fn peek(&mut self, top: Vec<u32>, certain: &[TerminalId]) -> TokenStream {
        let index = number(self.stack_parts.len());
        let stack = quote!(__STACK_PARTS, frames.as_slice(), #index);
        // The closure takes a slice, so that the stack's own fields can stay in registers.
        let can_come = quote!({
            let below = frames.as_slice();
            move |terminal| __METHOD.can_come(terminal, __STACK_PARTS, below, #index)
        });
        let peek = self.fused.peek(&can_come, certain);
        if self.soft_keywords.is_some() || self.fused.is_contextual() {
            self.stack_parts.push(top);
        }
        let Some(keywords) = &self.soft_keywords else { return peek };
        let (token, fail) = (quote!(__rt::Lexeme::new(key, at, lexer.token_end)), fail());
        let terminal = match self.fused.may_fork {
            true => quote!({
                let token = #token;
                match forks.terminal_in_frames(&mut lexer, token, (#stack)) {
                    __rt::Some(terminal) => terminal,
                    __rt::None => { #fail }
                }
            }),
            false => quote!(__LANGUAGE.soften(key, |terminal| __METHOD.can_come(terminal, #stack))),
        };
        quote! {
            #peek
            if let #keywords = key {
                key = #terminal;
            }
        }
    }

    /// Declares `choice`: the position of the action that wins the fork on the terminal that was
    /// peeked. `top` is as for [`peek`](Self::peek).
    pub fn choose(&mut self, top: Vec<u32>, terminal: TerminalId) -> TokenStream {
        let (index, id, fail) = (number(self.stack_parts.len()), number(terminal.index()), fail());
        self.stack_parts.push(top);
        let take = self.fused.take(terminal, &fail);
        quote! {
            let token = { let mut at = at; #take __rt::Lexeme::new(#id, start, end) };
            let __rt::Some(choice) = forks.choice_in_frames(&mut lexer, token, (__STACK_PARTS, frames.as_slice(), #index)) else { #fail };
        }
    }

    /// Shifts the token at `start..end`.
    pub fn shift(&self, terminal: TerminalId) -> ValueCode {
        let note_end = self.plan.needs_last_end().then(|| quote!(last_end = end;));
        let ValueCode { statements, outputs } = self.plan.shift(terminal);
        ValueCode { statements: quote!(#note_end #statements), outputs }
    }

    /// Reduces the symbols below position `top`. Those that would lie below position 0 were saved.
    pub fn reduce(&self, id: ProductionId, top: usize) -> ValueCode {
        let symbols = self.grammar.production(id).symbols();
        let (arguments, mut takes) = (arguments(self.plan, symbols), TokenStream::new());
        for (index, &symbol) in symbols.iter().enumerate().rev() {
            let position = (top + index).checked_sub(symbols.len());
            for (lane, argument) in self.plan.carried(symbol).into_iter().zip(&arguments[index]) {
                let (local, stack) = (position.map(|at| variable(at, lane)), stack(lane));
                let value = local.map_or(quote!(#stack.pop()), Ident::into_token_stream);
                takes.extend(quote!(let #argument = #value;));
            }
        }
        let next_start = self.plan.needs_next_start(id).then(|| quote!(let next_start = at;));
        let ValueCode { statements, outputs } = self.plan.reduce(id, &arguments);
        ValueCode { statements: quote!(#takes #next_start #statements), outputs }
    }

    /// Returns the value of the start rule with this index, which is at `position`.
    pub fn accept(&self, start: usize, position: usize) -> TokenStream {
        let starts = self.grammar.starts();
        let carried = names(self.variables(position, &[starts[start].into()]));
        let (_, value) = self.plan.result(start, &carried);
        let option =
            |index| if index == start { quote!(__rt::Some(#value)) } else { quote!(__rt::None) };
        let options = (0..starts.len()).map(option);
        let result = if self.gives_tuple { quote!((#(#options,)*)) } else { value };
        quote!(return __rt::Ok(#result);)
    }

    /// The declarations, and then the code that runs the blocks.
    pub fn body(self, blocks: &[Block], frame_type: TokenStream) -> TokenStream {
        let (scanner, lanes, code) =
            (self.fused.variables(), self.plan.lanes(), flow::structure(blocks));
        let stacks = (0..lanes.len()).map(stack);
        let names = self.assigned.iter().map(|&(position, lane)| variable(position, lane));
        let types = self.assigned.iter().map(|&(_, lane)| &lanes[lane]);
        let parts = self.stack_parts.iter().map(|part| quote!(&[#(#part),*]));
        let parts =
            (self.soft_keywords.is_some() || self.fused.is_contextual() || self.fused.may_fork)
                .then(|| quote!(static __STACK_PARTS: &[&[u32]] = &[#(#parts),*];));
        quote! {
            #parts
            #scanner
            let (mut last_end, mut saved): (usize, usize) = (0, 0);
            let mut buffer = __rt::Buffer::new();
            let mut frames = __rt::Stack::<#frame_type>::new(&mut buffer);
            #(
                let mut buffer = __rt::Buffer::new();
                let mut #stacks = __rt::Stack::<#lanes>::new(&mut buffer);
            )*
            #(let mut #names: #types;)*
            #code
        }
    }
}
