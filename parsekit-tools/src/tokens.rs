//! The tokens of an input.

use std::fmt::{self, Write};

use parsekit::{Grammar, Token};
use parsekit_core::grid::Grid;
use parsekit_formats::lines::{Locator, Position};
use serde_json::json;

use crate::escape::quoted;
use crate::input::Input;
use crate::problem::{Problem, errors_json};

/// A row for each token: its line and column, its kind and its text.
pub fn grid<'a>(grammar: &'a Grammar, input: &'a Input, tokens: &'a [Token]) -> Grid<'a> {
    let (file, mut locator) = (&input.origin.file, Locator::START);
    let locate = |token: &Token| {
        let offset = file.clamp(&input.origin.place(token.span())).start;
        locator.locate(file.text().as_bytes(), offset)
    };
    let places: Vec<_> = tokens.iter().map(locate).collect();
    Grid::new(["place", "kind", "text"], tokens.len(), move |index| {
        let (token, Position { line, column }) = (&tokens[index], places[index]);
        let text = quoted(&input.bytes[token.span()]);
        vec![format!("{line}:{column}"), grammar.spell(token.terminal()), text]
    })
}

/// Writes an object with the keys `errors` and `tokens`.
pub fn write_json(
    out: &mut dyn Write,
    grammar: &Grammar,
    input: &Input,
    tokens: &[Token],
    errors: &[Problem],
) -> fmt::Result {
    let entries = tokens.iter().map(|token| {
        let (kind, span) = (grammar.name(token.terminal()), input.origin.place(token.span()));
        let text = String::from_utf8_lossy(&input.bytes[token.span()]);
        json!({ "kind": kind, "start": span.start, "end": span.end, "text": text })
    });
    crate::json::write_with_list(out, json!({ "errors": errors_json(errors) }), "tokens", entries)
}
