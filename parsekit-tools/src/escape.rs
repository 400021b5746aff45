//! Keeps users' text as text, in every format.

use std::borrow::Cow;

use serde_json::Value;

/// Whether a terminal would obey the character, or XML would refuse it: control characters, and
/// the marks that reorder a line.
fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn replace(
    text: &str,
    matches: impl Fn(char) -> bool,
    with: impl Fn(char) -> String,
) -> Cow<'_, str> {
    if !text.contains(&matches) {
        return Cow::Borrowed(text);
    }
    let mut replaced = String::with_capacity(text.len());
    for c in text.chars() {
        if matches(c) { replaced += &with(c) } else { replaced.push(c) }
    }
    Cow::Owned(replaced)
}

/// The text with Rust's escapes for what is unprintable. Tabs and line feeds stay.
pub fn printable(text: &str) -> Cow<'_, str> {
    replace(text, |c| is_unprintable(c) && c != '\n' && c != '\t', |c| c.escape_default().collect())
}

/// As [`printable`], and on one line.
pub fn one_line(text: &str) -> Cow<'_, str> {
    replace(text, is_unprintable, |c| c.escape_default().collect())
}

/// On one line, and cut to `most` characters.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", one_line(&text[..end])),
        None => one_line(text).into_owned(),
    }
}

fn json_escape(c: char) -> String {
    format!("\\u{:04x}", u32::from(c))
}

/// JSON on one line, with escapes for whatever is unprintable.
pub fn json_text(value: &Value) -> String {
    replace(&value.to_string(), is_unprintable, json_escape).into_owned()
}

/// JSON that cannot end the `<script>` element that it stands in.
pub fn script_json(value: &Value) -> String {
    replace(&json_text(value), |c| c == '<', json_escape).into_owned()
}

/// For the content or a quoted attribute of an HTML or SVG element.
pub fn xml(text: &str) -> String {
    let text = one_line(text).replace('&', "&amp;").replace('"', "&quot;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

/// For the inside of a quoted label. Graphviz expands entities there too.
pub fn dot(text: &str) -> String {
    one_line(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// For a cell of a table. A `_` inside a word means nothing to Markdown, and stays.
pub fn markdown(text: &str) -> String {
    let text = one_line(text);
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let is_inside_word = || {
            text[..at].ends_with(char::is_alphanumeric)
                && text[at + 1..].starts_with(char::is_alphanumeric)
        };
        match c {
            '<' => escaped += "&lt;",
            '&' => escaped += "&amp;",
            '_' if is_inside_word() => escaped.push(c),
            '\\' | '|' | '`' | '*' | '_' | '[' | ']' | '~' | '$' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// For a field of CSV. Text that a spreadsheet would run as a formula gets a leading `'`.
pub fn csv(text: &str) -> String {
    let is_formula = text.len() > 1 && text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = format!("{}{}", if is_formula { "'" } else { "" }, one_line(text));
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

/// As a Rust literal, the way that trees show a token.
pub fn quoted(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
