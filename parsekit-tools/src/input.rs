//! The text that a grammar is run on, and its errors.

use parsekit::{ErrorTerminal, ParseError, classic};

use crate::origin::{TextOrigin, file_of_bytes};
use crate::problem::{Problem, kind_name};

/// An input, with the file that its errors point into.
pub struct Input {
    /// What the parser reads. It is UTF-8 unless the grammar has `%bytes`.
    pub bytes: Vec<u8>,
    /// Where the bytes came from.
    pub origin: TextOrigin,
}

/// The input is not text.
#[derive(Debug, thiserror::Error)]
#[error("traces, derivations and the classic parsers need an input in UTF-8")]
pub struct NotUtf8;

impl Input {
    /// An input that is parsed exactly as it is. Messages call it `name`.
    pub fn new(name: &str, bytes: Vec<u8>) -> Self {
        Self { origin: TextOrigin::new(file_of_bytes(name, &bytes)), bytes }
    }

    /// The input, for the parsers that only run on text.
    pub fn text(&self) -> Result<&str, NotUtf8> {
        std::str::from_utf8(&self.bytes).or(Err(NotUtf8))
    }

    /// The error of a classic parser, placed in the file.
    pub fn classic_problem(&self, error: &classic::Error) -> Problem {
        match error {
            classic::Error::Syntax(error) => self.problem(error),
            _ => Problem::error(&self.origin.file, "out-of-steps", error.to_string())
                .with_help("allow more with `--steps N`"),
        }
    }

    /// A syntax error, placed in the file.
    pub fn problem(&self, error: &ParseError) -> Problem {
        Problem {
            span: Some(self.origin.place(error.span())),
            expected: error.expected().to_vec(),
            expects_end: error.expected_terminals().any(ErrorTerminal::is_end),
            readings: error.readings().to_vec(),
            help: error.help().map(str::to_owned),
            ..Problem::error(&self.origin.file, &kind_name(error.kind()), error.problem())
        }
    }
}
