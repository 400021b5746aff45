//! What is wrong with an input, and where.

mod escape;
#[cfg(feature = "miette")]
mod miette;
mod opener;
mod recovery;
mod snippet;
mod terminal;
mod unexpected;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use parsekit_formats::lines::Position;

use crate::drive::Failure;
use crate::source::{Input, Source};
pub(crate) use escape::quote;
#[doc(hidden)]
pub use opener::OPENER_LABEL;
pub(crate) use opener::Opener;
pub use recovery::{Edit, Recovery};
pub use snippet::Snippet;
pub use terminal::ErrorTerminal;
pub(crate) use terminal::TerminalIds;
pub(crate) use unexpected::too_deep_message;

/// The kind of a [`ParseError`].
///
/// ```
/// use parsekit::ErrorKind;
///
/// let parser: parsekit::Parser = "S -> a b".parse()?;
/// assert_eq!(parser.parse("a").unwrap_err().kind(), ErrorKind::UnexpectedEnd);
/// assert_eq!(parser.parse("a ?").unwrap_err().kind(), ErrorKind::InvalidToken);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// Text that is no token.
    InvalidToken,
    /// A string, a comment or a mode that never ends. The span starts where it began.
    Unterminated,
    /// Indentation that matches no open block.
    Indentation,
    /// A `%scan` function returned an impossible length, or could not be called.
    ScanFunction,
    /// The input passed `%limit nesting`.
    TooDeep,
    /// The input is too long for a tree.
    TooLong,
    /// An action or an outside lexer failed; see [`ParseError::user_error`].
    User,
    /// A text has two readings, and nothing chooses; see [`ParseError::readings`].
    Ambiguous,
    /// Following all readings passed `%limit fork_steps`.
    TooManySteps,
    /// This kind of parser cannot do what was asked of it.
    Unsupported,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedToken => "unexpected token",
            Self::UnexpectedEnd => "unexpected end of input",
            Self::InvalidToken => "invalid token",
            Self::Unterminated => "unterminated token",
            Self::Indentation => "inconsistent indentation",
            Self::ScanFunction => "failed scan function",
            Self::TooDeep => "input nested too deeply",
            Self::TooLong => "input too long",
            Self::User => "failed action",
            Self::Ambiguous => "ambiguous input",
            Self::TooManySteps => "too many readings",
            Self::Unsupported => "unsupported request",
        })
    }
}

/// Why an input was refused. `E` is the grammar's `%error` type.
///
/// It borrows nothing, so it can outlive the input.
///
/// ```
/// parsekit::grammar! { E -> ( E ) | x; }
/// # fn main() {
/// let error = parse("(\n)").unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 1: found `)`, expected `(` or `x`");
/// assert_eq!((error.span(), error.found()), (2..3, Some(")")));
/// assert_eq!(error.expected(), ["(", "x"]);
/// # }
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = Infallible> {
    // Boxed, so that a `Result` is no larger than its value.
    pub(crate) details: Box<Details>,
    user: Option<Box<E>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub span: Range<usize>,
    pub position: Option<Position>,
    /// Empty if an action or an outside lexer failed: the message is then the user's error.
    pub message: String,
    pub found: Option<String>,
    pub expected: Vec<String>,
    pub ids: TerminalIds,
    pub is_incomplete: bool,
    pub recovery: Option<Recovery>,
    pub repair: Vec<Edit>,
    pub help: Option<String>,
    pub readings: Vec<String>,
    pub extras: Extras,
}

/// What takes no part in comparing errors. A push parser, for one, does not know every opener.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct Extras {
    pub expected_names: Vec<String>,
    pub opener: Option<Range<usize>>,
}

impl PartialEq for Extras {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<E> ParseError<E> {
    #[doc(hidden)]
    pub fn new(
        kind: ErrorKind,
        input: Option<Input<'_>>,
        span: Range<usize>,
        message: String,
    ) -> Self {
        let details = Details {
            kind,
            position: input.map(|input| Position::of(input.bytes, span.start)),
            span,
            message,
            found: None,
            expected: Vec::new(),
            ids: TerminalIds::default(),
            is_incomplete: false,
            recovery: None,
            repair: Vec::new(),
            help: None,
            readings: Vec::new(),
            extras: Extras::default(),
        };
        Self { details: Box::new(details), user: None }
    }

