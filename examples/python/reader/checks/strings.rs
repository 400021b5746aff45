//! Strings, bytes and f-strings.

use parsekit::View;

use super::syntax::{FString, Field};
use super::{Checker, Token};

/// What the start of a string says about the rest.
#[derive(Clone, Copy)]
struct Opener<'t> {
    is_raw: bool,
    is_bytes: bool,
    quote: &'t str,
}

impl<'t> Opener<'t> {
    fn of(string: &'t str) -> Self {
        let (prefix, rest) = string.split_at(string.find(['\'', '"']).unwrap_or(string.len()));
        let length = if rest.starts_with("'''") || rest.starts_with("\"\"\"") { 3 } else { 1 };
        let (is_raw, is_bytes) = (prefix.contains(['r', 'R']), prefix.contains(['b', 'B']));
        Self { is_raw, is_bytes, quote: rest.get(..length).unwrap_or(rest) }
    }
}

impl<'t> Checker<'t> {
    pub(super) fn string(&mut self, string: View<'t>) {
        let opener = Opener::of(string.text());
        let is_empty = string.text().trim_start_matches(char::is_alphabetic).len() == 2;
        // The lexer reads a `'''a'` that is never closed as `''` and `'a'`.
        if is_empty && self.text[string.span().end..].starts_with(opener.quote) {
            self.refuse(&string, "this string is never closed");
        }
        if opener.is_bytes
            && let Some(at) = string.text().find(|c: char| !c.is_ascii())
        {
            self.refuse_at(string.span().start + at, "bytes can hold only ASCII characters");
        }
        self.escapes(string, opener);
    }

    pub(super) fn joined(&mut self, strings: impl Iterator<Item = View<'t>>) {
        let mut strings = strings.map(|string| (string, Opener::of(string.text()).is_bytes));
        let Some((_, is_bytes)) = strings.next() else { return };
        if let Some((other, _)) = strings.find(|&(_, other)| other != is_bytes) {
            self.refuse(&other, "bytes and a string cannot be joined");
        }
    }

    pub(super) fn f_string(&mut self, string: FString<'t>) {
        if string.start().is_missing() || string.end().is_missing() {
            return;
        }
        let opener = Opener::of(string.start().text());
        // Python 3.11 finds the end of an f-string first, and only then reads its fields.
        let start = string.start().span().end;
        let end = start + body_length(&self.text.as_bytes()[start..], opener.quote);
        if end < string.end().span().start {
            self.refuse_at(end, "this ends the f-string inside a field");
        }
        self.parts(string.parts(), opener, 0);
    }

    /// The recursion ends at `depth` 2, where Python allows no more fields.
    fn parts(&mut self, parts: impl Iterator<Item = View<'t>>, opener: Opener<'_>, depth: usize) {
        for part in parts {
            if part.kind() == Some(Token::FText) {
                self.escapes(part, opener);
            }
            let Some(field) = Field::cast(part.node()) else { continue };
            if let Some(at) = field.value().text().find('\\') {
                self.refuse_at(field.value().span().start + at, "a field cannot hold a backslash");
            }
            if depth == 2 {
                self.refuse(&field, "the fields of this format are nested too deeply");
            } else if let Some(format) = field.format() {
                self.parts(format.parts(), opener, depth + 1);
            }
        }
    }

    fn escapes(&mut self, text: View<'_>, opener: Opener<'_>) {
        let mut rest = if opener.is_raw { "" } else { text.text() };
        while let Some((_, escape)) = rest.split_once('\\') {
            if let Some(problem) = escape_problem(escape, opener.is_bytes) {
                self.refuse_at(text.span().end - escape.len() - 1, problem);
            }
            rest = escape.strip_prefix('\\').unwrap_or(escape);
        }
    }
}

/// How far a string goes after its opening quote.
fn body_length(text: &[u8], quote: &str) -> usize {
    let mut at = 0;
    loop {
        at += match &text[at..] {
            [] => return at,
            [b'\r' | b'\n', ..] if quote.len() == 1 => return at,
            rest if rest.starts_with(quote.as_bytes()) => return at,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
}

/// What is wrong with the text after a backslash. An unknown escape stands for itself.
fn escape_problem(escape: &str, is_bytes: bool) -> Option<&'static str> {
    let code = |length: usize| {
        let digits = escape.get(1..=length)?;
        digits.chars().try_fold(0, |code, digit| Some(code << 4 | digit.to_digit(16)?))
    };
    match escape.chars().next()? {
        'x' if code(2).is_none() => Some("`\\x` needs 2 hexadecimal digits"),
        _ if is_bytes => None,
        'u' if code(4).is_none() => Some("`\\u` needs 4 hexadecimal digits"),
        'U' if code(8).is_none_or(|code| code > 0x10_ffff) => {
            Some("`\\U` needs 8 hexadecimal digits, up to 0010FFFF")
        }
        'N' if !starts_with_name(&escape[1..]) => Some("`\\N` needs a character's name in braces"),
        _ => None,
    }
}

/// Only the form is checked: to know whether a character has the name takes Unicode's list of names.
fn starts_with_name(text: &str) -> bool {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == ' ' || c == '-';
    text.strip_prefix('{').is_some_and(|name| {
        name.starts_with(char::is_alphabetic)
            && name.trim_start_matches(is_in_name).starts_with('}')
    })
}
