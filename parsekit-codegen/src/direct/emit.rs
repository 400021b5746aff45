//! Writes an [`LrMachine`] as one function.

use parsekit_core::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use parsekit_core::lr::{Action, StateId};
use parsekit_core::sorting::SharedSort;
use proc_macro2::TokenStream;
use quote::quote;

use super::machine::{LrEdge, LrMachine, LrPlace, Push};
use crate::distinct::group;
use crate::flow::{Arm, Block};
use crate::snippets::number;
use crate::values::ValueCode;
use crate::writer::{Variables, Writer, fail, names, restore};

struct LrEmitter<'a> {
    machine: &'a LrMachine<'a>,
    writer: Writer<'a>,
}

/// The body of the function. Each place of the machine becomes the block with its number.
pub(crate) fn function<'a>(machine: &'a LrMachine<'a>, mut writer: Writer<'a>) -> TokenStream {
    writer.stack_parts = machine.frames.iter().map(|frame| state_numbers(frame)).collect();
    let mut emitter = LrEmitter { machine, writer };
    let blocks: Vec<_> = (0..machine.places.len()).map(|place| emitter.block(place)).collect();
    let has_few_frames = machine.frames.len() <= usize::from(u16::MAX);
    emitter.writer.body(&blocks, if has_few_frames { quote!(u16) } else { quote!(u32) })
}

fn state_numbers(window: &[StateId]) -> Vec<u32> {
    window.iter().map(|state| state.index() as u32).collect()
}

