//! The automaton that every LR construction yields.

use std::fmt;

use super::budget::SizeBudget;
use super::item::{Numbering, close};
use super::lalr::Flow;
use super::split::Cores;
use super::{Item, State, StateId, canonical, ielr, lr0};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::{Algorithm, Grammar};
use crate::sets::{Sets, TerminalSet};

/// The collection of item sets of a grammar, with their transitions and lookaheads.
///
/// State `i` is the start state of the grammar's start rule `i`; the others are numbered breadth
/// first, as in textbooks. The end of input is not shifted: see [`State::accepts`].
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a S | b;")?;
/// let automaton = parsekit::lr::Automaton::new(&grammar, parsekit::Algorithm::Lalr)?;
/// assert_eq!(automaton.states().len(), 5);
/// let start = automaton.states().next().unwrap();
/// let items: Vec<_> = automaton.items(start).iter().map(|item| item.show(&grammar)).collect();
/// assert_eq!(items, ["S' -> • S", "S -> • a S", "S -> • b"]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) grammar: Grammar,
    algorithm: Algorithm,
    pub(super) states: Vec<State>,
    productive: Vec<bool>,
}

impl Automaton {
    /// Builds the automaton.
    ///
    /// # Errors
    /// If the algorithm is not an LR one, or the automaton passes
    /// [`Limit::States`](crate::limits::Limit::States).
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, GrammarError> {
        if !algorithm.is_lr() {
            let span = grammar.rule(grammar.start()).span();
            let message = format!("{algorithm} works top-down, so it has no LR automaton");
            let refusal = Diagnostic::error(DiagnosticKind::Unsupported, span, message);
            return Err(grammar.error(vec![refusal]));
        }
        let budget = &mut SizeBudget::new(grammar);
        let numbering = Numbering::new(grammar);
        let mut states = lr0::collection(grammar, &numbering, budget)?;
        let construction = match algorithm {
            Algorithm::Glr => grammar.data().bison.glr_states.unwrap_or(Algorithm::Ielr),
            other => other,
        };
        if matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr) {
            add_fixed_lookaheads(grammar, algorithm, &mut states, budget)?;
        } else {
            states = with_lookaheads(grammar, construction, states, &numbering, budget)?;
        }
        Ok(Self { grammar: grammar.clone(), algorithm, states, productive: numbering.productive })
    }

    /// The grammar that it was built from.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The construction that built it.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// Every state.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The state with this id.
    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    /// All items of a state: its kernel, then what closure adds.
    pub fn items(&self, id: StateId) -> Vec<Item> {
        close(&self.grammar, &self.productive, &self.state(id).kernel)
    }

    /// The lookaheads of one of a state's [`items`](Self::items). The items of LR(0) and SLR(1)
    /// have none; only their [`reductions`](State::reductions) do.
    pub fn lookaheads(&self, id: StateId, item: Item) -> Option<&TerminalSet> {
        let state = self.state(id);
        let slot = state.kernel.iter().position(|&own| own == item).or_else(|| {
            let head = self.grammar.production(item.production()).rule;
            let goto = state.gotos().position(|(rule, _)| rule == head)?;
            (item.dot() == 0).then_some(state.kernel.len() + goto)
        })?;
        state.lookaheads.get(slot)
    }

    /// One state as textbooks list it: its items with their lookaheads, then its transitions.
    pub fn show(&self, id: StateId) -> String {
        let mut text = format!("state {id}\n");
        for item in self.items(id) {
            text += &format!("  {}", item.show(&self.grammar));
            if let Some(lookaheads) = self.lookaheads(id, item) {
                text += &format!("  {}", lookaheads.show(&self.grammar));
            }
            text.push('\n');
        }
        for &(symbol, target) in &self.state(id).transitions {
            text += &format!("  on {} go to {target}\n", self.grammar.spell(symbol));
        }
        text
    }
}

/// Displays every state as [`show`](Automaton::show) does, with blank lines between.
impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.states().try_for_each(|id| {
            write!(f, "{}{}", if id.index() == 0 { "" } else { "\n" }, self.show(id))
        })
    }
}

/// LR(0) reduces on every terminal, SLR(1) on those that can follow the production's head.
fn add_fixed_lookaheads(
    grammar: &Grammar,
    algorithm: Algorithm,
    states: &mut [State],
    budget: &mut SizeBudget<'_>,
) -> Result<(), GrammarError> {
    let sets = (algorithm == Algorithm::Slr).then(|| Sets::new(grammar));
    let every: TerminalSet = grammar.terminals().collect();
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        budget.spend_on_sets(2)?;
        let head = grammar.production(reduction.production).rule;
        reduction.lookaheads = sets.as_ref().map_or(&every, |sets| sets.follow(head)).clone();
    }
    pay_for_conflicts(states, budget)
}

fn with_lookaheads(
    grammar: &Grammar,
    algorithm: Algorithm,
    mut states: Vec<State>,
    numbering: &Numbering,
    budget: &mut SizeBudget<'_>,
) -> Result<Vec<State>, GrammarError> {
    let flow = Flow::new(&states, numbering, budget)?;
    let mut split = if algorithm == Algorithm::Canonical {
        canonical::split(&Cores::new(&states, &flow, budget)?, grammar.starts().len(), budget)?
    } else {
        flow.assign_lookaheads(&mut states);
        pay_for_conflicts(&states, budget)?;
        if algorithm == Algorithm::Lalr || states.iter().all(|s| s.contested().is_empty()) {
            return Ok(states);
        }
        match ielr::split(grammar, Cores::new(&states, &flow, budget)?, budget)? {
            Some(split) => split,
            None => return Ok(states),
        }
    };
    drop((states, flow));
    Flow::new(&split, numbering, budget)?.assign_lookaheads(&mut split);
    pay_for_conflicts(&split, budget)?;
    Ok(split)
}

/// A table records conflicts one terminal at a time, and must be sure of room for them.
fn pay_for_conflicts(states: &[State], budget: &mut SizeBudget<'_>) -> Result<(), GrammarError> {
    states.iter().try_for_each(|state| {
        let each = 128 + state.reductions.len() * 4;
        budget.spend(state.contested().len().saturating_mul(each))
    })
}
