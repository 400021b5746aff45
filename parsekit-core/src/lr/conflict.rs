//! A table entry that the grammar leaves undecided.

use std::fmt;

use super::{Action, Item, StateId};
use crate::grammar::{Grammar, ProductionId, TerminalId};

/// The actions of one state on one terminal that neither precedence nor `%prefer` chose among.
///
/// It displays as numbers; [`show`](Self::show) has names.
///
/// ```
/// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let conflict = &table.conflicts()[0];
/// assert_eq!(grammar.name(conflict.terminal()), "+");
/// assert_eq!(conflict.shift_items()[0].show(&grammar), "E -> E • + E");
/// assert_eq!(grammar.show(conflict.reductions()[0]), "E -> E + E");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub(super) state: StateId,
    pub(super) terminal: TerminalId,
    pub(super) shift_items: Vec<Item>,
    pub(super) accepts: bool,
    pub(super) reductions: Vec<ProductionId>,
    pub(super) chosen: Option<Action>,
    pub(super) forks: bool,
}

impl Conflict {
    /// The state.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The lookahead.
    pub fn terminal(&self) -> TerminalId {
        self.terminal
    }

    /// The items that would shift the terminal; their dot stands before it.
    pub fn shift_items(&self) -> &[Item] {
        &self.shift_items
    }

    /// Whether accepting is one of the actions.
    pub fn accepts(&self) -> bool {
        self.accepts
    }

    /// The productions that could be reduced, in the grammar's order.
    pub fn reductions(&self) -> &[ProductionId] {
        &self.reductions
    }

    /// What the table does: as in Yacc, it shifts, or else reduces by the earliest production.
    /// `None` where `%nonassoc` makes the entry an error, or the parser would reduce for ever.
    pub fn chosen(&self) -> Option<Action> {
        self.chosen
    }

    /// Whether a parser tries each action here, because of `%fork` or `%algorithm glr`.
    pub fn forks(&self) -> bool {
        self.forks
    }

    /// Whether shifting or accepting competes with a reduction.
    pub fn is_shift_reduce(&self) -> bool {
        self.accepts || !self.shift_items.is_empty()
    }

    /// Whether reductions compete with each other.
    pub fn is_reduce_reduce(&self) -> bool {
        self.reductions.len() > 1
    }

    /// The conflict in one line, and then a line for each action.
    pub fn show(&self, grammar: &Grammar) -> String {
        let terminal = grammar.terminal(self.terminal);
        let mut text = format!("{} conflict in state {} on {terminal}", self.kind(), self.state);
        if self.accepts {
            text += "\n  accept";
        }
        for item in &self.shift_items {
            text += &format!("\n  shift  {}", item.show(grammar));
        }
        for &production in &self.reductions {
            text += &format!("\n  reduce {}", grammar.show(production));
        }
        text
    }

    fn kind(&self) -> &'static str {
        if self.is_shift_reduce() { "shift/reduce" } else { "reduce/reduce" }
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} conflict in state {} on terminal {}", self.kind(), self.state, self.terminal)
    }
}

/// How many conflicts there are of each kind, as Bison counts.
#[derive(Default)]
pub(crate) struct ConflictCounts {
    /// The entries in which a shift competes with reductions.
    pub shifts: usize,
    /// The competing reductions beyond the first of each entry.
    pub reductions: usize,
}

impl ConflictCounts {
    pub fn of<'a>(conflicts: impl IntoIterator<Item = &'a Conflict>) -> Self {
        conflicts.into_iter().fold(Self::default(), |sum, conflict| Self {
            shifts: sum.shifts + usize::from(conflict.is_shift_reduce()),
            reductions: sum.reductions + conflict.reductions.len() - 1,
        })
    }

    pub fn total(self) -> usize {
        self.shifts + self.reductions
    }
}