impl LrEmitter<'_> {
    /// The variables of a window, from the bottom up. A start state, which can only be at the
    /// bottom, has no symbol.
    fn variables(&self, window: &[StateId]) -> Variables {
        let symbol_before = |&state| self.machine.table.accessing_symbol(state);
        let symbols: Vec<_> = window.iter().filter_map(symbol_before).collect();
        self.writer.variables(window.len() - symbols.len(), &symbols)
    }

    /// The terminals that the top state shifts, which can come whatever lies below it.
    fn shifted_in(&self, window: &[StateId]) -> Vec<TerminalId> {
        let cases = &self.machine.rows[window[window.len() - 1].index()].cases;
        let shifts =
            cases.iter().filter(|(actions, _)| matches!(actions[..], [Action::Shift(_), ..]));
        shifts.flat_map(|(_, terminals)| terminals.iter().copied()).collect()
    }

    /// Runs the code that makes a symbol's values, and puts the symbol on top of a window.
    fn push(
        &mut self,
        window: &[StateId],
        symbol: Symbol,
        code: ValueCode,
        push: &Push,
    ) -> TokenStream {
        let save =
            push.frame.map(|frame| self.writer.save(self.variables(window), window.len(), frame));
        let position = if save.is_some() { 0 } else { window.len() };
        let (statements, assign) =
            (code.statements, self.writer.assign(position, symbol, &code.outputs));
        quote!(#statements #save #assign)
    }

    fn block(&mut self, place: usize) -> Block {
        let (machine, edges) = (self.machine, &self.machine.edges[place]);
        let (variables, block) = match &machine.places[place] {
            LrPlace::Start => {
                return Block::by_index(quote!(start_rule), edges.iter().filter_map(target));
            }
            LrPlace::Peek(window) => {
                let peek = self.writer.peek(state_numbers(window), &self.shifted_in(window));
                (self.variables(window), Block::jump(peek, target(&edges[0]).unwrap_or(place)))
            }
            LrPlace::Choose(window) => (self.variables(window), self.choose(window, edges)),
            LrPlace::Fork(window, terminal, _) => {
                (self.variables(window), self.fork(window, *terminal, edges))
            }
            LrPlace::Reduce { window, production, .. } => {
                (self.variables(window), self.reduce(window, *production, &edges[0]))
            }
            &LrPlace::Return { rule, depth, .. } => {
                let block = self.unwind(rule, depth, &machine.returns[place], edges);
                (self.writer.variables(0, &[rule.into()]), block)
            }
        };
        Block { live: names(variables), ..block }
    }

    fn choose(&mut self, window: &[StateId], edges: &[LrEdge]) -> Block {
        let (row, fused) =
            (&self.machine.rows[window[window.len() - 1].index()], self.writer.fused);
        let patterns = row.cases.iter().map(|(_, terminals)| fused.pattern(terminals));
        let mut arms = Vec::new();
        for (pattern, edge) in patterns.chain([Some(quote!(_))]).zip(edges) {
            let Some(pattern) = pattern else { continue };
            arms.push(Arm {
                pattern,
                statements: self.take_edge(window, edge),
                target: target(edge),
            });
        }
        Block { subject: Some(quote!(key)), arms, ..Block::default() }
    }

    fn fork(&mut self, window: &[StateId], terminal: TerminalId, edges: &[LrEdge]) -> Block {
        let statements = self.writer.choose(state_numbers(window), terminal);
        let arm = |(choice, edge)| {
            Arm::for_numbers(&[choice], self.take_edge(window, edge), target(edge))
        };
        Block {
            statements,
            ..Block::exhaustive(quote!(choice), edges.iter().enumerate().map(arm).collect())
        }
    }

    fn take_edge(&mut self, window: &[StateId], edge: &LrEdge) -> TokenStream {
        match edge {
            LrEdge::Shift(terminal, push) => self.shift(window, *terminal, push),
            LrEdge::Accept => self.accept(window),
            LrEdge::Error => fail(),
            _ => TokenStream::new(),
        }
    }

    fn shift(&mut self, window: &[StateId], terminal: TerminalId, push: &Push) -> TokenStream {
        let room = self.writer.check_room(window.len() - 1);
        let take = self.writer.fused.take(terminal, &fail());
        let push = self.push(window, terminal.into(), self.writer.shift(terminal), push);
        quote!(#room #take #push)
    }

    fn accept(&self, window: &[StateId]) -> TokenStream {
        let (table, top) = (self.machine.table, window.len() - 1);
        let kernel = table.automaton().state(window[top]).kernel();
        let is_in_kernel = |id| kernel.iter().any(|item| item.production() == id);
        let start = table.grammar().augmented_productions().position(is_in_kernel);
        self.writer.accept(start.unwrap_or(0), top)
    }

    fn reduce(&mut self, window: &[StateId], id: ProductionId, edge: &LrEdge) -> Block {
        let Some(target) = target(edge) else { return Block::end(fail()) };
        let production = self.machine.table.grammar().production(id);
        let (length, rule) = (production.symbols().len(), production.rule().into());
        let room = self.writer.check_room(window.len() - 1).filter(|_| length == 0);
        let code = self.writer.reduce(id, window.len());
        let push = match edge {
            LrEdge::Goto(push) => self.push(&window[..window.len() - length], rule, code, push),
            // The whole window is popped.
            _ => self.push(&[], rule, code, &Push { frame: None, target }),
        };
        Block::jump(quote!({ #room #push }), target)
    }

    /// Pops `depth` more states after a reduction that went past its window, by a `match` on the top
    /// frame. The reduction has taken the values of those states, and its own are at position 0.
    fn unwind(&mut self, rule: RuleId, depth: usize, frames: &[usize], edges: &[LrEdge]) -> Block {
        // Frames share an arm if their code is the same. A frame's length only shows in the code if
        // a nesting limit counts it, and a frame that stays as it is needs no code.
        let cases = frames.iter().zip(edges).map(|(&frame, edge)| {
            let stays = depth == 0 && matches!(edge, LrEdge::Goto(Push { frame: Some(_), .. }));
            let is_counted = !stays && self.writer.nesting_limit.is_some();
            let length = is_counted.then(|| self.machine.frames[frame].len());
            (((!stays).then_some(edge), target(edge), length), frame)
        });
        let mut groups = group(cases);
        groups.shared_sort_by_key(|(_, frames)| frames.len());
        let arms = groups.into_iter().map(|((edge, target, _), frames)| {
            let statements = edge.map(|edge| self.pop_frame(frames[0], rule, depth, edge));
            Arm::for_numbers(&frames, statements.unwrap_or_default(), target)
        });
        let mut block = Block::exhaustive(quote!(frames.expose(0)), arms.collect());
        if block.arms.len() <= 1 {
            block.subject = None;
        }
        block
    }

    fn pop_frame(&mut self, id: usize, rule: RuleId, depth: usize, edge: &LrEdge) -> TokenStream {
        let frame = &self.machine.frames[id];
        let count = self.writer.count_saved(quote!(-=), frame.len());
        match edge {
            LrEdge::Goto(Push { frame: Some(shorter), .. }) => {
                let (shorter, count) =
                    (number(*shorter), self.writer.count_saved(quote!(-=), depth));
                quote!(frames.pop(); frames.push(#shorter); #count)
            }
            LrEdge::Goto(_) => {
                let rest = &frame[..frame.len() - depth];
                let move_up = self.writer.move_up(rest.len(), rule.into());
                let restore = restore(self.variables(rest));
                quote!(frames.pop(); #count #move_up #restore)
            }
            LrEdge::Unwind(_) => quote!(frames.pop(); #count),
            _ => fail(),
        }
    }
}

fn target(edge: &LrEdge) -> Option<usize> {
    match edge {
        LrEdge::Jump(target)
        | LrEdge::Unwind(target)
        | LrEdge::Shift(_, Push { target, .. })
        | LrEdge::Goto(Push { target, .. }) => Some(*target),
        LrEdge::Accept | LrEdge::Error => None,
    }
}
