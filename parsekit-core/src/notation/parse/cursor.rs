//! Looking at tokens and taking them.

use super::directive::{is_known, is_recent};
use super::{Parsed, Parser, syntax_error};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::rust::Code;
use crate::notation::ast::{Atom, Name};
use crate::notation::token::{Token, TokenKind};

impl<'a> Parser<'a> {
    pub(super) fn kind(&self, ahead: usize) -> Option<&'a TokenKind> {
        self.tokens.get(self.at + ahead).map(|token| &token.kind)
    }

    pub(super) fn word(&self, ahead: usize) -> Option<&'a str> {
        self.tokens.get(self.at + ahead)?.word()
    }

    pub(super) fn is_punct(&self, ahead: usize, c: char) -> bool {
        matches!(self.kind(ahead), Some(&TokenKind::Punct(found)) if found == c)
    }

    pub(super) fn touches(&self, ahead: usize) -> bool {
        self.tokens.get(self.at + ahead).is_some_and(|token| token.touches)
    }

    pub(super) fn starts_line(&self) -> bool {
        self.tokens.get(self.at).is_some_and(|token| token.starts_line)
    }

    /// The next token's span; at the end, the last token's.
    pub(super) fn span(&self) -> Span {
        let token = self.tokens.get(self.at).or(self.tokens.last());
        token.map_or_else(Span::default, |token| token.span)
    }

    pub(super) fn previous_span(&self) -> Span {
        self.tokens.get(self.at.saturating_sub(1)).map_or_else(Span::default, |token| token.span)
    }

    /// From the next token to the one `ahead`, which must exist.
    pub(super) fn span_through(&self, ahead: usize) -> Span {
        self.span().to(self.tokens[self.at + ahead].span)
    }

    /// The first of these `words` among the tokens taken from token `start` on.
    pub(super) fn find_word_since(&self, start: usize, words: &[&str]) -> Option<Span> {
        let has_word = |token: &&Token| token.word().is_some_and(|word| words.contains(&word));
        self.tokens[start..self.at].iter().find(has_word).map(|token| token.span)
    }

    /// Whether the punctuation `ahead` begins with `text`, with no space between its characters.
    pub(super) fn is_glued(&self, ahead: usize, text: &str) -> bool {
        text.chars()
            .enumerate()
            .all(|(i, c)| self.is_punct(ahead + i, c) && (i == 0 || self.touches(ahead + i)))
    }

    /// The number of tokens in the arrow `ahead`.
    pub(super) fn arrow_length(&self, ahead: usize) -> Option<usize> {
        let arrows = ["->", "::=", "→", "⟶", "➔", "➝", "–>", "−>", "—>"];
        let arrow = arrows.into_iter().find(|arrow| self.is_glued(ahead, arrow))?;
        Some(arrow.chars().count())
    }

    pub(super) fn eat_punct(&mut self, c: char) -> bool {
        let found = self.is_punct(0, c);
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = self.word(0) == Some(word);
        self.at += usize::from(found);
        found
    }

    pub(super) fn eat_directive(&mut self, name: &str) -> bool {
        let found = self.is_punct(0, '%') && self.word(1) == Some(name) && self.is_directive(0);
        self.at += 2 * usize::from(found);
        found
    }

    /// Whether a `%` is the start of a directive and not a terminal. Editors may not tell a macro
    /// where its tokens stand, so there the rare `% prec` counts as well.
    pub(super) fn is_directive(&self, ahead: usize) -> bool {
        let Some(word) = self.word(ahead + 1).filter(|_| self.is_punct(ahead, '%')) else {
            return false;
        };
        if !is_known(word) && (word != "as" || !self.has_labels) {
            return false;
        }
        if !is_recent(word) {
            return self.touches(ahead + 1) || self.in_macro;
        }
        let at = self.at + ahead;
        let ends_symbol = |before: &Token| {
            !matches!(before.kind, TokenKind::Punct(';') | TokenKind::Block | TokenKind::Doc(_))
        };
        let is_glued = self.touches(ahead) && self.tokens[..at].last().is_some_and(ends_symbol);
        !is_glued && !self.tokens[at + 1].is_apart
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.kind(0) {
            None => "the end of the grammar".to_owned(),
            Some(TokenKind::Invalid(message)) => return syntax_error(self.span(), message),
            Some(TokenKind::Word(text) | TokenKind::Number(text)) => format!("`{text}`"),
            Some(TokenKind::Quoted(text)) => format!("{text:?}"),
            Some(TokenKind::Punct(c) | TokenKind::Open(c) | TokenKind::Close(c)) => {
                format!("`{c}`")
            }
            Some(TokenKind::Block) => "a block".to_owned(),
            Some(TokenKind::Lifetime) => "a lifetime or an unclosed quote".to_owned(),
            Some(TokenKind::Doc(_)) => "a doc comment".to_owned(),
        };
        syntax_error(self.span(), format!("expected {what}, found {found}"))
    }

    pub(super) fn expect_punct(&mut self, c: char) -> Parsed<()> {
        if self.eat_punct(c) { Ok(()) } else { Err(self.expected(&format!("`{c}`"))) }
    }

    /// Takes the next token, as a name with this text.
    pub(super) fn take(&mut self, text: &str) -> Name {
        self.at += 1;
        Name { text: text.to_owned(), span: self.previous_span() }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Name> {
        match self.word(0) {
            Some(word) => Ok(self.take(word)),
            None => Err(self.expected(what)),
        }
    }

    pub(super) fn quoted(&mut self, what: &str) -> Parsed<Name> {
        match self.kind(0) {
            Some(TokenKind::Quoted(text)) => Ok(self.take(text)),
            _ => Err(self.expected(what)),
        }
    }

    pub(super) fn number(&mut self) -> Parsed<usize> {
        let Some(TokenKind::Number(digits)) = self.kind(0) else {
            return Err(self.expected("a number"));
        };
        let number =
            digits.replace('_', "").parse().map_err(|_| self.expected("a whole number"))?;
        self.at += 1;
        Ok(number)
    }

    pub(super) fn block(&mut self, what: &str) -> Parsed<Code> {
        if self.kind(0) != Some(&TokenKind::Block) {
            return Err(self.expected(what));
        }
        self.at += 1;
        Ok(self.previous_span())
    }

    /// The run of touching punctuation that comes next, up to any character of `stops`.
    pub(super) fn punctuation(&self, stops: &str) -> String {
        let mut text = String::new();
        for ahead in 0.. {
            match self.kind(ahead) {
                Some(&TokenKind::Punct(c))
                    if (ahead == 0 || self.touches(ahead))
                        && !matches!(c, ';' | '$')
                        && !stops.contains(c)
                        && !self.is_directive(ahead) =>
                {
                    text.push(c);
                }
                _ => break,
            }
        }
        text
    }

    /// A word, or a literal terminal in any of its spellings.
    pub(super) fn atom(&mut self, stops: &str) -> Parsed<Atom> {
        if let Some(word @ ("end" | "error")) = self.word(1).filter(|_| self.is_punct(0, '$')) {
            let (text, start) = (format!("${word}"), self.span());
            self.at += 2;
            let name = Name { text, span: start.to(self.previous_span()) };
            return Ok(Atom { name, is_word: true });
        }
        let name = match self.kind(0) {
            Some(TokenKind::Word(word)) => {
                return Ok(Atom { name: self.take(word), is_word: true });
            }
            Some(TokenKind::Quoted(text)) if text.is_empty() => {
                let error = syntax_error(self.span(), "a literal terminal cannot be empty");
                return Err(error.with_help("for an empty alternative, write `%empty`"));
            }
            Some(TokenKind::Quoted(text) | TokenKind::Number(text)) => self.take(text),
            Some(TokenKind::Open(c) | TokenKind::Close(c)) => self.take(&c.to_string()),
            _ => {
                let (start, text) = (self.span(), self.punctuation(stops));
                if text.is_empty() {
                    return Err(self.expected("a symbol"));
                }
                self.warn_of_attribute(&text);
                self.at += text.chars().count();
                Name { text, span: start.to(self.previous_span()) }
            }
        };
        Ok(Atom { name, is_word: false })
    }

    /// Takes a type with `read`, and refuses `impl Trait`: generated code has to name the type.
    pub(super) fn named_type(
        &mut self,
        read: impl FnOnce(&mut Self) -> Parsed<Code>,
    ) -> Parsed<Code> {
        let (start, code) = (self.at, read(self)?);
        let Some(span) = self.find_word_since(start, &["impl"]) else { return Ok(code) };
        let message = "a type in a grammar cannot be `impl Trait`";
        let help = "name the type itself, or write `Box<dyn Trait>`";
        if self.in_macro {
            return Err(syntax_error(span, message).with_help(help));
        }
        // The library and the command make no use of types, so for them the file is right.
        self.warn(DiagnosticKind::Syntax, span, message, help);
        Ok(code)
    }

    /// Takes a Rust type, or the like: all up to where `ends` holds outside any brackets.
    pub(super) fn code(&mut self, what: &str, ends: impl Fn(&Self) -> bool) -> Parsed<Code> {
        let start = self.at;
        let (mut brackets, mut angles) = (0_usize, 0_usize);
        while let Some(kind) = self.kind(0) {
            if brackets == 0 && (self.is_punct(0, ';') || (angles == 0 && ends(self))) {
                break;
            }
            match kind {
                TokenKind::Open(_) => brackets += 1,
                TokenKind::Close(_) if brackets > 0 => brackets -= 1,
                // An array's length is an expression, which may have these as operators.
                TokenKind::Punct('<' | '>' | '|') if brackets > 0 => {}
                TokenKind::Punct('-') if self.is_glued(0, "->") => self.at += 1,
                TokenKind::Punct('<') => angles += 1,
                TokenKind::Punct('>') if angles > 0 => angles -= 1,
                TokenKind::Close(_)
                | TokenKind::Invalid(_)
                | TokenKind::Block
                | TokenKind::Punct('$' | '|' | '>') => break,
                _ => {}
            }
            self.at += 1;
        }
        if self.at == start {
            return Err(self.expected(what));
        }
        let span = self.tokens[start].span;
        if brackets + angles > 0 {
            let message = format!("a bracket is not closed in {what} that starts here");
            return Err(syntax_error(span, message));
        }
        Ok(span.to(self.previous_span()))
    }
}
