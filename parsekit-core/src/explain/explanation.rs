//! What is known of one conflict.

use std::fmt;

use super::{Derivation, draw};
use crate::grammar::{ProductionId, Symbol, TerminalId};

/// The examples of one conflict. It displays the example and draws the readings.
///
/// ```
/// use parsekit::explain::{Budget, explain};
///
/// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let found = explain(&table, Budget::default());
/// let explanation = &found.conflicts()[0];
/// assert!(explanation.is_ambiguous());
/// assert_eq!(explanation.example().to_string(), "E + E • +");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    pub(super) terminal: TerminalId,
    pub(super) example: Example,
    pub(super) is_reached: bool,
    pub(super) is_ambiguous: bool,
    pub(super) readings: Vec<Reading>,
}

impl Explanation {
    /// The lookahead.
    pub fn terminal(&self) -> TerminalId {
        self.terminal
    }

    /// A shortest beginning of an input that reaches the conflict. Its last token is the
    /// lookahead, unless that is the end of input.
    pub fn example(&self) -> &Example {
        &self.example
    }

    /// Whether the parser reaches the conflict on the [`example`](Self::example), with two actions
    /// that the grammar lets go on. If not, the example only leads to the state: the algorithm is
    /// too weak, or precedence rules out the inputs that were tried.
    pub fn is_reached(&self) -> bool {
        self.is_reached
    }

    /// Whether the two [`readings`](Self::readings) are of one sentence, which the parser accepts
    /// either way. `false` does not prove the grammar unambiguous.
    pub fn is_ambiguous(&self) -> bool {
        self.is_ambiguous
    }

    /// A sentence for each of two actions. Unless the conflict is ambiguous they differ, but both
    /// begin with the example if that [`is_reached`](Self::is_reached). An action that leads to no
    /// sentence has no reading.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.example.fmt(f)?;
        match (self.is_ambiguous, self.readings.as_slice()) {
            (true, [a, b]) => write!(f, "\n{}", draw::both(&a.derivation, &b.derivation)),
            (_, readings) => readings.iter().try_for_each(|reading| write!(f, "\n{reading}")),
        }
    }
}

/// One action at a conflict, and a sentence that takes it. It displays its derivation.
///
/// ```
/// use parsekit::explain::{Budget, Choice, explain};
///
/// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let found = explain(&table, Budget::default());
/// let [shift, reduce] = found.conflicts()[0].readings() else { panic!() };
/// assert_eq!(shift.choice(), Choice::Shift);
/// assert_eq!(shift.sentence().text(), reduce.sentence().text());
/// assert_ne!(shift.derivation(), reduce.derivation());
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reading {
    pub(super) choice: Choice,
    pub(super) sentence: Example,
    pub(super) derivation: Derivation,
    /// The written productions round the action, from the inside out. A shift is in the one that
    /// holds the lookahead.
    pub(super) around: Vec<ProductionId>,
    /// The production of the table that holds the lookahead.
    pub(super) holder: Option<ProductionId>,
}

impl Reading {
    /// The action.
    pub fn choice(&self) -> Choice {
        self.choice
    }

    /// The whole sentence.
    pub fn sentence(&self) -> &Example {
        &self.sentence
    }

    /// The derivation of the sentence's [`symbols`](Example::symbols). For an ambiguous conflict,
    /// only the smallest named rule in which the two readings differ.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&draw::with_dot(&self.derivation, self.sentence.symbol_dot))
    }
}

/// One of the actions of a conflict.
///
/// The example of [`Reading`] shows one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Choice {
    /// Take the lookahead.
    Shift,
    /// Reduce by this production of the table's grammar.
    Reduce(ProductionId),
    /// End the parse.
    Accept,
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift => f.write_str("shift"),
            Self::Reduce(production) => write!(f, "reduce {production}"),
            Self::Accept => f.write_str("accept"),
        }
    }
}

/// An input that passes through a conflict. It displays its symbols, as `E + E • * E`.
///
/// ```
/// use parsekit::explain::{Budget, explain};
///
/// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let found = explain(&table, Budget::default());
/// let example = found.conflicts()[0].example();
/// assert_eq!(example.text(), "n + n +");
/// assert_eq!(example.terminals_before(), 3);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub(super) symbols: Vec<Symbol>,
    pub(super) symbol_dot: usize,
    pub(super) terminals: Vec<TerminalId>,
    pub(super) terminal_dot: usize,
    pub(super) text: String,
    pub(super) shown: String,
}

impl Example {
    /// The input, with rules standing for the parts that do not matter.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// How many of the symbols come before the conflict.
    pub fn symbols_before(&self) -> usize {
        self.symbol_dot
    }

    /// The input as tokens. Empty if there would be many thousands.
    pub fn terminals(&self) -> &[TerminalId] {
        &self.terminals
    }

    /// How many of the terminals come before the conflict.
    pub fn terminals_before(&self) -> usize {
        self.terminal_dot
    }

    /// A shortest text of each terminal, or else its name. Spaces part them if the lexer skips
    /// spaces.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown)
    }
}
