//! Writes a [`Machine`] as one function.

use std::collections::BTreeSet;

use parsekit_core::grammar::{ProductionId, Symbol, TerminalId};
use parsekit_core::limits::Limit;
use parsekit_core::ll::Step;
use parsekit_core::pack::LlArrays;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::machine::{Edge, Machine, Place, Work};
use crate::flow::{self, Arm, Block};
use crate::method::Finish;
use crate::number;
use crate::scan::Fused;
use crate::table::stack;
use crate::values::{self, Plan, arguments};

struct Emitter<'a> {
    machine: &'a Machine<'a>,
    plan: &'a dyn Plan,
    fused: &'a Fused<'a>,
    finish: Finish<'a>,
    nesting: Option<usize>,
    /// The keys of the soft keywords, and then the steps left after each call and at each peek.
    soft: Option<(TokenStream, Vec<&'a [Step]>)>,
}

/// The body of a function of `input`, `start_rule` and the plan's parameters. `finish` makes its
/// result of the n-th start rule's value.
pub(crate) fn function(
    machine: &Machine<'_>,
    plan: &dyn Plan,
    fused: &Fused<'_>,
    finish: Finish<'_>,
) -> TokenStream {
    let grammar = machine.table.grammar();
    let mut keywords: Vec<_> = grammar.terminals().collect();
    keywords.retain(|&id| grammar.terminal(id).soft_name().is_some());
    let callers = machine.frames.iter().map(|&caller| &machine.places[caller].steps);
    let rests = callers.map(|steps| &steps[..steps.len() - 1]).collect();
    let soft = fused.pattern(&keywords).map(|keys| (keys, rests));
    let nesting = Some(grammar.limits().get(Limit::Nesting)).filter(|&n| u32::try_from(n).is_ok());
    let mut emitter = Emitter { machine, plan, fused, finish, nesting, soft };

    let starts = (0..grammar.starts().len()).map(|start| (start, TokenStream::new(), start));
    let mut blocks = vec![by_number(quote!(start_rule), starts.collect())];
    let mut variables = BTreeSet::new();
    for (place, work) in machine.places.iter().zip(&machine.work) {
        let held = emitter.variables(0, &place.locals);
        let live = held.iter().map(|(_, name)| name.clone()).collect();
        variables.extend(held);
        blocks.push(Block { live, ..emitter.block(place, work) });
    }

    let lanes = plan.lanes();
    let variables = variables.iter().map(|(lane, name)| (name, &lanes[*lane]));
    let variables = variables.map(|(name, lane)| quote!(let mut #name: #lane;));
    let stacks = (0..lanes.len()).map(stack).chain([format_ident!("frames")]);
    let elements = lanes.iter().cloned().chain([quote!(u32)]);
    let rests = emitter.soft.map(|(_, rests)| {
        let encode = |rest: &&[Step]| rest.iter().map(|&step| LlArrays::encode(step)).collect();
        let rests = rests.iter().map(encode).map(|codes: Vec<_>| quote!(&[#(#codes),*]));
        quote!(static __RESTS: &[&[u32]] = &[#(#rests),*];)
    });
    let (scanner, code) = (fused.variables(), flow::structure(&blocks));
    quote! {
        #rests
        #scanner
        let (mut last_end, mut saved, mut held): (usize, usize, (usize, usize)) = (0, 0, (0, 0));
        #(let mut room = __rt::Buffer::new(); let mut #stacks = __rt::Stack::<#elements>::new(&mut room);)*
        #(#variables)*
        #code
    }
}

/// Block 0 chooses the start rule.
fn block_of(place: usize) -> usize {
    place + 1
}

fn fail() -> TokenStream {
    quote!(return __rt::Err(__rt::Stop::Syntax);)
}

/// A `match` whose subject is one of these numbers, each with its statements and the next place.
fn by_number(subject: TokenStream, cases: Vec<(usize, TokenStream, usize)>) -> Block {
    let arm = |(key, statements, place): (usize, _, _)| {
        let key = number(key);
        Arm { pattern: quote!(#key), statements, target: Some(block_of(place)) }
    };
    let mut arms: Vec<_> = cases.into_iter().map(arm).collect();
    arms.iter_mut().rev().take(1).for_each(|last| last.pattern = quote!(_));
    Block { subject: Some(subject), arms, ..Block::default() }
}

impl<'a> Emitter<'a> {
    /// The lane and variable of all that these symbols carry, the first of them being at `position`.
    fn variables(&self, position: usize, symbols: &[Symbol]) -> Vec<(usize, Ident)> {
        let of = |(position, &symbol): (usize, _)| {
            let lanes = self.plan.carried(symbol).into_iter();
            lanes.map(move |lane| (lane, format_ident!("v{position}_{lane}")))
        };
        (position..).zip(symbols).flat_map(of).collect()
    }

    fn names(&self, position: usize, symbols: &[Symbol]) -> Vec<Ident> {
        self.variables(position, symbols).into_iter().map(|(_, name)| name).collect()
    }

    /// Runs a step of the plan, whose result is the symbol at `position`.
    fn perform(&self, step: values::Step, position: usize, symbol: Symbol) -> TokenStream {
        let (values::Step { statements, outputs }, names) = (step, self.names(position, &[symbol]));
        quote!(#statements #(#names = #outputs;)*)
    }

    fn block(&mut self, place: &'a Place, work: &Work) -> Block {
        match *work {
            Work::Peek(next) => Block::jump(self.peek(place), block_of(next)),
            Work::Step(step, next) => Block::jump(self.step(place, step), block_of(next)),
            Work::Choose(ref cases, default) => self.choose(place, cases, default),
            Work::Return(ref edges) => {
                let resume = |edge: &Edge| {
                    let frame = edge.frame.expect("a return goes to a frame");
                    (frame, self.resume(frame, &place.locals), edge.target)
                };
                by_number(quote!(frames.pop()), edges.iter().map(resume).collect())
            }
            Work::Accept(start) => {
                let value = self.plan.result(start, &self.names(0, &place.locals)).1;
                let result = (self.finish)(start, value);
                Block { statements: quote!(return __rt::Ok(#result);), ..Block::default() }
            }
        }
    }

    fn peek(&mut self, place: &'a Place) -> TokenStream {
        let soften = self.soft.as_mut().map(|(keywords, rests)| {
            let top = number(rests.len());
            rests.push(&place.steps);
            let softened =
                quote!(__METHOD.soften(&__LANGUAGE, key, __RESTS, frames.as_slice(), #top));
            quote!(if let #keywords = key { key = #softened; })
        });
        let peek = self.fused.peek();
        quote!(#peek #soften)
    }

    fn choose(
        &self,
        place: &Place,
        cases: &[(Vec<TerminalId>, Edge)],
        default: Option<Edge>,
    ) -> Block {
        let arm = |pattern, edge: Option<Edge>| Arm {
            pattern,
            statements: edge.map_or_else(fail, |edge| self.call(place, edge.frame)),
            target: edge.map(|edge| block_of(edge.target)),
        };
        let case = |(terminals, edge): &(Vec<_>, _)| {
            Some(arm(self.fused.pattern(terminals)?, Some(*edge)))
        };
        let arms: Vec<_> = cases.iter().filter_map(case).chain([arm(quote!(_), default)]).collect();
        Block { subject: (arms.len() > 1).then(|| quote!(key)), arms, ..Block::default() }
    }

    /// `saved` counts the symbols in frames, and is only kept for the nesting limit.
    fn count_saved(&self, change: TokenStream, place: &Place) -> Option<TokenStream> {
        let count = number(place.locals.len());
        self.nesting.map(|_| quote!(saved #change #count;))
    }

    fn call(&self, caller: &Place, frame: Option<usize>) -> TokenStream {
        let Some(frame) = frame.map(number) else { return TokenStream::new() };
        let (lanes, names): (Vec<_>, Vec<_>) =
            self.variables(0, &caller.locals).into_iter().unzip();
        let (stacks, count) = (lanes.into_iter().map(stack), self.count_saved(quote!(+=), caller));
        quote!(#(#stacks.push(#names);)* frames.push(#frame); #count)
    }

    /// Moves the `result` of a call above the caller's values, and takes those back.
    fn resume(&self, frame: usize, result: &[Symbol]) -> TokenStream {
        let caller = &self.machine.places[self.machine.frames[frame]];
        if caller.locals.is_empty() {
            return TokenStream::new();
        }
        let (from, to) = (self.names(0, result), self.names(caller.locals.len(), result));
        let saved = self.variables(0, &caller.locals).into_iter().rev();
        let (stacks, names): (Vec<_>, Vec<_>) =
            saved.map(|(lane, name)| (stack(lane), name)).unzip();
        let count = self.count_saved(quote!(-=), caller);
        quote!(#(#to = #from;)* #(#names = #stacks.pop();)* #count)
    }

    fn step(&self, place: &Place, step: Step) -> TokenStream {
        let (position, fail) = (place.locals.len(), fail());
        let room = self.nesting.map(|limit| (number(position), number(limit)));
        let room = room.map(|(locals, limit)| quote!(if saved + #locals >= #limit { #fail }));
        let shift = |terminal: TerminalId| {
            let note_end = self.plan.needs_last_end().then(|| quote!(last_end = end;));
            let shift = self.perform(self.plan.shift(terminal), position, terminal.into());
            quote!(#note_end #shift)
        };
        let (first, then) = match step {
            Step::Match(terminal) => (self.fused.take(terminal, &fail), shift(terminal)),
            Step::Hold(terminal) => {
                (self.fused.take(terminal, &fail), quote!(held = (start, end);))
            }
            Step::Release(terminal) => (quote!(let (start, end) = held;), shift(terminal)),
            Step::Reduce(id) => return self.reduce(position, id, room),
            Step::Expand(_) => unreachable!("an expansion is a choice"),
        };
        quote!({ #room #first #then })
    }

    fn reduce(&self, end: usize, id: ProductionId, room: Option<TokenStream>) -> TokenStream {
        let production = self.machine.table.written().production(id);
        let symbols = production.symbols();
        let (first, room) = (end - symbols.len(), room.filter(|_| symbols.is_empty()));
        let (arguments, locals) = (arguments(self.plan, symbols), self.names(first, symbols));
        let next_start = self.plan.needs_next_start(id).then(|| quote!(let next_start = at;));
        let step = self.perform(self.plan.reduce(id, &arguments), first, production.rule().into());
        let arguments = arguments.iter().flatten();
        quote!({ #room #(let #arguments = #locals;)* #next_start #step })
    }
}
