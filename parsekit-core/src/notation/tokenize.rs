//! Tokenises grammar text, including what rustc's lexer refuses and people paste from notes.

use super::quoted::{closing_quote, raw_string_length, unescape, unquote};
use super::token::{Comment, Token, TokenKind, opens_block};
use crate::grammar::is_word_char;
use crate::source::{FileId, Span};

/// Never fails: what is wrong becomes a [`TokenKind::Invalid`].
pub fn tokenize(text: &str, file: FileId) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut at, mut touches, mut starts_line) = (0, false, true);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let (kind, length) = match first {
            '{' if opens_block(&tokens) => block(rest),
            _ => next_token(first, rest),
        };
        match kind {
            Some(kind) => {
                tokens.push(Token {
                    kind,
                    span: Span::in_file(file, at..at + length),
                    touches,
                    is_apart: !touches,
                    starts_line,
                    comment_after: None,
                });
                (touches, starts_line) = (true, false);
            }
            None => {
                if let Some(last) = tokens.last_mut()
                    && !starts_line
                    && rest.starts_with("//")
                {
                    let (text, span) = (rest[..length].to_owned(), Span::in_file(file, at..at + 2));
                    last.comment_after = Some(Comment { text, span });
                }
                (touches, starts_line) =
                    (false, starts_line || rest[..length].contains(is_line_end))
            }
        }
        at += length;
    }
    tokens
}

/// A token, or `None` for what is skipped, and its length.
type Lexeme = (Option<TokenKind>, usize);

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '’' | '″')
}

fn prefix_length(text: &str, accepts: impl Fn(char) -> bool) -> usize {
    text.find(|c| !accepts(c)).unwrap_or(text.len())
}

fn invalid(message: &str, length: usize) -> Lexeme {
    (Some(TokenKind::Invalid(message.to_owned())), length)
}

fn decoded(text: Result<String, String>, length: usize) -> Lexeme {
    (Some(text.map_or_else(TokenKind::Invalid, TokenKind::Quoted)), length)
}

fn next_token(first: char, rest: &str) -> Lexeme {
    let width = first.len_utf8();
    if let Some(lexeme) = comment(rest) {
        return lexeme;
    }
    match raw_string_length(rest) {
        Some(Some(length)) => {
            return decoded(unquote(&rest[..length].replace("\r\n", "\n")), length);
        }
        Some(None) => return invalid("this raw string never ends", rest.len()),
        None => {}
    }
    match first {
        // Byte-order marks and zero-width spaces come along when text is pasted.
        '\u{feff}' | '\u{200b}' | '\u{2060}' => (None, width),
        _ if first.is_whitespace() => (None, width),
        '"' => quoted(rest, width, |c| c == '"'),
        '“' | '„' | '”' => quoted(rest, width, |c| matches!(c, '”' | '“')),
        '‘' | '’' => quoted(rest, width, |c| c == '’'),
        '\'' => match lifetime_length(rest) {
            Some(length) => (Some(TokenKind::Lifetime), length),
            None => quoted(rest, width, |c| c == '\''),
        },
        '(' | '[' | '{' => (Some(TokenKind::Open(first)), 1),
        ')' | ']' | '}' => (Some(TokenKind::Close(first)), 1),
        '0'..='9' => number(rest),
        _ if is_word_char(first) => word(rest),
        '\u{fffd}' => invalid("a character was lost here when the text was decoded", width),
        _ if first.is_control() => invalid(&format!("stray control character {first:?}"), width),
        _ => (Some(TokenKind::Punct(first)), width),
    }
}

fn comment(rest: &str) -> Option<Lexeme> {
    if rest.starts_with("//") {
        let length = prefix_length(rest, |c| !is_line_end(c));
        let doc = rest[..length].strip_prefix("///").filter(|doc| !doc.starts_with('/'));
        return Some((doc.map(|doc| TokenKind::Doc(doc.to_owned())), length));
    }
    rest.strip_prefix("/*")?;
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(pair) = rest.as_bytes().get(at..at + 2) {
        match pair {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some((None, at + 2)),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(invalid("this comment never ends", rest.len()))
}

fn lifetime_length(rest: &str) -> Option<usize> {
    let length = 1 + prefix_length(&rest[1..], is_word_char);
    (length > 1 && !rest[length..].starts_with('\'')).then_some(length)
}

/// A literal ends on its line, so that one lost quote does not swallow the file.
fn quoted(rest: &str, width: usize, closes: impl Fn(char) -> bool) -> Lexeme {
    let body = &rest[width..];
    let end = closing_quote(body, |c| closes(c) || is_line_end(c)).unwrap_or(body.len());
    match body[end..].chars().next() {
        Some(c) if closes(c) => decoded(unescape(&body[..end]), width + end + c.len_utf8()),
        _ => invalid("this quote is not closed on its line", width + end),
    }
}

fn number(rest: &str) -> Lexeme {
    let mut length = prefix_length(rest, is_word_char);
    if let [b'.', b'0'..=b'9', ..] = rest.as_bytes()[length..] {
        length += 1 + prefix_length(&rest[length + 1..], is_word_char);
    }
    (Some(TokenKind::Number(rest[..length].to_owned())), length)
}

fn word(rest: &str) -> Lexeme {
    let is_raw = rest.strip_prefix("r#").is_some_and(|name| name.starts_with(is_word_char));
    let start = if is_raw { 2 } else { 0 };
    let end = start + prefix_length(&rest[start..], is_word_char);
    let primes = &rest[end..end + prefix_length(&rest[end..], is_prime)];
    let count = primes.chars().map(|c| if c == '″' { 2 } else { 1 }).sum();
    (Some(TokenKind::Word(rest[start..end].to_owned() + &"'".repeat(count))), end + primes.len())
}

fn block(rest: &str) -> Lexeme {
    match rust_group_length(rest) {
        Some(length) => (Some(TokenKind::Block), length),
        None => invalid("this `{` is never closed", rest.len()),
    }
}

/// The length of the Rust from the opening bracket at the start of `text` to its partner.
pub fn rust_group_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    loop {
        match text.as_bytes().get(at)? {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth <= 1 => return Some(at + 1),
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        at += rust_token_length(&text[at..])?;
    }
}

/// The length of the Rust comment, literal, word or else character at the start of `text`.
pub fn rust_token_length(text: &str) -> Option<usize> {
    if let Some((_, length)) = comment(text) {
        return Some(length);
    }
    let prefix = usize::from(text.starts_with(['b', 'c']));
    if let Some(length) = raw_string_length(&text[prefix..]) {
        return length.map(|length| prefix + length);
    }
    match text.chars().next()? {
        '"' => Some(2 + closing_quote(&text[1..], |c| c == '"')?),
        '\'' => {
            lifetime_length(text).or_else(|| Some(2 + closing_quote(&text[1..], |c| c == '\'')?))
        }
        c if is_word_char(c) => Some(prefix_length(text, is_word_char)),
        c => Some(c.len_utf8()),
    }
}
