//! Why there is no sentence, or no text for it.

use std::fmt;

use crate::GrammarError;

/// Why there is no sentence, or no text for it.
///
/// ```
/// use parsekit::generate::Error;
///
/// let grammar = parsekit::Grammar::parse("S -> a b c;")?;
/// let generator = parsekit::generate::Generator::new(&grammar)?;
/// assert!(matches!(generator.random(0, 2), Err(Error::TooLong { limit: 2 })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Error {
    /// The grammar's table or lexer cannot be built.
    Grammar(GrammarError),
    /// The start rule derives nothing that the parser accepts.
    NoSentence,
    /// Even the shortest sentence that would do is too long.
    TooLong {
        /// The most terminals allowed.
        limit: usize,
    },
    /// The work passes a fixed limit.
    TooLarge {
        /// The most steps allowed.
        limit: usize,
    },
    /// The grammar's LL(1) parser settles a conflict so that it refuses the sentences tried.
    Refused,
    /// No text was found that the lexer reads as the sentence.
    NoText {
        /// The position in the sentence at which it goes wrong.
        index: usize,
        /// The terminal there, and what is wrong with it.
        message: String,
    },
}

impl From<GrammarError> for Error {
    fn from(error: GrammarError) -> Self {
        Self::Grammar(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Grammar(error) => error.fmt(f),
            Self::NoSentence => f.write_str("the grammar has no sentence that its parser accepts"),
            Self::TooLong { limit } => {
                write!(f, "the shortest sentence that would do has more than {limit} terminals")
            }
            Self::TooLarge { limit } => {
                write!(f, "generating from this grammar passes the limit of {limit} steps")
            }
            Self::Refused => f.write_str(
                "the way its conflicts are settled, the LL(1) parser refuses the sentences tried",
            ),
            Self::NoText { index, message } => {
                write!(f, "no text for terminal {} of the sentence: {message}", index + 1)
            }
        }
    }
}

impl std::error::Error for Error {}
