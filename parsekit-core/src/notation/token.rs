//! The neutral tokens that the macro and the text reader both produce.
#![allow(missing_docs)]

use crate::diagnostic::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word(String),
    Number(String),
    /// A string or character literal, decoded.
    Quoted(String),
    /// One character; the parser glues neighbours.
    Punct(char),
    Open(char),
    Close(char),
    /// Rust in braces; see [`opens_block`].
    Block,
    Lifetime,
    Doc(String),
    /// What could not be tokenised, and why.
    Invalid(String),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Whether it is known to follow the token before with no white space between them.
    pub touches: bool,
    /// Whether white space is known to stand between them. Inside a macro, both may be false.
    pub is_apart: bool,
    pub starts_line: bool,
    pub comment_after: Option<Comment>,
}

impl Token {
    pub(super) fn word(&self) -> Option<&str> {
        if let TokenKind::Word(word) = &self.kind { Some(word) } else { None }
    }
}

/// A `//` comment on the same line as the token before it.
#[derive(Clone, Debug)]
pub struct Comment {
    pub text: String,
    /// Its slashes; inside a macro, the token before it.
    pub span: Span,
}

/// Whether a `{` after these tokens opens Rust code, and is not a terminal.
pub fn opens_block(before: &[Token]) -> bool {
    let [.., first, second] = before else { return false };
    match (&first.kind, &second.kind) {
        (TokenKind::Punct('='), TokenKind::Punct('>')) => {
            // The `=>` must not be the end of a longer terminal such as `<=>`.
            let glued =
                matches!(before, [.., Token { kind: TokenKind::Punct('<' | '='), .. }, _, _]);
            second.touches && !(glued && first.touches)
        }
        // Only after `$name:Token`, since `% when {` can also be three terminals.
        (TokenKind::Punct('%'), TokenKind::Word(word)) if word == "when" => {
            let is_bound =
                matches!(before, [.., Token { kind: TokenKind::Punct(':'), .. }, _, _, _]);
            is_bound && !second.is_apart
        }
        (TokenKind::Punct('%'), TokenKind::Word(word)) => word == "scan" || word == "match",
        _ => false,
    }
}