    #[doc(hidden)]
    pub fn from_failure(
        Failure { error, start, end }: Failure<E>,
        input: Option<Input<'_>>,
    ) -> Self {
        Self {
            user: Some(Box::new(error)),
            ..Self::new(ErrorKind::User, input, crate::drive::span(start, end), String::new())
        }
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// The offending bytes of the input; empty at its end. For a failed action, its production.
    pub fn span(&self) -> Range<usize> {
        self.details.span.clone()
    }

    /// The line where the error starts, counted from 1. It is 0 if the parser was given tokens and
    /// no text; see [`located`](Self::located).
    pub fn line(&self) -> usize {
        self.details.position.map_or(0, |position| position.line)
    }

    /// The column where the error starts, in characters, counted from 1. It is 0 if the parser was
    /// given tokens and no text.
    pub fn column(&self) -> usize {
        self.details.position.map_or(0, |position| position.column)
    }

    /// This error with its line and column in `source`, for a parser that saw only tokens.
    #[must_use]
    pub fn located<S: Source + ?Sized>(mut self, source: &S) -> Self {
        self.details.position = Some(Position::of(source.input().bytes, self.details.span.start));
        self
    }

    /// The name of the terminal that was found, or `$` at the end of input. It is `None` if the
    /// error is not about a token, or if the text is no token.
    pub fn found(&self) -> Option<&str> {
        self.details.found.as_deref()
    }

    /// Exactly the terminals that could have come instead: literals by their text, tokens by their
    /// name, and last the end of input as `$`. See also
    /// [`expected_terminals`](Self::expected_terminals).
    pub fn expected(&self) -> &[String] {
        &self.details.expected
    }

    /// What a message calls the [`expected`](Self::expected) terminals. The display name of a rule
    /// stands for all that start the rule, and each name is listed once.
    ///
    /// ```
    /// let parser: parsekit::Parser = r#"%rule E as "a term"; S -> - E; E -> x | y;"#.parse()?;
    /// let error = parser.parse("-").unwrap_err();
    /// assert_eq!(error.expected(), ["x", "y"]);
    /// assert_eq!(error.expected_names(), ["a term"]);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn expected_names(&self) -> &[String] {
        &self.details.extras.expected_names
    }

    /// For an [ambiguous](ErrorKind::Ambiguous) text, two of its readings. Each is a rule with the
    /// symbols of one alternative, and their texts. For any other error it is empty.
    ///
    /// ```
    /// let parser: parsekit::Parser = "%algorithm glr; E -> E - E | n;".parse()?;
    /// let error = parser.parse("n - n - n").unwrap_err();
    /// assert!(error.readings().contains(&"(E (E `n - n`) `-` (E `n`))".to_owned()));
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn readings(&self) -> &[String] {
        &self.details.readings
    }

    /// Whether the input only stopped too soon, so that a REPL should ask for another line.
    pub fn is_incomplete(&self) -> bool {
        self.details.is_incomplete
    }

    /// The error of the action, or of the outside lexer, that failed.
    pub fn user_error(&self) -> Option<&E> {
        self.user.as_deref()
    }

    /// Takes the [`user_error`](Self::user_error) out.
    pub fn into_user_error(self) -> Option<E> {
        self.user.map(|error| *error)
    }

    /// The same error, with the user's error converted.
    pub fn map<F>(self, convert: impl FnOnce(E) -> F) -> ParseError<F> {
        ParseError { details: self.details, user: self.user.map(|error| Box::new(convert(*error))) }
    }

    fn write_place(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.details.position {
            Some(Position { line, column }) => write!(f, "line {line}, column {column}: "),
            None => write!(f, "at offset {}: ", self.span().start),
        }
    }
}

impl ParseError {
    /// The same error, for a parser whose actions can fail too.
    #[doc(hidden)]
    pub fn widen<E>(self) -> ParseError<E> {
        ParseError { details: self.details, user: None }
    }
}

impl<E: fmt::Display> ParseError<E> {
    /// What is wrong and, after a repair, what to do; without the place.
    pub fn message(&self) -> String {
        match self.help() {
            Some(help) => alloc::format!("{}; {help}", self.problem()),
            None => self.problem(),
        }
    }

    /// What is wrong, without the place and the [`help`](Self::help): a title for a report.
    pub fn problem(&self) -> String {
        self.user
            .as_ref()
            .map_or_else(|| self.details.message.clone(), |error| alloc::format!("{error}"))
    }
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_place(f)?;
        f.write_str(&self.message())
    }
}

/// Nearly the same as `Display`, so that `unwrap` and `?` in `main` show something readable.
impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_place(f)?;
        match &self.user {
            Some(error) => error.fmt(f),
            None => {
                f.write_str(&self.details.message)?;
                self.help().map_or(Ok(()), |help| write!(f, "; {help}"))
            }
        }?;
        write!(f, " [{:?} at {:?}]", self.kind(), self.span())
    }
}

/// The user's error is part of the message, so it is not given as a `source` as well.
impl<E: fmt::Debug + fmt::Display> core::error::Error for ParseError<E> {}
