//! The ways in which a command can fail.

use std::fmt;

use parsekit_tools::problem::Problem;

pub enum Failure {
    /// The grammar or the input is wrong, and the command has already said how.
    Reported,
    /// The grammar is wrong, and nothing has been written yet.
    Grammar(Vec<Problem>),
    /// The input is wrong, and nothing has been written yet.
    Input(Vec<Problem>),
    /// The command line is wrong, or a file that it names cannot be used.
    Usage(String),
    /// One of many inputs could not be read, and the command has already said which.
    Unreadable,
    /// The output cannot be written. The console keeps the reason.
    Output,
}

impl Failure {
    pub fn usage(message: impl ToString) -> Self {
        Self::Usage(message.to_string())
    }
}

impl From<fmt::Error> for Failure {
    fn from(_: fmt::Error) -> Self {
        Self::Output
    }
}

pub type Outcome<T = ()> = Result<T, Failure>;

/// The end of a command that has written all that it found.
pub fn succeed_if(is_fine: bool) -> Outcome {
    if is_fine { Ok(()) } else { Err(Failure::Reported) }
}
