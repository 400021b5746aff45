//! Cuts a Bison file into tokens.

use super::code::{self, byte};
use super::file::File;
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A name that a colon follows: the head of a rule.
    Head,
    Character,
    /// `"text"`, also from within `_("text")`.
    String,
    Number,
    Directive,
    /// `<type>`.
    Tag,
    /// `{ ... }` or `%?{ ... }`.
    Code,
    Prologue,
    /// `[name]`.
    Reference,
    /// `%%`.
    Separator,
    Colon,
    Bar,
    Semicolon,
    Equals,
    /// Something already reported.
    Invalid,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// The tokens up to the second `%%`, then [`Kind::End`].
pub(super) fn scan(file: &mut File<'_>) -> Vec<Token> {
    let text = file.text;
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = if text.starts_with('\u{feff}') { 3 } else { 0 };
    let mut in_rules = false;
    while at < text.len() && !file.has_too_many_errors() {
        let start = at;
        let scanned = next(text, start).unwrap_or_else(|(end, message)| {
            let first = text[start..].chars().next().map_or(1, char::len_utf8);
            let shown = if end == text.len() { start + first } else { end };
            file.syntax_error(Span::new(start, shown), message);
            (Some(Kind::Invalid), end)
        });
        at = scanned.1;
        let Some(kind) = scanned.0 else { continue };
        if kind == Kind::Separator && std::mem::replace(&mut in_rules, true) {
            if !text[at..].trim().is_empty() {
                file.leave_behind("the code after the second `%%`");
            }
            at = start;
            break;
        }
        if kind == Kind::Colon
            && let Some(head) = tokens.iter_mut().rev().take(2).find(|t| t.kind != Kind::Reference)
            && head.kind == Kind::Name
        {
            head.kind = Kind::Head;
        }
        tokens.push(Token { kind, span: Span::new(start, at) });
    }
    tokens.push(Token { kind: Kind::End, span: Span::new(at, at) });
    tokens
}

/// The kind of token that starts at `at`, or `None` for blanks and comments, and where it ends. An
/// error has the offset at which to go on, and the message.
fn next(source: &str, at: usize) -> Result<(Option<Kind>, usize), (usize, String)> {
    let text = source.as_bytes();
    let closed = |kind, end: Option<usize>, what: &str| match end {
        Some(end) => Ok((kind, end)),
        None => Err((text.len(), format!("this {what} is never closed"))),
    };
    let line_end = || source[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length);
    let (kind, end) = match (text[at], byte(text, at + 1)) {
        // Old grammars put commas between symbols.
        (b' ' | b'\t'..=b'\r' | b',', _) => return Ok((None, at + 1)),
        (b'/', b'/') => return Ok((None, line_end())),
        (b'#', _) if source[at..].starts_with("#line ") => return Ok((None, line_end())),
        (b'/', b'*') => return closed(None, code::block_comment(text, at), "comment"),
        (b'{', _) => return closed(Some(Kind::Code), code::braces(text, at), "`{`"),
        (b'%', b'{') => return closed(Some(Kind::Prologue), code::prologue(text, at), "`%{`"),
        (b'<', _) => return closed(Some(Kind::Tag), code::tag(text, at), "`<`"),
        (b'%', b'?') if source[at + 2..].trim_start().starts_with('{') => {
            return Ok((None, at + 2));
        }
        (b'%', b'%') => (Kind::Separator, at + 2),
        (b'%', b'<' | b'>' | b'=') => (Kind::Directive, at + 2),
        (b'%', next) if next.is_ascii_alphanumeric() => (Kind::Directive, word_end(text, at + 1)),
        (b'\'', _) => (Kind::Character, quoted(text, at)?),
        (b'"', _) => (Kind::String, quoted(text, at)?),
        (b'_', b'(') if byte(text, at + 2) == b'"' => match quoted(text, at + 2)? {
            end if byte(text, end) == b')' => (Kind::String, end + 1),
            end => return Err((end, "this `_(` is never closed".to_owned())),
        },
        (b'[', _) => (Kind::Reference, reference(source, at)?),
        (b'0'..=b'9', _) => (Kind::Number, word_end(text, at)),
        (b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', _) => (Kind::Name, word_end(text, at)),
        (b':', _) => (Kind::Colon, at + 1),
        (b'|', _) => (Kind::Bar, at + 1),
        (b';', _) => (Kind::Semicolon, at + 1),
        (b'=', _) => (Kind::Equals, at + 1),
        _ => {
            let stray = source[at..].chars().next().unwrap_or_default();
            let message = format!("unexpected character `{}`", stray.escape_debug());
            return Err((at + stray.len_utf8(), message));
        }
    };
    Ok((Some(kind), end))
}

fn word_end(text: &[u8], mut at: usize) -> usize {
    while let b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'.' | b'-' = byte(text, at) {
        at += 1;
    }
    at
}

fn quoted(text: &[u8], at: usize) -> Result<usize, (usize, String)> {
    // As in Bison, a literal of the grammar may hold a CR.
    match code::until(text, at + 1, [text[at]; 2]) {
        end if byte(text, end) == text[at] => Ok(end + 1),
        end => Err((end, "this literal has no closing quote on its line".to_owned())),
    }
}

fn reference(source: &str, at: usize) -> Result<usize, (usize, String)> {
    let skip_blanks = |mut at: usize| {
        // White space and comments.
        while matches!(byte(source.as_bytes(), at), b' ' | b'\t'..=b'\r' | b',' | b'/')
            && let Ok((None, end)) = next(source, at)
        {
            at = end;
        }
        at
    };
    let name = skip_blanks(at + 1);
    let name_end = word_end(source.as_bytes(), name);
    match skip_blanks(name_end) {
        end if name_end > name && source[end..].starts_with(']') => Ok(end + 1),
        _ => Err((at + 1, "expected a name and `]` after this `[`".to_owned())),
    }
}

/// The value of a decimal or hexadecimal number.
pub(super) fn number(text: &str) -> Option<usize> {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => usize::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

/// The text of a literal with C's escapes, given without its quotes.
///
/// Octal and `\x` escapes are bytes of UTF-8. A byte that is no part of a character is read as
/// Latin-1.
pub(super) fn unescape(mut rest: &str) -> Option<String> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let letter = escape.chars().next()?;
        let (skipped, radix, most) = match letter {
            '0'..='7' => (0, 8, 3),
            'x' => (1, 16, usize::MAX),
            'u' => (1, 16, 4),
            'U' => (1, 16, 8),
            _ => {
                let position = "abfnrtv\\'\"?".find(letter)?;
                bytes.push(b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[position]);
                rest = &escape[1..];
                continue;
            }
        };
        let digits = &escape[skipped..];
        let length = digits.chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let value = u32::from_str_radix(&digits[..length], radix).ok().filter(|&v| v != 0)?;
        match u8::try_from(value) {
            Ok(byte) if !matches!(letter, 'u' | 'U') => bytes.push(byte),
            _ => bytes.extend(char::from_u32(value)?.to_string().bytes()),
        }
        rest = &digits[length..];
    }
    bytes.extend(rest.bytes());
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    Some(text)
}
