//! One state of an LR automaton.

use std::fmt;

use super::Item;
use crate::grammar::{ProductionId, RuleId, Symbol, TerminalId, dense_id};
use crate::sets::TerminalSet;

dense_id! {
    /// A state of one automaton or table.
    ///
    /// The example of [`Table`](super::Table) shows one.
    StateId
}

/// A complete item of a state, and the terminals on which to reduce by it.
///
/// The example of [`State`] shows one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    pub(super) production: ProductionId,
    pub(super) lookaheads: TerminalSet,
}

impl Reduction {
    /// The production to reduce by.
    pub fn production(&self) -> ProductionId {
        self.production
    }

    /// The terminals that may come next; in LR(0), all of them.
    pub fn lookaheads(&self) -> &TerminalSet {
        &self.lookaheads
    }
}

impl fmt::Display for Reduction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "reduce {} on {}", self.production, self.lookaheads)
    }
}

/// A set of items and the moves out of it, before any conflict is settled.
///
/// It displays as numbers; [`Automaton::show`](super::Automaton::show) has names.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a S | b;")?;
/// let automaton = parsekit::lr::Automaton::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let start = automaton.state(automaton.states().next().unwrap());
/// let after_b = automaton.state(start.transition(grammar.find_terminal("b").unwrap()).unwrap());
/// assert_eq!(after_b.kernel()[0].show(&grammar), "S -> b •");
/// let reduction = &after_b.reductions()[0];
/// assert_eq!(grammar.show(reduction.production()), "S -> b");
/// assert_eq!(reduction.lookaheads().show(&grammar), "{ $ }");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    pub(super) kernel: Vec<Item>,
    pub(super) transitions: Vec<(Symbol, StateId)>,
    pub(super) reductions: Vec<Reduction>,
    pub(super) accepts: bool,
    /// Of each kernel item, then of each of [`gotos`](Self::gotos). LR(0) and SLR(1) have none.
    pub(super) lookaheads: Vec<TerminalSet>,
}

impl State {
    /// The items that closure starts from: an augmented one first, then by production.
    pub fn kernel(&self) -> &[Item] {
        &self.kernel
    }

    /// The state that each symbol leads to, in the order of the items.
    pub fn transitions(&self) -> &[(Symbol, StateId)] {
        &self.transitions
    }

    /// The state that one symbol leads to.
    pub fn transition(&self, symbol: impl Into<Symbol>) -> Option<StateId> {
        let symbol = symbol.into();
        self.transitions.iter().find(|(on, _)| *on == symbol).map(|&(_, target)| target)
    }

    /// Its complete items but the augmented one, by production.
    pub fn reductions(&self) -> &[Reduction] {
        &self.reductions
    }

    /// Whether it has `S' -> S •`, and so accepts at the end of input.
    pub fn accepts(&self) -> bool {
        self.accepts
    }

    pub(super) fn gotos(&self) -> impl Iterator<Item = (RuleId, StateId)> {
        self.transitions.iter().filter_map(|&(symbol, target)| Some((symbol.rule()?, target)))
    }

    /// The terminals that it shifts or accepts.
    pub(super) fn shifted(&self) -> TerminalSet {
        let mut shifted = TerminalSet::new();
        for (symbol, _) in &self.transitions {
            if let Symbol::Terminal(terminal) = *symbol {
                shifted.insert(terminal);
            }
        }
        if self.accepts {
            shifted.insert(TerminalId::END);
        }
        shifted
    }

    /// The terminals that have more than one action.
    pub(super) fn contested(&self) -> TerminalSet {
        let mut contested = TerminalSet::new();
        if self.reductions.len() + self.transitions.len() + usize::from(self.accepts) > 1
            && !self.reductions.is_empty()
        {
            let mut taken = self.shifted();
            for reduction in &self.reductions {
                contested.union_with(&taken.intersection(&reduction.lookaheads));
                taken.union_with(&reduction.lookaheads);
            }
        }
        contested
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kernel: Vec<_> = self.kernel.iter().map(Item::to_string).collect();
        write!(f, "[{}]", kernel.join(", "))
    }
}
