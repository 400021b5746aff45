//! What a recovering parser did about an error.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

use super::ParseError;

/// How the parser went on after an error; see [`ParseError::recovery`].
///
/// ```
/// use parsekit::Recovery;
///
/// let parser: parsekit::Parser = "S -> ( x ) | [ $error ]".parse()?;
/// assert_eq!(parser.parse_recover("(x").errors()[0].recovery(), Some(Recovery::Repair));
/// assert_eq!(parser.parse_recover("[x]").errors()[0].recovery(), Some(Recovery::ErrorRule));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recovery {
    /// It inserted and deleted tokens, and so reached input that the grammar allows.
    Repair,
    /// It gave up some of the input or of the stack: an LR parser does so if it finds no repair, and
    /// an LL(1) parser at every error.
    Panic,
    /// A production with `$error` took the bad part.
    ErrorRule,
    /// The user's routine for an error cell of an LL(1) table said what to do.
    Routine,
}

impl fmt::Display for Recovery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Repair => "repair",
            Self::Panic => "panic mode",
            Self::ErrorRule => "error rule",
            Self::Routine => "routine",
        })
    }
}

/// One change to the input; see [`ParseError::repair`].
///
/// ```
/// let parser: parsekit::Parser = "S -> ( x )".parse()?;
/// let insertion = parsekit::Edit::Insert { terminal: ")".into(), offset: 2 };
/// assert_eq!(parser.parse_recover("(x").errors()[0].repair(), [insertion]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit {
    /// A token is missing.
    Insert {
        /// The literal's text or the token's name.
        terminal: String,
        /// Its place: the end of the token before it.
        offset: usize,
    },
    /// Tokens, or text that is no token, must go.
    Delete {
        /// Their bytes.
        span: Range<usize>,
    },
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Insert { terminal, offset } => write!(f, "insert {terminal:?} at {offset}"),
            Self::Delete { span } => write!(f, "delete {span:?}"),
        }
    }
}

impl<E> ParseError<E> {
    /// How the parser went on; `None` if it stopped here.
    pub fn recovery(&self) -> Option<Recovery> {
        self.details.recovery
    }

    /// The tokens that the parser inserted and deleted to go on, in the order of the input. They
    /// may begin before the [`span`](Self::span), since a mistake can show later than it is made.
    pub fn repair(&self) -> &[Edit] {
        &self.details.repair
    }

    /// What to do about the error, such as ``insert `)` ``. The message ends with it.
    pub fn help(&self) -> Option<&str> {
        self.details.help.as_deref()
    }
}
