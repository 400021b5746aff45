//! An LR table as the textbook has it, with no default reductions, for the runtime's LR algorithm.

use parsekit_core::pack::LrArrays;
use parsekit_runtime::lr::{LrStack, LrTable};

use crate::formats::lr::Action;
use crate::grammar::{ProductionId, TerminalId};
use crate::lr::{self, StateId};

/// The most forks that [`stacks_after`] follows. With hidden left recursion there is no end of them.
const MOST_FORKS: usize = 16;

pub(super) struct ExactTable<'t>(pub &'t lr::Table);

impl ExactTable<'_> {
    /// The actions of an entry, if it is a fork.
    pub fn fork_at(&self, state: u32, terminal: u32) -> Option<Vec<Action>> {
        let tried =
            self.0.fork_at(StateId::new(state as usize), TerminalId::new(terminal as usize))?;
        Some(tried.into_iter().map(Some).map(LrArrays::action).collect())
    }
}

impl LrTable for ExactTable<'_> {
    fn action(&self, state: u32, terminal: u32) -> Action {
        let (id, next) = (StateId::new(state as usize), TerminalId::new(terminal as usize));
        self.fork_at(state, terminal)
            .map_or(LrArrays::action(self.0.action(id, next)), |_| Action::Fork(0))
    }

    fn length(&self, production: u32) -> usize {
        self.0.grammar().production(ProductionId::new(production as usize)).symbols().len()
    }

    fn goto(&self, exposed: u32, production: u32) -> u32 {
        let rule = self.0.grammar().production(ProductionId::new(production as usize)).rule();
        let target = self.0.goto(StateId::new(exposed as usize), rule);
        target.expect("a state that a reduction exposes has its goto").index() as u32
    }
}

struct States(Vec<u32>);

impl LrStack for States {
    type Stop = std::convert::Infallible;

    fn top(&self) -> u32 {
        self.0[self.0.len() - 1]
    }

    fn pop(&mut self, count: usize) -> Result<u32, Self::Stop> {
        self.0.truncate(self.0.len() - count);
        Ok(self.top())
    }

    fn push_rule(&mut self, state: u32, _: u32) -> Result<(), Self::Stop> {
        self.push_terminal(state)
    }

    fn push_terminal(&mut self, state: u32) -> Result<(), Self::Stop> {
        self.0.push(state);
        Ok(())
    }
}

/// The stacks of states after a terminal is shifted. There are several only after a fork.
#[doc(hidden)]
pub fn stacks_after(table: &lr::Table, stack: &[u32], terminal: TerminalId) -> Vec<Vec<u32>> {
    let (table, terminal) = (ExactTable(table), terminal.index() as u32);
    let first =
        stack.last().map(|&top| table.action(top, terminal)).filter(|&it| it != Action::Error);
    let mut pending = Vec::from_iter(first.map(|action| (States(stack.to_vec()), action)));
    let (mut shifted, mut forks) = (Vec::new(), 0);
    while let Some((mut states, action)) = pending.pop() {
        let Ok(()) = table.step(&mut states, action);
        match action {
            Action::Shift(_) => shifted.push(states.0),
            Action::Reduce(_) => {
                let Ok(next) = table.reduce_on(&mut states, terminal);
                pending.push((states, next));
            }
            Action::Fork(_) if forks < MOST_FORKS => {
                forks += 1;
                let tried = table.fork_at(states.top(), terminal).unwrap_or_default();
                pending.extend(
                    tried.into_iter().rev().map(|action| (States(states.0.clone()), action)),
                );
            }
            _ => {}
        }
    }
    shifted
}
