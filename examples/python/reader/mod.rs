//! Reads a Python file: decodes it, parses it, and checks the tree.

mod checks;
pub mod decode;
mod error;
pub mod grammar;
mod tabs;

pub use error::Report;

use decode::Decoded;
use error::Error;

/// All errors of a file, in order.
pub fn check(file: &[u8]) -> Vec<Report> {
    let Decoded { text, not_utf8, error } = decode::decode(file);
    if let Some(error) = error {
        return error::locate(&text, vec![error]);
    }
    let mut errors = match grammar::parse(&text) {
        Ok(tree) => checks::check(&tree),
        Err(_) => errors_of_broken_text(&text),
    };
    errors.retain(|error| not_utf8.binary_search(&error.offset).is_err());
    errors.extend(bytes_outside_comments(&text, &not_utf8));
    error::locate(&text, errors)
}

fn errors_of_broken_text(text: &str) -> Vec<Error> {
    let spaced = tabs::as_spaces(text);
    let recovered = grammar::parse_recover(&spaced);
    let mut errors = checks::check(recovered.tree());
    errors.extend(tabs::check(recovered.tree(), text));

    // On a line that was repaired, a check would judge the repair and not the program.
    let repaired = Vec::from_iter(recovered.errors().iter().map(|error| {
        let start = text[..error.span().start].rfind(['\r', '\n']).map_or(0, |at| at + 1);
        let rest = &text[error.span().start..];
        start..=error.span().start + rest.find(['\r', '\n']).unwrap_or(rest.len())
    }));
    errors.retain(|error| !repaired.iter().any(|line| line.contains(&error.offset)));

    errors.extend(recovered.errors().iter().map(|it| Error::new(it.span().start, it.message())));
    if let more @ 1.. = recovered.error_count() - recovered.errors().len() {
        errors.push(Error::new(text.len(), format!("and {more} more syntax errors")));
    }
    errors
}

/// One error for each token that holds bytes which are not UTF-8.
fn bytes_outside_comments(text: &str, not_utf8: &[usize]) -> Vec<Error> {
    if not_utf8.is_empty() {
        return Vec::new();
    }
    let message = "this byte is not UTF-8; name the encoding, as in `# coding: latin-1`";
    let lossless = grammar::parse_lossless(text);
    let tokens = lossless.tree().root().tokens().filter(|token| !token.is_skipped());
    let offsets = tokens.filter_map(|token| {
        let next = not_utf8.partition_point(|&offset| offset < token.span().start);
        not_utf8.get(next).filter(|offset| token.span().contains(offset))
    });
    offsets.map(|&offset| Error::new(offset, message)).collect()
}
