//! Writes a [`Machine`] as one function.

use std::collections::BTreeSet;

use parsekit_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use parsekit_core::limits::Limit;
use parsekit_core::lr::StateId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::machine::{Edge, Machine, Node, Push};
use crate::flow::{self, Arm, Block};
use crate::method::Finish;
use crate::number;
use crate::scan::Fused;
use crate::table::stack;
use crate::values::{Plan, Step, arguments};

struct Emitter<'a> {
    machine: &'a Machine<'a>,
    grammar: &'a Grammar,
    plan: &'a dyn Plan,
    fused: &'a Fused<'a>,
    nesting: Option<usize>,
    soft_keywords: Vec<TerminalId>,
    /// The windows at which a soft keyword may be peeked, numbered after the frames.
    peeked_windows: Vec<&'a [StateId]>,
    /// The position and lane of each variable in use.
    slots: BTreeSet<(usize, usize)>,
}

/// The body of a function of `input`, `start_rule` and the plan's parameters. `finish` makes its
/// result of the n-th start rule's value.
pub(crate) fn function<'a>(
    machine: &'a Machine<'a>,
    plan: &'a dyn Plan,
    fused: &'a Fused<'a>,
    finish: Finish<'_>,
) -> TokenStream {
    let grammar = machine.table.grammar();
    let nesting =
        grammar.limits().chosen(Limit::Nesting).filter(|&limit| u32::try_from(limit).is_ok());
    let soft_keywords =
        grammar.terminals().filter(|&id| grammar.terminal(id).soft_name().is_some()).collect();
    let mut emitter = Emitter {
        machine,
        grammar,
        plan,
        fused,
        nesting,
        soft_keywords,
        peeked_windows: Vec::new(),
        slots: BTreeSet::new(),
    };
    let blocks: Vec<_> = (0..machine.nodes.len()).map(|node| emitter.block(node, finish)).collect();
    let (variables, code, lanes) = (fused.variables(), flow::structure(&blocks), plan.lanes());
    let slots = emitter
        .slots
        .iter()
        .map(|&(position, lane)| (slot(position, lane), &lanes[lane]))
        .map(|(slot, lane)| quote!(let mut #slot: #lane;));
    let stacks = (0..lanes.len()).map(stack);
    let frame_type =
        if machine.frames.len() <= usize::from(u16::MAX) { quote!(u16) } else { quote!(u32) };
    let windows = (!emitter.soft_keywords.is_empty()).then(|| {
        let windows =
            machine.frames.iter().map(Vec::as_slice).chain(emitter.peeked_windows.iter().copied());
        let windows = windows
            .map(|window| window.iter().map(|state| number(state.index())))
            .map(|states| quote!(&[#(#states),*]));
        quote!(static __WINDOWS: &[&[u32]] = &[#(#windows),*];)
    });
    quote! {
        #windows
        #variables
        let (mut last_end, mut hidden): (usize, usize) = (0, 0);
        let mut buffer = __rt::Buffer::new();
        let mut frames = __rt::Stack::<#frame_type>::new(&mut buffer);
        #(
            let mut buffer = __rt::Buffer::new();
            let mut #stacks = __rt::Stack::<#lanes>::new(&mut buffer);
        )*
        #(#slots)*
        #code
    }
}

fn slot(position: usize, lane: usize) -> Ident {
    format_ident!("v{position}_{lane}")
}

fn fail() -> TokenStream {
    quote!(return __rt::Err(__rt::Stop::Syntax);)
}

impl<'a> Emitter<'a> {
    /// The lanes of the symbol that leads to a state.
    fn lanes_of(&self, state: StateId) -> Vec<usize> {
        let item = self.machine.table.automaton().state(state).kernel()[0];
        let symbol = item
            .dot()
            .checked_sub(1)
            .map(|before| self.grammar.production(item.production()).symbols()[before]);
        symbol.map_or_else(Vec::new, |symbol| self.plan.carried(symbol))
    }

    /// The lane and variable of everything that a window holds, from the bottom up.
    fn held(&self, window: &[StateId]) -> Vec<(usize, Ident)> {
        let at = |(position, &state)| {
            self.lanes_of(state).into_iter().map(move |lane| (lane, slot(position, lane)))
        };
        window.iter().enumerate().flat_map(at).collect()
    }

    fn assign(&mut self, position: usize, symbol: Symbol, values: &[TokenStream]) -> TokenStream {
        let lanes = self.plan.carried(symbol);
        self.slots.extend(lanes.iter().map(|&lane| (position, lane)));
        let slots = lanes.into_iter().map(|lane| slot(position, lane));
        quote!(#(#slots = #values;)*)
    }

    /// `hidden` counts the states in frames, and is only kept for the nesting limit.
    fn hide(&self, change: TokenStream, count: usize) -> Option<TokenStream> {
        let count = number(count);
        self.nesting.map(|_| quote!(hidden #change #count;))
    }

    fn check_room(&self, window: &[StateId]) -> Option<TokenStream> {
        let (limit, length, fail) = (number(self.nesting?), number(window.len()), fail());
        Some(quote!(if hidden + #length > #limit { #fail }))
    }

    /// Puts a symbol on top of a window whose values are in their variables.
    fn push(
        &mut self,
        window: &[StateId],
        symbol: Symbol,
        outputs: &[TokenStream],
        push: &Push,
    ) -> TokenStream {
        let Some(frame) = push.frame.map(number) else {
            return self.assign(window.len(), symbol, outputs);
        };
        let spills = self
            .held(window)
            .into_iter()
            .map(|(lane, slot)| (stack(lane), slot))
            .map(|(stack, slot)| quote!(#stack.push(#slot);));
        let (hide, assign) = (self.hide(quote!(+=), window.len()), self.assign(0, symbol, outputs));
        quote!(#(#spills)* frames.push(#frame); #hide #assign)
    }

    fn block(&mut self, node: usize, finish: Finish<'_>) -> Block {
        let machine = self.machine;
        let variables =
            |held: Vec<(usize, Ident)>| held.into_iter().map(|(_, slot)| slot).collect();
        let (live, block) = match (&machine.nodes[node], machine.edges[node].as_slice()) {
            (Node::Start, edges) => {
                let arm = |(index, edge): (usize, &Edge)| {
                    let pattern = if index + 1 == edges.len() { quote!(_) } else { quote!(#index) };
                    Arm { pattern, target: target(edge), ..Arm::default() }
                };
                (
                    Vec::new(),
                    Block {
                        subject: Some(quote!(start_rule)),
                        arms: edges.iter().enumerate().map(arm).collect(),
                        ..Block::default()
                    },
                )
            }
            (Node::Peek(window), edges) => (
                variables(self.held(window)),
                Block::jump(self.peek(window), target(&edges[0]).unwrap_or(node)),
            ),
            (Node::Choose(window), edges) => {
                (variables(self.held(window)), self.choose(window, edges, finish))
            }
            (Node::Reduce { window, production, .. }, edges) => {
                (variables(self.held(window)), self.reduce(window, *production, &edges[0]))
            }
            (&Node::Return { rule, depth, .. }, edges) => {
                let live =
                    self.plan.carried(rule.into()).into_iter().map(|lane| slot(0, lane)).collect();
                (live, self.unwind(rule, depth, &machine.returns[node], edges))
            }
        };
        Block { live, ..block }
    }

    fn peek(&mut self, window: &'a [StateId]) -> TokenStream {
        let peek = self.fused.peek();
        let Some(keywords) = self.fused.pattern(&self.soft_keywords) else { return peek };
        let index = number(self.machine.frames.len() + self.peeked_windows.len());
        self.peeked_windows.push(window);
        quote! {
            #peek
            if let #keywords = key {
                key = __METHOD.soften(&__LANGUAGE, key, __WINDOWS, frames.as_slice(), #index);
            }
        }
    }

    fn choose(&mut self, window: &[StateId], edges: &[Edge], finish: Finish<'_>) -> Block {
        let row = &self.machine.rows[window[window.len() - 1].index()];
        let patterns = row
            .cases
            .iter()
            .map(|(_, terminals)| self.fused.pattern(terminals))
            .chain([Some(quote!(_))]);
        let mut arms = Vec::new();
        for (pattern, edge) in patterns.zip(edges) {
            let Some(pattern) = pattern else { continue };
            let statements = match edge {
                Edge::Shift(terminal, push) => self.shift(window, *terminal, push),
                Edge::Accept => self.accept(window, finish),
                Edge::Error => fail(),
                _ => TokenStream::new(),
            };
            arms.push(Arm { pattern, statements, target: target(edge) });
        }
        Block { subject: Some(quote!(key)), arms, ..Block::default() }
    }

    fn shift(&mut self, window: &[StateId], terminal: TerminalId, push: &Push) -> TokenStream {
        let (room, take) = (self.check_room(window), self.fused.take(terminal, &fail()));
        let note_end = self.plan.needs_last_end().then(|| quote!(last_end = end;));
        let Step { statements, outputs } = self.plan.shift(terminal);
        let push = self.push(window, terminal.into(), &outputs, push);
        quote!(#room #take #note_end #statements #push)
    }

    fn accept(&self, window: &[StateId], finish: Finish<'_>) -> TokenStream {
        let (top, state) = (window.len() - 1, window[window.len() - 1]);
        let kernel = self.machine.table.automaton().state(state).kernel();
        let start = self
            .grammar
            .augmented_productions()
            .position(|id| kernel.iter().any(|item| item.production() == id))
            .unwrap_or(0);
        let carried: Vec<_> =
            self.lanes_of(state).into_iter().map(|lane| slot(top, lane)).collect();
        let result = finish(start, self.plan.result(start, &carried).1);
        quote!(return __rt::Ok(#result);)
    }

    fn reduce(&mut self, window: &[StateId], id: ProductionId, edge: &Edge) -> Block {
        let production = self.grammar.production(id);
        let (symbols, rule) = (production.symbols(), production.rule().into());
        let arguments = arguments(self.plan, symbols);
        let mut takes = self.check_room(window).filter(|_| symbols.is_empty()).unwrap_or_default();
        for (index, &symbol) in symbols.iter().enumerate().rev() {
            let position = (window.len() + index).checked_sub(symbols.len());
            for (lane, variable) in self.plan.carried(symbol).into_iter().zip(&arguments[index]) {
                let (slot, stack) = (position.map(|position| slot(position, lane)), stack(lane));
                takes.extend(slot.map_or(
                    quote!(let #variable = #stack.pop();),
                    |slot| quote!(let #variable = #slot;),
                ));
            }
        }
        let next_start = self.plan.needs_next_start(id).then(|| quote!(let next_start = at;));
        let Step { statements, outputs } = self.plan.reduce(id, &arguments);
        let push = match edge {
            Edge::Goto(push) => {
                self.push(&window[..window.len() - symbols.len()], rule, &outputs, push)
            }
            _ => self.assign(0, rule, &outputs),
        };
        let statements = quote!({ #takes #next_start #statements #push });
        target(edge).map_or_else(
            || Block { statements: fail(), ..Block::default() },
            |target| Block::jump(statements, target),
        )
    }

    /// The values of the popped states were taken by the reduction; its own is at position 0.
    fn unwind(&mut self, rule: RuleId, depth: usize, frames: &[usize], edges: &[Edge]) -> Block {
        // Frames that only pass through are told apart by their length, and only if that is counted.
        let mut groups: Vec<(Vec<usize>, Option<&Edge>, usize, usize)> = Vec::new();
        for (&frame, edge) in frames.iter().zip(edges) {
            let stays = depth == 0 && matches!(edge, Edge::Goto(Push { frame: Some(_), .. }));
            let popped =
                self.nesting.filter(|_| !stays).map_or(0, |_| self.machine.frames[frame].len());
            let key = ((!stays).then_some(edge), target(edge).unwrap_or(usize::MAX), popped);
            match groups
                .iter_mut()
                .find(|(_, edge, target, popped)| (*edge, *target, *popped) == key)
            {
                Some((members, ..)) => members.push(frame),
                None => groups.push((vec![frame], key.0, key.1, key.2)),
            }
        }
        groups.sort_by_key(|(members, ..)| members.len());
        let mut arms = Vec::new();
        for (index, (members, edge, target, _)) in groups.iter().enumerate() {
            let numbers = members.iter().map(|&frame| number(frame));
            let pattern = if index + 1 == groups.len() { quote!(_) } else { quote!(#(#numbers)|*) };
            let statements = edge
                .map(|edge| self.pop_frame(&self.machine.frames[members[0]], rule, depth, edge))
                .unwrap_or_default();
            arms.push(Arm {
                pattern,
                statements,
                target: (*target != usize::MAX).then_some(*target),
            });
        }
        Block {
            subject: (arms.len() > 1).then(|| quote!(frames.expose(0))),
            arms,
            ..Block::default()
        }
    }

    fn pop_frame(
        &mut self,
        frame: &[StateId],
        rule: RuleId,
        depth: usize,
        edge: &Edge,
    ) -> TokenStream {
        let show = self.hide(quote!(-=), frame.len());
        let rest = &frame[..frame.len().saturating_sub(depth)];
        match edge {
            Edge::Goto(Push { frame: Some(shorter), .. }) => {
                let (shorter, show) = (number(*shorter), self.hide(quote!(-=), depth));
                quote!(frames.pop(); frames.push(#shorter); #show)
            }
            Edge::Goto(_) => {
                let result: Vec<_> = self
                    .plan
                    .carried(rule.into())
                    .into_iter()
                    .map(|lane| slot(0, lane))
                    .map(|slot| quote!(#slot))
                    .collect();
                let raise = self.assign(rest.len(), rule.into(), &result);
                let reloads = self
                    .held(rest)
                    .into_iter()
                    .rev()
                    .map(|(lane, slot)| (stack(lane), slot))
                    .map(|(stack, slot)| quote!(#slot = #stack.pop();));
                quote!(frames.pop(); #show #raise #(#reloads)*)
            }
            Edge::Unwind(_) => quote!(frames.pop(); #show),
            _ => fail(),
        }
    }
}

fn target(edge: &Edge) -> Option<usize> {
    match edge {
        Edge::Jump(target)
        | Edge::Unwind(target)
        | Edge::Shift(_, Push { target, .. })
        | Edge::Goto(Push { target, .. }) => Some(*target),
        Edge::Accept | Edge::Error => None,
    }
}
