//! Walks the tokens of a Bison file.

use super::file::{File, Key, Mention};
use super::scan::{self, Kind, Token};
use crate::diagnostic::Span;

pub(super) struct Reader<'a> {
    pub file: File<'a>,
    tokens: Vec<Token>,
    next: usize,
    /// How many precedence lines and mid-rule actions have been read.
    pub levels: usize,
    pub actions: usize,
}

pub(super) fn read(text: &str) -> File<'_> {
    let mut file = File::new(text);
    let tokens = scan::scan(&mut file);
    let mut reader = Reader { file, tokens, next: 0, levels: 0, actions: 0 };
    if reader.declarations() {
        reader.rules();
    }
    reader.file
}

impl<'a> Reader<'a> {
    pub fn peek(&self) -> Token {
        self.tokens[self.next]
    }

    /// Takes the next token; the end stays.
    pub fn take(&mut self) -> Token {
        let token = self.peek();
        self.next += usize::from(token.kind != Kind::End);
        token
    }

    pub fn take_if(&mut self, kind: Kind) -> Option<Token> {
        (self.peek().kind == kind).then(|| self.take())
    }

    /// Takes a token of this kind, or reports that `expected` is missing.
    pub fn expect(&mut self, kind: Kind, expected: &str) -> Option<Token> {
        let token = self.take_if(kind);
        if token.is_none() {
            self.unexpected(expected);
        }
        token
    }

    pub fn text(&self, token: Token) -> &'a str {
        &self.file.text[token.span.range()]
    }

    /// Reports the next token, unless the scanner has reported it or the one before.
    pub fn unexpected(&mut self, expected: &str) {
        let token = self.peek();
        let recent = &self.tokens[self.next.saturating_sub(1)..=self.next];
        if recent.iter().any(|token| token.kind == Kind::Invalid) {
            return;
        }
        let found = match token.kind {
            Kind::End if token.span.start() == self.file.text.len() => "the end of the file".into(),
            Kind::End => "`%%`".to_owned(),
            Kind::Code | Kind::Prologue => "code".to_owned(),
            Kind::Tag => "a type tag".to_owned(),
            Kind::Reference => "a named reference".to_owned(),
            Kind::Head => format!("the rule `{}`", self.text(token)),
            _ => format!("`{}`", self.text(token)),
        };
        self.file.syntax_error(token.span, format!("expected {expected}, found {found}"));
    }

    /// Passes tokens until the end, or one of these kinds.
    pub fn skip_to(&mut self, kinds: &[Kind]) {
        while self.peek().kind != Kind::End && !kinds.contains(&self.peek().kind) {
            self.take();
        }
    }

    pub fn number(&mut self) -> Option<(usize, Span)> {
        let token = self.expect(Kind::Number, "a number")?;
        let value = scan::number(self.text(token));
        if value.is_none() {
            self.file
                .syntax_error(token.span, format!("`{}` is no valid number", self.text(token)));
        }
        Some((value?, token.span))
    }

    /// The number after `%expect` or `%expect-rr`, and the place of both together.
    pub fn count_after(&mut self, directive: Span) -> Option<(usize, Span)> {
        self.number().map(|(count, end)| (count, directive.to(end)))
    }

    /// Takes a name or a literal, if one comes next.
    pub fn symbol(&mut self) -> Option<Mention> {
        let token = self.peek();
        let key = match token.kind {
            Kind::Name => Key::Name(self.text(token)),
            Kind::String => Key::String(self.literal(token).0),
            Kind::Character => Key::Character(self.character(token)),
            _ => return None,
        };
        self.take();
        Some((self.file.symbol(key, token.span), token.span))
    }

    /// What stands between the quotes, and its meaning unless an escape is malformed.
    fn literal(&mut self, token: Token) -> (&'a str, Option<String>) {
        let text = self.text(token);
        let quoted = text.strip_prefix("_(").map_or(text, |rest| &rest[..rest.len() - 1]);
        let inside = &quoted[1..quoted.len() - 1];
        let meaning = scan::unescape(inside);
        if meaning.is_none() {
            self.file.syntax_error(token.span, "this literal has an invalid escape");
        }
        (inside, meaning)
    }

    fn character(&mut self, token: Token) -> char {
        let (spelling, meaning) = self.literal(token);
        // The bytes of `'\303\251'` spell one character, but a literal has room for only one byte.
        let has_one_escape = spelling == r"\\" || spelling.matches('\\').count() <= 1;
        let character =
            meaning.map_or(Some('?'), |text| text.parse().ok().filter(|_| has_one_escape));
        character.unwrap_or_else(|| {
            self.file.syntax_error(token.span, "a character literal must hold one character");
            '?'
        })
    }
}
