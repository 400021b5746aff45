//! The unmatched parts of left-sentential forms, as stacks that share their tails.

use parsekit_core::ll::{Rewritten, Step};

use super::run::{Event, Halt, Meter};
use super::trace::{Action, Entry};
use crate::grammar::{ProductionId, RuleId, Symbol, TerminalId};

#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub symbol: Symbol,
    pub below: usize,
    depth: usize,
}

/// A stack is the index of its top cell. Cell 0 is the end of input.
pub(super) struct Stacks {
    pub cells: Vec<Cell>,
}

impl Stacks {
    pub fn new() -> Self {
        Self { cells: vec![Cell { symbol: TerminalId::END.into(), below: 0, depth: 1 }] }
    }

    pub fn push(&mut self, below: usize, symbol: Symbol) -> usize {
        self.cells.push(Cell { symbol, below, depth: self.cells[below].depth + 1 });
        self.cells.len() - 1
    }

    pub fn record(
        &self,
        meter: &mut Meter,
        (stack, position): (usize, usize),
        action: Action,
    ) -> Result<(), Halt> {
        meter.step(position, action, || {
            let below = |&cell: &usize| (cell != 0).then(|| self.cells[cell].below);
            let cells = std::iter::successors(Some(stack), below);
            (self.cells[stack].depth, cells.map(|cell| Entry::of(self.cells[cell].symbol)))
        })
    }
}

/// The written tree that a leftmost derivation in the rewritten grammar stands for.
pub(super) fn replay(
    rewritten: &Rewritten,
    start: RuleId,
    mut derivation: impl Iterator<Item = ProductionId>,
) -> Vec<Event> {
    let (mut pending, mut events) = (vec![Step::Expand(start)], Vec::new());
    while let Some(step) = pending.pop() {
        match step {
            Step::Expand(_) => {
                let body = derivation.next().map_or(&[][..], |id| rewritten.steps(id));
                pending.extend(body.iter().rev());
            }
            Step::Match(_) | Step::Release(_) => events.push(Event::Shift),
            Step::Reduce(production) => events.push(Event::Reduce(production)),
            Step::Hold(_) => {}
        }
    }
    events
}
