//! What the reading that is left did at each of its choices.

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Entry, Graph, NONE};

/// The choices that the plain parser has yet to make. In each list the next is the last.
#[derive(Default)]
pub(super) struct Choices {
    /// For each fork, the position of its action.
    pub actions: Vec<u32>,
    /// For each token that can be several terminals, its terminal.
    pub terminals: Vec<u32>,
    /// Parts of the log that are still to be read: the newest entry, and the one before the oldest.
    pending: Vec<(u32, u32)>,
}

impl Graph {
    /// Sets `choices` to those of the first stack, and returns whether they are its only best ones.
    pub(super) fn list_choices(&self, choices: &mut Choices) -> bool {
        let Choices { actions, terminals, pending } = choices;
        actions.clear();
        terminals.clear();
        let (mut is_unique, (mut newest, mut stop)) = (true, self.log_of_first_stack());
        loop {
            if newest == stop {
                let Some(next) = pending.pop() else { return is_unique };
                (newest, stop) = next;
                continue;
            }
            let (entry, before) = self.log[newest as usize];
            newest = before;
            match entry {
                Entry::Action(choice) => actions.push(choice),
                Entry::Terminal { terminal, .. } => terminals.push(terminal.into()),
                Entry::Symbol(symbol) => {
                    let symbol = self.symbols[symbol as usize];
                    let reading = self.readings[symbol.chosen as usize];
                    is_unique &= !symbol.is_tied;
                    if reading.choice != NONE {
                        actions.push(reading.choice);
                    }
                    pending.push((newest, stop));
                    pending.extend(self.logs_of(reading));
                    newest = stop;
                }
            }
        }
    }

    fn log_of_first_stack(&self) -> (u32, u32) {
        (self.nodes.get(self.heads[0].0 as usize).map_or(NONE, |head| head.log), NONE)
    }

    /// The symbols that have several best readings, in any best reading of the first stack.
    pub(super) fn tied_symbols(&self) -> Vec<u32> {
        let (mut tied, mut pending) = (Vec::new(), vec![self.log_of_first_stack()]);
        let (mut has_symbol, mut has_edge) =
            (vec![false; self.symbols.len()], vec![false; self.nodes.len()]);
        while let Some((newest, stop)) = pending.pop() {
            if newest == stop {
                continue;
            }
            let (entry, before) = self.log[newest as usize];
            pending.push((before, stop));
            let Entry::Symbol(symbol) = entry else { continue };
            if core::mem::replace(&mut has_symbol[symbol as usize], true) {
                continue;
            }
            if self.symbols[symbol as usize].is_tied {
                tied.push(symbol);
            }
            let readings = self.readings_of(symbol).map(|reading| self.readings[reading as usize]);
            for edge in readings.filter(|it| it.is_best).flat_map(|it| self.parts_of(it)) {
                if edge.index().is_ok_and(|index| !core::mem::replace(&mut has_edge[index], true)) {
                    pending.extend(self.log_of(edge));
                }
            }
        }
        tied
    }
}
