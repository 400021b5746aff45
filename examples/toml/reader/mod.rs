//! Reads a whole file: its table, or else all its errors.

mod document;
pub mod grammar;
mod scalars;
mod value;

pub use document::Error;
pub use value::{Table, Value};

use document::Document;
use grammar::kinds::Rule;
use parsekit::Node;

/// The errors are in the order of the input.
pub fn read(text: &str) -> Result<Table<'_>, Vec<Error>> {
    // The parser passes over any number of byte-order marks, and TOML allows one.
    if text.starts_with("\u{feff}\u{feff}") {
        return Err(vec![Error { span: 3..6, message: "a second byte-order mark".to_owned() }]);
    }
    let mut document = Document::default();
    let mut errors = match grammar::parse(&mut document, text) {
        Ok(()) if document.errors.is_empty() => return Ok(document.root),
        Ok(()) => document.errors,
        Err(_) => errors_of_broken_text(text),
    };
    errors.sort_by_key(|error| error.span.start);
    Err(errors)
}

/// `parse` stops at the first syntax error. `parse_recover` finds them all, but runs no actions, so
/// each line that it left whole is then parsed on its own.
fn errors_of_broken_text(text: &str) -> Vec<Error> {
    let recovered = grammar::parse_recover(text);
    let syntax_errors = recovered.errors().iter();
    let mut errors: Vec<_> = syntax_errors
        .map(|error| Error { span: error.span(), message: error.message().to_owned() })
        .collect();
    if let more @ 1.. = recovered.error_count() - errors.len() {
        let message = format!("and {more} more syntax errors");
        errors.push(Error { span: text.len()..text.len(), message });
    }
    let mut document = Document::default();
    let is_a = |node: Node<'_, '_>, rule| node.kind() == Some(rule);
    for line in recovered.tree().nodes().filter(|&node| is_a(node, Rule::Line)) {
        let is_whole = !line.descendants().any(|node| node.is_missing() || node.is_error());
        if is_whole && grammar::parse_tree(line.text()).is_ok() {
            let is_parsed = grammar::parse(&mut document, line.text()).is_ok();
            debug_assert!(is_parsed, "no action fails");
        } else if line.children().any(|child| is_a(child, Rule::Header)) {
            document.lose_place();
        }
        let start = line.span().start;
        errors.extend(document.errors.drain(..).map(|Error { span, message }| Error {
            span: start + span.start..start + span.end,
            message,
        }));
    }
    errors
}
