//! Makes a piece of the input safe to print.

use alloc::string::String;
use core::fmt::Write;

/// The characters of a token that a message quotes.
const LONGEST_QUOTE: usize = 40;

/// Each character of `bytes` as it is shown, and each byte that is part of none. Characters that a
/// screen would hide or act on are escaped, except tabs.
pub(super) fn shown_characters(mut bytes: &[u8]) -> impl Iterator<Item = String> {
    core::iter::from_fn(move || {
        let mut shown = String::new();
        match bytes.first()? {
            b'\t' => (shown, bytes) = ("\t".into(), &bytes[1..]),
            _ => bytes = show_first(bytes, &mut shown),
        }
        Some(shown)
    })
}

/// The start of a text in backquotes, on one line.
pub(crate) fn quote(mut text: &[u8]) -> String {
    let mut quoted = String::from("`");
    for _ in 0..LONGEST_QUOTE {
        let (escape, rest) = match text {
            [] => break,
            [b'\n', rest @ ..] => ("\\n", rest),
            [b'\r', rest @ ..] => ("\\r", rest),
            [b'\t', rest @ ..] => ("\\t", rest),
            _ => ("", show_first(text, &mut quoted)),
        };
        quoted += escape;
        text = rest;
    }
    quoted + if text.is_empty() { "`" } else { "...`" }
}

/// Appends the first character, or else the first byte, and returns the rest. There must be a byte.
fn show_first<'a>(bytes: &'a [u8], shown: &mut String) -> &'a [u8] {
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next();
    let first = chunk.and_then(|chunk| chunk.valid().chars().next());
    // Writing to a `String` cannot fail.
    let _ = match first {
        Some(c) if is_hidden(c) => write!(shown, "\\u{{{:x}}}", u32::from(c)),
        Some(c) => write!(shown, "{c}"),
        None => write!(shown, "\\x{:02x}", u32::from(bytes[0])),
    };
    &bytes[first.map_or(1, char::len_utf8)..]
}

fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{a0}' | '\u{feff}' | '\u{200b}'..='\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}
