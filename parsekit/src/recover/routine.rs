//! Phrase-level recovery: the user's routine for the error cells of an LL(1) table.

use std::fmt;
use std::ops::Range;

use parsekit_runtime::recover::support::ErrorMove;

use crate::formats::ll::Goal;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::lex::Lexeme;
use crate::ll;

/// An empty cell of an LL(1) table that the parser has come to, or a terminal that it cannot match.
///
/// It displays as `M[F, +]`.
///
/// ```
/// let parser: parsekit::Parser = "%algorithm ll1; S -> ( F ); F -> id;".parse()?;
/// let mut cells = Vec::new();
/// let _ = parser.parse_recover_with("( )", |cell| {
///     cells.push((cell.to_string(), cell.span()));
///     parsekit::recover::Remedy::Panic
/// });
/// assert_eq!(cells, [("M[F, )]".to_string(), 2..3)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ErrorCell<'a> {
    grammar: &'a Grammar,
    top: Symbol,
    token: Lexeme,
}

impl<'a> ErrorCell<'a> {
    pub(super) fn new(table: &'a ll::Table, top: Goal, token: Lexeme) -> Self {
        let top = match top {
            Goal::Expand(rule) => table.rewritten().owner(RuleId::new(rule as usize)).into(),
            Goal::Match(terminal) | Goal::Hold(terminal) => {
                TerminalId::new(terminal as usize).into()
            }
            Goal::Reduce(_) | Goal::Release => unreachable!("a marker refuses no token"),
        };
        Self { grammar: table.written(), top, token }
    }

    /// The name of the row: the rule or the terminal on top of the stack, after any rules that derive
    /// the empty string before this token. A rule that `ll1 rewrite` added has the name of the rule
    /// that it was split from.
    pub fn top(&self) -> &'a str {
        self.grammar.name(self.top)
    }

    /// The name of the column: the next terminal, or `$`. `None` for text that is no token.
    pub fn found(&self) -> Option<&'a str> {
        let index = self.token.terminal as usize;
        (index < self.grammar.terminals().len()).then(|| self.grammar.name(TerminalId::new(index)))
    }

    /// The bytes of what was found.
    pub fn span(&self) -> Range<usize> {
        self.token.start..self.token.end
    }
}

impl fmt::Display for ErrorCell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "M[{}, {}]", self.top(), self.found().unwrap_or("$invalid"))
    }
}

/// What a routine wants done at an [`ErrorCell`]. If the remedy is impossible, panic mode makes the
/// move. [`Parser::parse_recover_with`](crate::Parser::parse_recover_with) has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Leave it to panic mode.
    Panic,
    /// Pass over the token.
    Skip,
    /// Give up the symbol on top of the stack.
    Pop,
    /// Read this terminal before the token.
    Insert(TerminalId),
    /// Read this terminal instead of the token.
    Replace(TerminalId),
}

impl Remedy {
    pub(super) fn answer(self) -> Option<ErrorMove> {
        match self {
            Self::Panic => None,
            Self::Skip => Some(ErrorMove::Skip),
            Self::Pop => Some(ErrorMove::Pop),
            Self::Insert(terminal) => Some(ErrorMove::Insert(terminal.index() as u32)),
            Self::Replace(terminal) => Some(ErrorMove::Replace(terminal.index() as u32)),
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Panic => f.write_str("panic mode"),
            Self::Skip => f.write_str("skip"),
            Self::Pop => f.write_str("pop"),
            Self::Insert(terminal) => write!(f, "insert terminal {terminal}"),
            Self::Replace(terminal) => write!(f, "replace with terminal {terminal}"),
        }
    }
}
