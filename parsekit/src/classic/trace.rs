//! The stack, input and action table of a run.

use std::fmt;

use parsekit_core::grid::{Grid, WIDEST_COLUMN};

use super::Relation;
use crate::Token;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::{Item, StateId};

/// An entry of a parser's stack.
///
/// [`Trace`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub(super) symbol: Symbol,
    pub(super) state: Option<StateId>,
}

impl Entry {
    pub(super) fn of(symbol: impl Into<Symbol>) -> Self {
        Self { symbol: symbol.into(), state: None }
    }

    pub(super) fn in_state(symbol: impl Into<Symbol>, state: u32) -> Self {
        Self { symbol: symbol.into(), state: Some(StateId::new(state as usize)) }
    }

    /// Its symbol; at the bottom of the stack, the end of input.
    pub fn symbol(self) -> Symbol {
        self.symbol
    }

    /// Its state, in an LR parser.
    pub fn state(self) -> Option<StateId> {
        self.state
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.symbol {
            Symbol::Terminal(terminal) => write!(f, "terminal {terminal}")?,
            Symbol::Rule(rule) => write!(f, "rule {rule}")?,
        }
        self.state.map_or(Ok(()), |state| write!(f, " in state {state}"))
    }
}

/// One move of a parser. It displays with numbers; [`show`](Self::show) has names.
///
/// [`Trace`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Pushes the next token; in an LR parser, with this state.
    Shift(Option<StateId>),
    /// Replaces the production's body, on top of the stack, by its head.
    Reduce(ProductionId),
    /// Replaces the rule on top of the stack by the production's body.
    Expand(ProductionId),
    /// Pops this terminal, which is also the next token.
    Match(TerminalId),
    /// A backtracking or breadth-first search gives this stack up, and goes on from another.
    DeadEnd,
    /// Earley's parser processes one item of the current set. It predicts if the dot is before a
    /// rule, scans if the dot is before a terminal, and completes if the dot is at the end.
    Item {
        /// The item's production.
        production: ProductionId,
        /// The number of symbols before its dot.
        dot: usize,
        /// The index of the token at which it began.
        origin: usize,
    },
    /// The input is a sentence.
    Accept,
    /// The input is wrong.
    Error,
}

impl Action {
    /// The move in the words of [`Trace::grammar`], such as `reduce E -> E + T`.
    pub fn show(self, grammar: &Grammar) -> String {
        match self {
            Self::Reduce(production) => format!("reduce {}", grammar.show(production)),
            Self::Expand(production) => format!("expand {}", grammar.show(production)),
            Self::Match(terminal) => format!("match {}", grammar.spell(terminal)),
            Self::Item { production, dot, origin } => {
                let verb = match grammar.production(production).symbols().get(dot) {
                    Some(Symbol::Rule(_)) => "predict",
                    Some(Symbol::Terminal(_)) => "scan",
                    None => "complete",
                };
                format!("{verb} [{}, {origin}]", Item::new(production, dot).show(grammar))
            }
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift(Some(state)) => write!(f, "shift {state}"),
            Self::Shift(None) => f.write_str("shift"),
            Self::Reduce(production) => write!(f, "reduce {production}"),
            Self::Expand(production) => write!(f, "expand {production}"),
            Self::Match(terminal) => write!(f, "match {terminal}"),
            Self::DeadEnd => f.write_str("dead end"),
            Self::Item { production, dot, origin } => {
                write!(f, "item {production}.{dot} from {origin}")
            }
            Self::Accept => f.write_str("accept"),
            Self::Error => f.write_str("error"),
        }
    }
}

/// A row of a [`Trace`]: a parser's configuration, and the move that it then makes.
///
/// [`Trace`] has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    stack: Vec<Entry>,
    depth: usize,
    position: usize,
    pub(super) action: Action,
    pub(super) relation: Option<Relation>,
    pub(super) rejected: Vec<Action>,
}

impl Step {
    pub(super) fn new(
        depth: usize,
        top_down: impl Iterator<Item = Entry>,
        position: usize,
        action: Action,
    ) -> Self {
        let mut stack: Vec<_> = top_down.take(Trace::MAX_SYMBOLS).collect();
        stack.reverse();
        Self { stack, depth, position, action, relation: None, rejected: Vec::new() }
    }

    /// The topmost [`Trace::MAX_SYMBOLS`] entries of the stack, the top last. For an Earley item,
    /// the symbols before its dot.
    pub fn stack(&self) -> &[Entry] {
        &self.stack
    }

    /// The number of entries on the whole stack.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The number of tokens read; the rest of [`Trace::tokens`] is the input.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The move.
    pub fn action(&self) -> Action {
        self.action
    }

