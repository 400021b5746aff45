//! The places of an input, each with what a parser and its lexer's modes are like there.

use std::collections::{HashSet, VecDeque};

use parsekit::grammar::TerminalId;
use parsekit::lr::{Action, StateId, Table};
use parsekit_core::grammar::lexicon::ModeSwitch;

/// Two places count as one if their modes and this many states at the top of the stack are equal.
/// It takes four to tell `a<b<c` from `a<b`.
const STATES_COMPARED: usize = 4;

#[derive(Clone)]
pub(super) struct Place {
    /// A shortest input that leads here.
    pub tokens: Vec<TerminalId>,
    states: Vec<StateId>,
    modes: Vec<usize>,
}

impl Place {
    pub fn mode(&self) -> usize {
        self.modes[self.modes.len() - 1]
    }

    /// The place after a terminal, if that can come.
    pub fn after(&self, table: &Table, terminal: TerminalId, switch: ModeSwitch) -> Option<Self> {
        let mut action = table.action(*self.states.last()?, terminal)?;
        let mut states = self.states.clone();
        while let Action::Reduce(production) = action {
            let production = table.grammar().production(production);
            states.truncate(states.len() - production.symbols().len());
            let next = table.goto(*states.last()?, production.rule())?;
            states.push(next);
            action = table.action(next, terminal)?;
        }
        let Action::Shift(next) = action else { return None };
        states.push(next);
        let mut modes = self.modes.clone();
        match switch {
            ModeSwitch::Push(mode) => modes.push(mode),
            ModeSwitch::Replace(mode) => *modes.last_mut()? = mode,
            ModeSwitch::Pop if modes.len() > 1 => drop(modes.pop()),
            ModeSwitch::Pop | ModeSwitch::Stay => {}
        }
        Some(Self { tokens: [&self.tokens[..], &[terminal]].concat(), states, modes })
    }
}

/// The places that are yet to be looked at, nearest first.
#[derive(Default)]
pub(super) struct Places {
    pending: VecDeque<Place>,
    seen: HashSet<(Vec<StateId>, usize)>,
}

impl Places {
    pub fn at_starts(table: &Table) -> Self {
        let mut places = Self::default();
        for start in table.states().take(table.grammar().starts().len()) {
            places.add(Place { tokens: Vec::new(), states: vec![start], modes: vec![0] });
        }
        places
    }

    pub fn add(&mut self, place: Place) {
        let top = &place.states[place.states.len().saturating_sub(STATES_COMPARED)..];
        if self.seen.insert((top.to_vec(), place.mode())) {
            self.pending.push_back(place);
        }
    }

    pub fn take_nearest(&mut self) -> Option<Place> {
        self.pending.pop_front()
    }
}
