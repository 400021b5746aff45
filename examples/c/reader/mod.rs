//! Reads a preprocessed C file.

pub mod grammar;
mod heads;
mod places;
pub mod scopes;

use parsekit::recover::MAX_ERRORS;

use places::Places;
use scopes::Scopes;

/// All errors of a file, in order, each as `line:column: message`.
pub fn check(file: &[u8]) -> Vec<String> {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = file {
        return vec!["1:1: the file is in UTF-16; save it as UTF-8".to_owned()];
    }
    // Strings and comments may hold any bytes. Elsewhere a replaced byte is no token.
    let text = String::from_utf8_lossy(file);
    let text = text.trim_start_matches('\u{FEFF}');
    let recovered = grammar::parse_recover(&mut Scopes::default(), text);
    let bodies = heads::misplaced_bodies(recovered.tree());
    let count = recovered.error_count() + bodies.len();
    if count == 0 {
        return Vec::new();
    }
    let mut errors =
        Vec::from_iter(recovered.errors().iter().map(|it| (it.span().start, it.message())));
    errors.extend(bodies.into_iter().map(|at| (at, "only a function can have a body".to_owned())));
    errors.sort_by_key(|&(offset, _)| offset);
    errors.truncate(MAX_ERRORS);
    if let more @ 1.. = count - errors.len() {
        errors.push((text.len(), format!("and {more} more errors")));
    }
    let places = Places::new(text);
    errors.iter().map(|(offset, message)| places.report(*offset, message)).collect()
}
