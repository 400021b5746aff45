//! The text that a grammar is run on, and its errors.

use std::sync::Arc;

use parsekit::__private::OPENER_LABEL;
use parsekit::{ErrorTerminal, ParseError, classic};

use crate::origin::{TextOrigin, file_of_bytes};
use crate::problem::{Label, Problem, kind_name};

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
        let (file, span) = (&self.origin.file, self.origin.place(error.span()));
        let opener = error.opener().map(|opener| self.origin.place(opener));
        let mut labels = Vec::new();
        // On the error's own line, the opener is in sight without a label.
        if let Some(opener) = &opener
            && file.position(opener.start).line < file.position(span.start).line
        {
            let (file, span, message) = (Arc::clone(file), opener.clone(), OPENER_LABEL.to_owned());
            labels.push(Label { file, span, message });
        }
        Problem {
            span: Some(span),
            labels,
            opener,
            expected_names: display_names(error).to_vec(),
            expected: error.expected().to_vec(),
            expects_end: error.expected_terminals().any(ErrorTerminal::is_end),
            readings: error.readings().to_vec(),
            help: error.help().map(str::to_owned),
            ..Problem::error(&self.origin.file, &kind_name(error.kind()), error.problem())
        }
    }
}

/// What the message calls the expected terminals; nothing if it only spells them out.
fn display_names(error: &ParseError) -> &[String] {
    let names = error.expected_names();
    let is_plain = |((name, own), terminal): ((&String, &String), ErrorTerminal)| {
        terminal.is_end() || name == own || name.starts_with('`')
    };
    let mut each = names.iter().zip(error.expected()).zip(error.expected_terminals());
    if names.len() == error.expected().len() && each.all(is_plain) { &[] } else { names }
}
