//! Writes an [`LlMachine`] as one function.

use parsekit_core::grammar::Symbol;
use parsekit_core::ll::Step;
use parsekit_core::pack::LlArrays;
use proc_macro2::TokenStream;
use quote::quote;

use super::machine::{Case, Instruction, LlEdge, LlMachine, LlPlace};
use crate::flow::{Arm, Block};
use crate::writer::{Writer, fail, names, restore};

struct LlEmitter<'a> {
    machine: &'a LlMachine<'a>,
    writer: Writer<'a>,
}

/// The body of the function.
pub(crate) fn function<'a>(machine: &'a LlMachine<'a>, mut writer: Writer<'a>) -> TokenStream {
    let callers = machine.frames.iter().map(|&caller| &machine.places[caller].steps);
    writer.stack_parts = callers.map(|steps| encode(&steps[..steps.len() - 1])).collect();
    let mut emitter = LlEmitter { machine, writer };
    let starts = 0..machine.table.grammar().starts().len();
    let mut blocks = vec![Block::by_index(quote!(start_rule), starts.map(block_of))];
    for (place, instruction) in machine.places.iter().zip(&machine.instructions) {
        let live = names(emitter.writer.variables(0, &place.locals));
        blocks.push(Block { live, ..emitter.block(place, instruction) });
    }
    let body = emitter.writer.body(&blocks, quote!(u32));
    quote!(let mut held: (usize, usize) = (0, 0); #body)
}

fn encode(steps: &[Step]) -> Vec<u32> {
    steps.iter().map(|&step| LlArrays::encode(step)).collect()
}

/// Block 0 chooses the start rule, and the blocks of the places follow it.
fn block_of(place: usize) -> usize {
    place + 1
}

impl LlEmitter<'_> {
    fn block(&mut self, place: &LlPlace, instruction: &Instruction) -> Block {
        match *instruction {
            Instruction::Peek(next) => {
                Block::jump(self.writer.peek(encode(&place.steps), &[]), block_of(next))
            }
            Instruction::Step(step, next) => Block::jump(self.step(place, step), block_of(next)),
            Instruction::Choose(ref cases, default) => self.choose(place, cases, default),
            Instruction::Return(ref edges) => {
                let arms = edges.iter().map(|edge| {
                    let frame = edge.frame.expect("a return goes to a frame");
                    let statements = self.resume(frame, place.locals[0]);
                    Arm::for_numbers(&[frame], statements, Some(block_of(edge.target)))
                });
                Block::exhaustive(quote!(frames.pop()), arms.collect())
            }
            Instruction::Accept(start) => Block::end(self.writer.accept(start, 0)),
        }
    }

    fn choose(&self, place: &LlPlace, cases: &[Case], default: Option<LlEdge>) -> Block {
        let arm = |pattern, edge: Option<LlEdge>| Arm {
            pattern,
            statements: edge.map_or_else(fail, |edge| self.call(place, edge.frame)),
            target: edge.map(|edge| block_of(edge.target)),
        };
        let case = |(edge, terminals): &Case| {
            Some(arm(self.writer.fused.pattern(terminals)?, Some(*edge)))
        };
        let arms: Vec<_> = cases.iter().filter_map(case).chain([arm(quote!(_), default)]).collect();
        Block { subject: (arms.len() > 1).then(|| quote!(key)), arms, ..Block::default() }
    }

    /// Saves the caller's values, if the edge is a call and so has a frame.
    fn call(&self, caller: &LlPlace, frame: Option<usize>) -> TokenStream {
        let Some(frame) = frame else { return TokenStream::new() };
        self.writer.save(self.writer.variables(0, &caller.locals), caller.locals.len(), frame)
    }

    /// Moves the `result` of a call above the caller's values, and restores those values.
    fn resume(&mut self, frame: usize, result: Symbol) -> TokenStream {
        let locals = &self.machine.places[self.machine.frames[frame]].locals;
        if locals.is_empty() {
            return TokenStream::new();
        }
        let move_up = self.writer.move_up(locals.len(), result);
        let restore = restore(self.writer.variables(0, locals));
        let count = self.writer.count_saved(quote!(-=), locals.len());
        quote!(#move_up #restore #count)
    }

    fn step(&mut self, place: &LlPlace, step: Step) -> TokenStream {
        let (writer, top) = (&mut self.writer, place.locals.len());
        let room = writer.check_room(top);
        let take = |terminal| writer.fused.take(terminal, &fail());
        let (before, code, position, symbol) = match step {
            Step::Match(terminal) => {
                let take = take(terminal);
                (quote!(#room #take), writer.shift(terminal), top, terminal.into())
            }
            Step::Hold(terminal) => {
                let take = take(terminal);
                return quote!({ #room #take held = (start, end); });
            }
            Step::Release(terminal) => {
                let take = quote!(let (start, end) = held;);
                (quote!(#room #take), writer.shift(terminal), top, terminal.into())
            }
            Step::Reduce(id) => {
                let production = self.machine.table.written().production(id);
                let length = production.symbols().len();
                let room = room.filter(|_| length == 0);
                (quote!(#room), writer.reduce(id, top), top - length, production.rule().into())
            }
            Step::Expand(_) => unreachable!("an expansion is a choice"),
        };
        let (statements, assign) =
            (code.statements, writer.assign(position, symbol, &code.outputs));
        quote!({ #before #statements #assign })
    }
}
