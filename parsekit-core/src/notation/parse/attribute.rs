//! Rust's attributes. They go on the module; anywhere else their characters are terminals.

use super::{Parsed, Parser, syntax_error};
use crate::diagnostic::DiagnosticKind;
use crate::grammar::rust::Attribute;
use crate::notation::token::TokenKind;

impl Parser<'_> {
    /// The doc comments and attributes before an item.
    pub(super) fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        loop {
            if let Some(TokenKind::Doc(line)) = self.kind(0) {
                attributes.push(Attribute::Doc(line.clone()));
                self.at += 1;
            } else if let Some(length) = self.attribute_length(0) {
                let span = self.span_through(length - 1);
                if self.is_punct(1, '!') {
                    let error = syntax_error(span, "a grammar holds no inner attribute");
                    return Err(error.with_help("write `#[...]` before a `mod name;` line"));
                }
                attributes.push(match (self.word(2), self.kind(4), length) {
                    (Some("doc"), Some(TokenKind::Quoted(line)), 6) => Attribute::Doc(line.clone()),
                    (name, ..) => {
                        Attribute::Other { name: name.unwrap_or_default().to_owned(), code: span }
                    }
                });
                self.at += length;
            } else {
                return Ok(attributes);
            }
        }
    }

    /// The doc comments of a rule or a directive. Any other attribute there is an error.
    pub(super) fn docs(&mut self, attributes: Vec<Attribute>) -> Vec<String> {
        let mut docs = Vec::new();
        for attribute in attributes {
            match attribute {
                Attribute::Doc(line) => docs.push(line),
                Attribute::Other { code, .. } => self.errors.push(
                    syntax_error(code, "a rule or a directive takes no attribute but doc comments")
                        .with_help("before a `mod name;` line, it applies to the whole parser"),
                ),
            }
        }
        docs
    }

    /// The number of tokens in the `#[name ...]` or `#![name ...]` that stands `ahead`.
    fn attribute_length(&self, ahead: usize) -> Option<usize> {
        let open = ahead + 1 + usize::from(self.is_punct(ahead + 1, '!'));
        let has_name = self.word(open + 1).is_some() || self.is_glued(open + 1, "::");
        if !(self.is_punct(ahead, '#')
            && self.kind(open) == Some(&TokenKind::Open('['))
            && has_name)
        {
            return None;
        }
        let mut depth = 0_usize;
        for at in open..open + LONGEST_ATTRIBUTE {
            match self.kind(at)? {
                TokenKind::Open(_) => depth += 1,
                TokenKind::Close(_) if depth == 1 => return Some(at + 1 - ahead),
                TokenKind::Close(_) => depth -= 1,
                _ => {}
            }
        }
        None
    }

    /// Warns if the bare `punctuation` that comes next ends in the start of an attribute.
    pub(super) fn warn_of_attribute(&mut self, punctuation: &str) {
        let Some(ahead) = punctuation.chars().position(|c| c == '#') else { return };
        let Some(length) = self.attribute_length(ahead) else { return };
        let span =
            self.tokens[self.at + ahead].span.to(self.tokens[self.at + ahead + length - 1].span);
        let message = "this is read as terminals, and not as an attribute";
        let help = "attributes go only before `mod`; if the terminals are meant, write `\"#\"`";
        self.warn(DiagnosticKind::ForeignSyntax, span, message, help);
    }
}

/// How many tokens a `]` is looked for, so that many unclosed `#[` cost linear time.
const LONGEST_ATTRIBUTE: usize = 2000;
