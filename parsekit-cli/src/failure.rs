//! The ways a command ends.

use std::io;

use crate::problem::Problem;

/// What a command that ran to its end found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Fine,
    /// The grammar or the input is wrong, and the command has said how.
    Wrong,
}

impl Verdict {
    pub fn fine_if(condition: bool) -> Self {
        if condition { Self::Fine } else { Self::Wrong }
    }
}

/// Why a command stopped before it wrote anything.
pub enum Failure {
    Grammar(Vec<Problem>),
    Input(Box<Problem>),
    /// The command line is wrong, or a file that it names cannot be used.
    Usage(String),
    Output(io::Error),
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Usage(message.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub type Outcome<T = Verdict> = Result<T, Failure>;
