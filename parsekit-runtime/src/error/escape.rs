//! Makes a piece of the input safe to print.

use alloc::format;
use alloc::string::String;

/// The characters of a token that a message quotes.
const LONGEST_QUOTE: usize = 40;

/// Each character of `bytes` as it is shown, and each byte that is part of none. Characters that a
/// screen would hide or act on are escaped, except those in `kept`.
pub(super) fn shown_characters(bytes: &[u8], kept: &[char]) -> impl Iterator<Item = String> {
    bytes.utf8_chunks().flat_map(move |chunk| {
        let characters =
            chunk.valid().chars().map(move |c| match is_hidden(c) && !kept.contains(&c) {
                true => c.escape_unicode().collect(),
                false => String::from(c),
            });
        characters.chain(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")))
    })
}

/// The start of a text in backquotes, on one line.
pub(crate) fn quote(text: &[u8]) -> String {
    let start = &text[..text.len().min(4 * LONGEST_QUOTE + 4)];
    let mut quoted = String::from("`");
    for (index, shown) in shown_characters(start, &['\n', '\r', '\t']).enumerate() {
        if index == LONGEST_QUOTE {
            return quoted + "...`";
        }
        quoted += match shown.as_str() {
            "\n" => "\\n",
            "\r" => "\\r",
            "\t" => "\\t",
            other => other,
        };
    }
    quoted + "`"
}

fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{a0}' | '\u{feff}' | '\u{200b}'..='\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}
