//! Bounds on whatever a grammar or its input can inflate.

use std::fmt;

use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};

/// A quantity that is bounded. In a grammar, `%limit NAME N;` sets it.
///
/// ```
/// use parsekit::grammar::Limit;
///
/// let grammar = parsekit::Grammar::parse("%limit nesting 100; S -> ( S ) | a;")?;
/// assert_eq!(grammar.limits().get(Limit::Nesting), 100);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Productions, after repetitions, parameters, inlining and transformations.
    Productions,
    /// Terminals.
    Terminals,
    /// States of an LR automaton.
    States,
    /// States of the lexer's DFA; at most 65,535.
    LexerStates,
    /// Symbols on the parser's stack while it reads an input.
    Nesting,
    /// Steps that a parser may take in forks, beside 256 for each token that it reads there.
    ForkSteps,
}

impl Limit {
    /// Every limit.
    pub const ALL: &[Self] = &[
        Self::Productions,
        Self::Terminals,
        Self::States,
        Self::LexerStates,
        Self::Nesting,
        Self::ForkSteps,
    ];

    /// The name that `%limit` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Productions => "productions",
            Self::Terminals => "terminals",
            Self::States => "states",
            Self::LexerStates => "lexer_states",
            Self::Nesting => "nesting",
            Self::ForkSteps => "fork_steps",
        }
    }

    /// The limit with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|limit| limit.name() == name)
    }

    fn default_value(self) -> usize {
        match self {
            Self::Productions => 50_000,
            Self::Terminals => 10_000,
            Self::States => 100_000,
            Self::LexerStates => 30_000,
            Self::ForkSteps => 5_000_000,
            Self::Nesting => usize::MAX,
        }
    }

    /// What the packed tables can number.
    fn ceiling(self) -> usize {
        match self {
            Self::Productions | Self::States => 1 << 28,
            Self::Terminals => 60_000,
            Self::LexerStates => 65_535,
            Self::ForkSteps => 1 << 28,
            Self::Nesting => usize::MAX,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A value for each [`Limit`].
///
/// ```
/// use parsekit::grammar::{Limit, Limits};
///
/// let limits = Limits::default().with(Limit::States, 500);
/// assert_eq!(limits.get(Limit::States), 500);
/// assert_eq!(limits.chosen(Limit::Terminals), None);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    chosen: [Option<usize>; Limit::ALL.len()],
}

impl Limits {
    /// These limits, with one changed.
    #[must_use]
    pub fn with(mut self, limit: Limit, value: usize) -> Self {
        self.chosen[limit as usize] = Some(value.min(limit.ceiling()));
        self
    }

    /// The largest value allowed.
    pub fn get(&self, limit: Limit) -> usize {
        self.chosen(limit).unwrap_or(limit.default_value())
    }

    /// The value, if it was set and is not just the default.
    pub fn chosen(&self, limit: Limit) -> Option<usize> {
        self.chosen[limit as usize]
    }

    /// The refusal when `subject`, such as "the automaton", passes a limit.
    #[doc(hidden)]
    pub fn refusal(&self, limit: Limit, subject: &str, span: Span) -> Diagnostic {
        let (name, value) = (limit.name(), self.get(limit));
        let message = format!("{subject} passes the `{name}` limit of {value}");
        let refusal = Diagnostic::error(DiagnosticKind::Limit, span, message);
        let raised = value.saturating_mul(2).clamp(1, limit.ceiling());
        if raised == value {
            return refusal.with_note("this limit cannot be raised further");
        }
        refusal.with_help(format!("raise it with `%limit {name} {raised};`"))
    }
}

impl fmt::Display for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Limit::ALL.iter().try_for_each(|&limit| match self.get(limit) {
            usize::MAX => writeln!(f, "{limit}: none"),
            value => writeln!(f, "{limit}: {value}"),
        })
    }
}
