//! What the runs of all methods share: tokens, a budget, a trace, and the making of the tree.

use std::fmt;

use super::trace::{Action, Entry, Step, Trace};
use crate::drive::Semantics;
use crate::error::{ErrorKind, ParseError};
use crate::grammar::{Grammar, ProductionId, TerminalId};
use crate::lex::{END, Fault, Lexeme, Lexemes, Lexer, TableScan};
use crate::source::Source;
use crate::tree::{Tree, TreeBuilder, TreeSemantics};
use crate::{Token, Tokenizer};

/// Why a classic [`Parser`](super::Parser) gave no tree.
///
/// ```
/// use parsekit::classic::{Error, Method, Parser};
///
/// let parser = Parser::new(&parsekit::Grammar::parse("S -> a S | b")?, Method::Backtrack)?;
/// assert!(matches!(parser.parse("a a"), Err(Error::Syntax(_))));
/// assert_eq!(parser.with_budget(2).parse("a a b").unwrap_err(), Error::OutOfSteps(2));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is wrong.
    Syntax(ParseError),
    /// The parser took this many steps, its budget, and does not know whether the input is right.
    OutOfSteps(usize),
}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        Self::Syntax(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::OutOfSteps(budget) => {
                write!(f, "the parser used up its budget of {budget} steps; the input may be right")
            }
        }
    }
}

impl std::error::Error for Error {}

/// A node of a tree in post-order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    Shift,
    /// The next token is this terminal, in this tree.
    ShiftAs(TerminalId),
    Reduce(ProductionId),
}

/// Why a run stopped without a tree.
#[derive(Debug, PartialEq)]
pub(super) enum Halt {
    /// At the token with this index, where these terminals could have come.
    Stuck(usize, Vec<TerminalId>),
    OutOfSteps,
}

/// The tokens of a text. The last is the end of input, or the first lexical error.
#[derive(Clone, Debug)]
pub(super) struct Sentence<'t, 'input> {
    pub tokenizer: &'t Tokenizer,
    pub text: &'input str,
    pub lexemes: Vec<Lexeme>,
    /// The start of an unterminated comment or string that was read as shorter tokens.
    pub unterminated: Option<usize>,
}

impl<'t, 'input> Sentence<'t, 'input> {
    pub fn new(tokenizer: &'t Tokenizer, text: &'input str) -> Self {
        Self::with_error_at(tokenizer, text, None)
    }

    /// Reads the unterminated text at `start` as one lexical error.
    pub fn with_error_at(
        tokenizer: &'t Tokenizer,
        text: &'input str,
        start: Option<usize>,
    ) -> Self {
        let language = tokenizer.language();
        let mut lexer = Lexer::<TableScan>::new(&language.lexer, text.input()).with_error_at(start);
        let mut lexemes = Vec::new();
        loop {
            let lexeme = lexer.next_lexeme(|_| true);
            lexemes.push(lexeme);
            if lexeme.terminal == END || lexeme.fault != Fault::None {
                let unterminated = lexer.unterminated().map(|open| open.start);
                return Self { tokenizer, text, lexemes, unterminated };
            }
        }
    }

    /// The terminal of the token at this index. A lexical error has an id that the grammar lacks.
    pub fn terminal(&self, position: usize) -> TerminalId {
        TerminalId::new(self.lexemes[position].terminal as usize)
    }

    /// The index of the last token, which is never shifted.
    pub fn end(&self) -> usize {
        self.lexemes.len() - 1
    }

    pub fn is_at_end(&self, position: usize) -> bool {
        self.lexemes[position].terminal == END
    }

    /// A trace of these tokens with no steps yet.
    pub fn empty_trace(&self, grammar: &Grammar, is_top_down: bool) -> Trace {
        let (tokens, last) = self.lexemes.split_at(self.end());
        let tokens = tokens.iter().copied().map(Token::of).collect();
        Trace::new(grammar, tokens, last[0].fault == Fault::None, is_top_down)
    }

    pub fn error(&self, halt: Halt, budget: usize) -> Error {
        let Halt::Stuck(position, expected) = halt else { return Error::OutOfSteps(budget) };
        let language = self.tokenizer.language();
        let expected = language.expected(|id| expected.contains(&TerminalId::new(id as usize)));
        let (input, lexeme) = (Some(self.text.input()), self.lexemes[position]);
        ParseError::unexpected(&language, input, lexeme, &expected).into()
    }

    pub fn tree(&self, events: &[Event]) -> Result<Tree<'input>, ParseError> {
        let (language, input) = (self.tokenizer.language(), self.text.input());
        if let Some(cut) = self.lexemes.iter().find(|l| self.text.get(l.start..l.end).is_none()) {
            let message = "this token of a `%bytes` grammar ends inside a character".into();
            let span = cut.start..cut.end;
            return Err(ParseError::new(ErrorKind::InvalidToken, Some(input), span, message));
        }
        let mut semantics = TreeSemantics::new(&language, TreeBuilder::new(input)?);
        let mut position = 0;
        for event in events {
            let next = self.lexemes[position];
            match event {
                Event::Reduce(production) => {
                    _ = semantics.reduce(production.index() as u32, next.start)
                }
                Event::Shift => semantics.shift(next),
                Event::ShiftAs(terminal) => {
                    semantics.shift(Lexeme { terminal: terminal.index() as u32, ..next })
                }
            }
            let is_shifted = !matches!(event, Event::Reduce(_)) && next.terminal != END;
            position += usize::from(is_shifted);
        }
        semantics.into_builder().finish(&language, self.text)
    }
}

/// Counts a run's steps, and records them if there is a trace.
pub(super) struct Meter {
    pub steps_left: usize,
    pub trace: Option<Trace>,
}

impl Meter {
    pub fn new(budget: usize) -> Self {
        Self { steps_left: budget, trace: None }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Halt::OutOfSteps)?;
        Ok(())
    }

    /// `stack` gives the depth, and the entries from the top down.
    pub fn step<I: Iterator<Item = Entry>>(
        &mut self,
        position: usize,
        action: Action,
        stack: impl FnOnce() -> (usize, I),
    ) -> Result<(), Halt> {
        self.spend(1)?;
        if let Some(trace) = &mut self.trace {
            let (depth, entries) = stack();
            trace.push(Step::new(depth, entries, position, action));
        }
        Ok(())
    }
}
