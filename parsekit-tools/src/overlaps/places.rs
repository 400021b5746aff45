//! The places of an input, each with what a parser and its lexer's modes are like there.

use std::collections::{HashSet, VecDeque};

use parsekit::classic::stacks_after;
use parsekit::grammar::TerminalId;
use parsekit::lr::Table;
use parsekit_core::grammar::lexicon::ModeSwitch;

/// Two places count as one if their modes and this many states at the top of the stack are equal.
/// It takes four to tell `a<b<c` from `a<b`.
const STATES_COMPARED: usize = 4;
/// The most readings of one input that are followed.
const MOST_STACKS: usize = 8;

#[derive(Clone)]
pub(super) struct Place {
    /// A shortest input that leads here.
    pub tokens: Vec<TerminalId>,
    /// Several only inside a fork.
    stacks: Vec<Vec<u32>>,
    modes: Vec<usize>,
}

impl Place {
    pub fn mode(&self) -> usize {
        self.modes[self.modes.len() - 1]
    }

    /// The place after a terminal, if that can come.
    pub fn after(&self, table: &Table, terminal: TerminalId, switch: ModeSwitch) -> Option<Self> {
        let grammar = table.grammar();
        let kinds = grammar
            .terminals()
            .filter(|&id| id == terminal || grammar.terminal(id).base() == Some(terminal));
        let after =
            |kind| self.stacks.iter().flat_map(move |stack| stacks_after(table, stack, kind));
        let stacks: Vec<_> = kinds.flat_map(after).take(MOST_STACKS).collect();
        (!stacks.is_empty()).then(|| {
            let mut modes = self.modes.clone();
            switch.apply(&mut modes);
            Self { tokens: [&self.tokens[..], &[terminal]].concat(), stacks, modes }
        })
    }
}

/// The places that are yet to be looked at, nearest first.
#[derive(Default)]
pub(super) struct Places {
    pending: VecDeque<Place>,
    seen: HashSet<(Vec<u32>, usize)>,
}

impl Places {
    pub fn at_starts(table: &Table) -> Self {
        let mut places = Self::default();
        for start in table.states().take(table.grammar().starts().len()) {
            places.add(Place {
                tokens: Vec::new(),
                stacks: vec![vec![start.index() as u32]],
                modes: vec![0],
            });
        }
        places
    }

    pub fn add(&mut self, place: Place) {
        let tops = place
            .stacks
            .iter()
            .flat_map(|stack| &stack[stack.len().saturating_sub(STATES_COMPARED)..]);
        if self.seen.insert((tops.copied().collect(), place.mode())) {
            self.pending.push_back(place);
        }
    }

    pub fn take_nearest(&mut self) -> Option<Place> {
        self.pending.pop_front()
    }
}