    /// In an operator-precedence parser, the relation of the top terminal to the next token.
    pub fn relation(&self) -> Option<Relation> {
        self.relation
    }

    /// At a fork, the other moves that the parser tried. Their readings failed or lost.
    pub fn rejected(&self) -> &[Action] {
        &self.rejected
    }

    /// The move in the words of [`Trace::grammar`], and at a fork also those that were rejected.
    pub fn show(&self, grammar: &Grammar) -> String {
        let rejected: Vec<_> = self.rejected.iter().map(|action| action.show(grammar)).collect();
        match (self.action.show(grammar), rejected.join(", ")) {
            (action, rejected) if rejected.is_empty() => action,
            (action, rejected) => format!("{action} (a fork; not {rejected})"),
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at token {}, with {} on the stack", self.action, self.position, self.depth)
    }
}

/// The moves of one run, whether or not it succeeded. It displays as the table of the textbooks.
///
/// ```
/// use parsekit::classic::Action;
///
/// let parser: parsekit::Parser = "S -> a b".parse()?;
/// let (trace, _tree) = parser.trace("a b");
/// let step = &trace.steps()[2];
/// assert!(matches!(step.action(), Action::Reduce(_)));
/// assert_eq!(trace.grammar().name(step.stack()[1].symbol()), "a");
/// assert_eq!(trace.cells(step)[2], "reduce S -> a b");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace {
    grammar: Grammar,
    is_top_down: bool,
    tokens: Vec<Token>,
    /// Whether the end of input comes after the tokens, and not a lexical error.
    is_complete: bool,
    steps: Vec<Step>,
    omitted: usize,
}

impl Trace {
    /// The most steps that a trace keeps. A longer run keeps its first steps and its last one.
    pub const MAX_STEPS: usize = 10_000;
    /// The most entries of a stack that a step keeps, and the most tokens that a row shows.
    pub const MAX_SYMBOLS: usize = 40;

    /// A trace with no steps yet.
    pub(super) fn new(
        grammar: &Grammar,
        tokens: Vec<Token>,
        is_complete: bool,
        is_top_down: bool,
    ) -> Self {
        let grammar = grammar.clone();
        Self { grammar, is_top_down, tokens, is_complete, steps: Vec::new(), omitted: 0 }
    }

    pub(super) fn push(&mut self, step: Step) {
        if self.steps.len() == Self::MAX_STEPS {
            self.steps.pop();
            self.omitted += 1;
        }
        self.steps.push(step);
    }

    pub(super) fn last_mut(&mut self) -> Option<&mut Step> {
        self.steps.last_mut()
    }

    /// The grammar whose ids the steps use. For a top-down parser, repetitions such as `$(...)*`
    /// are right-recursive in it.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The tokens of the input, up to its end or to the first text that is no token.
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The rows.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// How many steps are missing before the last.
    pub fn omitted(&self) -> usize {
        self.omitted
    }

    /// A row as text: stack, input and action. A top-down parser's stack has its top on the left.
    pub fn cells(&self, step: &Step) -> [String; 3] {
        let mut stack = Vec::new();
        if step.depth > step.stack.len() {
            stack.push("...".to_owned());
        }
        stack.extend(step.stack.iter().map(|entry| match entry.state {
            Some(state) if entry.symbol == TerminalId::END.into() => state.to_string(),
            Some(state) => format!("{} {state}", self.grammar.spell(entry.symbol)),
            None => self.grammar.spell(entry.symbol),
        }));
        if self.is_top_down {
            stack.reverse();
        }
        let rest = self.tokens.get(step.position..).unwrap_or_default();
        let shown = rest.iter().take(Self::MAX_SYMBOLS);
        let mut input: Vec<_> = shown.map(|token| self.grammar.spell(token.terminal())).collect();
        input.push(String::from(match self.is_complete {
            _ if rest.len() > Self::MAX_SYMBOLS => "...",
            true => "$",
            false => "<invalid>",
        }));
        let relation = step.relation.map(|relation| format!("{relation} ")).unwrap_or_default();
        [stack.join(" "), input.join(" "), relation + &step.show(&self.grammar)]
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |index: usize| self.cells(&self.steps[index]).into();
        let mut grid = Grid::new(["stack", "input", "action"], self.steps.len(), row);
        grid.right_aligned = Some(1);
        for (index, line) in grid.lines(|cell| cell.chars().count(), WIDEST_COLUMN).enumerate() {
            if self.omitted > 0 && index == self.steps.len() {
                writeln!(f, "... {} steps omitted", self.omitted)?;
            }
            writeln!(f, "{line}")?;
        }
        Ok(())
    }
}
