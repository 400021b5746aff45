//! A cell of the predictive table that the grammar leaves undecided.

use std::fmt;

use crate::grammar::{Grammar, ProductionId, RuleId, TerminalId};

/// How the alternatives of a [`Conflict`] come to share its cell.
///
/// The example of [`Conflict`] shows one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConflictKind {
    /// Two can begin with the terminal, or two can be empty.
    FirstFirst,
    /// One can begin with the terminal; another can be empty, and the terminal can follow.
    FirstFollow,
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::FirstFirst => "FIRST/FIRST",
            Self::FirstFollow => "FIRST/FOLLOW",
        })
    }
}

/// Why a [`Conflict`] arises.
///
/// The example of [`Conflict`] shows one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// Each of these productions can begin with the head of the next, and the last with the first's.
    LeftRecursion(Vec<ProductionId>),
    /// Two alternatives begin with the same symbol.
    CommonPrefix,
    /// Two alternatives lead to the same sentence.
    Ambiguity,
    /// One token is too little to choose by, and a bounded search found no ambiguity.
    Lookahead,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LeftRecursion(_) => "left recursion",
            Self::CommonPrefix => "a common prefix",
            Self::Ambiguity => "ambiguity",
            Self::Lookahead => "too little lookahead",
        })
    }
}

/// The productions of one cell that `%prefer` did not choose among. Ids are those of
/// [`Table::grammar`](super::Table::grammar).
///
/// It displays as numbers; [`show`](Self::show) has names.
///
/// ```
/// use parsekit::ll::{Cause, ConflictKind};
///
/// let grammar = parsekit::Grammar::parse("S -> a b | a c;")?;
/// let table = parsekit::ll::Table::new(&grammar)?;
/// let conflict = &table.conflicts()[0];
/// assert_eq!(grammar.name(conflict.terminal()), "a");
/// assert_eq!(conflict.kind(), ConflictKind::FirstFirst);
/// assert_eq!(conflict.cause(), &Cause::CommonPrefix);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub(super) rule: RuleId,
    pub(super) terminal: TerminalId,
    pub(super) kind: ConflictKind,
    pub(super) productions: Vec<ProductionId>,
    pub(super) example: Vec<TerminalId>,
    pub(super) cause: Cause,
}

impl Conflict {
    /// The most terminals of an [`example`](Self::example); a longer one loses its beginning.
    pub const LONGEST_EXAMPLE: usize = 64;

    /// The cell's row.
    pub fn rule(&self) -> RuleId {
        self.rule
    }

    /// The cell's column.
    pub fn terminal(&self) -> TerminalId {
        self.terminal
    }

    /// FIRST/FIRST or FIRST/FOLLOW.
    pub fn kind(&self) -> ConflictKind {
        self.kind
    }

    /// The productions that compete. The table predicts the first of them: the earliest that can
    /// begin with the terminal, or else the earliest.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// A shortest beginning of a sentence that brings a parser to the cell. Its last terminal is
    /// the cell's.
    pub fn example(&self) -> &[TerminalId] {
        &self.example
    }

    /// Why it arises.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// The conflict in one line, and then a line for each production.
    pub fn show(&self, grammar: &Grammar) -> String {
        let (rule, terminal) = (grammar.name(self.rule), grammar.spell(self.terminal));
        let head = format!("{} conflict in M[{rule}, {terminal}]: {}", self.kind, self.cause);
        self.productions.iter().fold(head, |text, &id| text + "\n  " + &grammar.show(id))
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} conflict for rule {} on terminal {}", self.kind, self.rule, self.terminal)
    }
}
