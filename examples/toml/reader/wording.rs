//! Syntax errors in TOML's own words, where the parser's would mislead.

use parsekit::ParseError;

use super::Error;

pub fn reword(text: &str, errors: &[ParseError]) -> Vec<Error> {
    let (mut reworded, mut value_end) = (Vec::new(), None);
    for error in errors {
        // A repair may read a wrong value as a key, and then fail again in the rest of that value.
        if value_end.is_some_and(|end| error.span().start <= end) {
            continue;
        }
        let own = lone_carriage_return(text, error).or_else(|| {
            let value = wrong_value(text, error)?;
            let rest = &text[value.span.end..];
            value_end = Some(value.span.end + rest.find([',', '\n']).unwrap_or(rest.len()));
            Some(value)
        });
        reworded
            .push(own.unwrap_or_else(|| Error { span: error.span(), message: error.message() }));
    }
    reworded.dedup();
    reworded
}

fn lone_carriage_return(text: &str, error: &ParseError) -> Option<Error> {
    let start = error.span().start;
    let rest = text[start..].strip_prefix('\r')?;
    let message = "a carriage return must be followed by a line feed".to_owned();
    (!rest.starts_with('\n')).then(|| Error { span: start..start + 1, message })
}

/// The lexer reads `hello` as a key, and `01` as two integers. To the author each is one wrong value.
fn wrong_value(text: &str, error: &ParseError) -> Option<Error> {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || "_+-.:".contains(c);
    let expects = |name| error.expected().iter().any(|expected| expected == name);
    let at = error.span().start;
    let start = text[..at].trim_end_matches(is_in_word).len();
    let end = text.len() - text[at..].trim_start_matches(is_in_word).len();
    let is_value = match start == at {
        true => error.found() == Some("Bare") && expects("Integer"),
        false => at < end && (expects("Newline") || expects(",")),
    };
    // In an array, a word before `=` is more likely the next key, after a missing `]`.
    if !is_value || text[end..].trim_start_matches([' ', '\t']).starts_with('=') {
        return None;
    }
    let word = &text[start..end];
    let unsigned = word.trim_start_matches(['+', '-']).as_bytes();
    let reason = match unsigned {
        [b'0', b'0'..=b'9', ..] if !unsigned.contains(&b'-') && !unsigned.contains(&b':') => {
            "; a number has no leading zeros"
        }
        [b'0'..=b'9' | b'.', ..] => "",
        _ => "; a string needs quotes",
    };
    Some(Error { span: start..end, message: format!("`{word}` is no value{reason}") })
}
