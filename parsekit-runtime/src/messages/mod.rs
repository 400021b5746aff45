//! What a parser can say of a wrong token beyond a list of terminals: the display names of rules,
//! the grammar's own messages, and the bracket that is open.

mod brackets;
mod trial;

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::panic::RefUnwindSafe;

pub(crate) use brackets::OpenBrackets;
use parsekit_formats::messages::{ANY_TERMINAL, MessageTables};
pub use trial::Stacks;
pub(crate) use trial::{LrStacks, StacksKind};

/// What could have come in the place of a wrong token.
#[derive(Clone, Default)]
pub struct Expected {
    /// With the end of input last.
    pub(crate) terminals: Vec<u32>,
    /// For each of the terminals, the display name of a rule that stands for it, or an empty text.
    /// The list is empty if the grammar names no rule.
    pub(crate) rule_names: Vec<String>,
    /// The grammar's message for the mistake, or else empty.
    pub(crate) message: String,
}

impl From<Vec<u32>> for Expected {
    fn from(terminals: Vec<u32>) -> Self {
        Self { terminals, ..Self::default() }
    }
}

pub trait Messages: Debug + Sync + RefUnwindSafe {
    /// Adds the names and the message for a parser with these `stacks` that refuses `found`.
    fn word(&self, stacks: Stacks<'_>, found: u32, expected: &mut Expected);
}

impl Messages for MessageTables {
    fn word(&self, stacks: Stacks<'_>, found: u32, expected: &mut Expected) {
        // By rule, the indices of the expected terminals that the parser can take as its start.
        let mut starters = vec![Vec::new(); self.rules.len()];
        // The best message is for this very token, and then for the innermost construct.
        let mut best = None;
        for (index, &terminal) in expected.terminals.iter().enumerate() {
            let trial = stacks.try_terminal(terminal);
            for rule in trial.places.iter().flat_map(|&place| self.rules_at(place)) {
                let starters = &mut starters[rule as usize];
                let first = self.first(self.rules[rule as usize]);
                if starters.last() != Some(&index) && first.binary_search(&terminal).is_ok() {
                    starters.push(index);
                }
            }
            for mistake in self.mistakes.iter() {
                let is_any = mistake.terminal == ANY_TERMINAL;
                if (is_any || mistake.terminal == found)
                    && let Some(reductions) = trial.reductions_to(mistake.state)
                {
                    let rank = (is_any, reductions, mistake.text);
                    best = Some(best.map_or(rank, |best| rank.min(best)));
                }
            }
        }
        expected.message = best.map_or("", |(.., text)| self.text(text)).into();
        expected.rule_names = vec![String::new(); expected.terminals.len()];
        for (&rule, starters) in self.rules.iter().zip(starters) {
            if starters.len() == self.first(rule).len() {
                for index in starters {
                    if expected.rule_names[index].is_empty() {
                        expected.rule_names[index] = self.text(rule.text).into();
                    }
                }
            }
        }
    }
}
