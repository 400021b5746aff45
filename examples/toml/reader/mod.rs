//! Reads a whole file: its table, or else all its errors.

mod document;
pub mod grammar;
mod repairs;
mod scalars;
mod value;
mod wording;

pub use document::Error;
pub use value::{Table, Value};

use document::Document;
use repairs::Repairs;
use wording::reword;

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

/// `parse` stops at the first syntax error, and `parse_with_errors` finds them all. Its actions must
/// know which keys a repair has touched, so it runs a second time once the repairs are known.
fn errors_of_broken_text(text: &str) -> Vec<Error> {
    let recovered = grammar::parse_with_errors(&mut Document::default(), text);
    let mut errors = reword(text, recovered.errors());
    let more = recovered.error_count() - recovered.errors().len();
    if more > 0 {
        let message = format!("and {more} more syntax errors");
        errors.push(Error { span: text.len()..text.len(), message });
    }
    let mut document = Document::with_repairs(Repairs::new(text, recovered.errors(), more == 0));
    let _ = grammar::parse_with_errors(&mut document, text);
    errors.append(&mut document.errors);
    errors
}
