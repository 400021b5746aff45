//! Comments that were likely meant as the terminals `//` and `//=`.

use super::Parser;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::notation::token::{Comment, TokenKind};

impl Parser<'_> {
    /// Explains the error that such a comment causes, or warns of it if it causes none.
    pub(super) fn check_comments(&mut self) {
        for (at, token) in self.tokens.iter().enumerate() {
            let Some(Comment { text, span }) = &token.comment_after else { continue };
            // A row of `=` is a decoration.
            let is_assignment = text.starts_with("//=") && !text.starts_with("//==");
            let hides_end = text.trim_end().ends_with([';', '}']);
            if token.kind == TokenKind::Punct(';') || !(is_assignment || hides_end) {
                continue;
            }
            let terminal = if is_assignment { "//=" } else { "//" };
            let message =
                format!("`{terminal}` starts a comment, which hides the rest of the line");
            let help = format!("as a terminal it is written `\"{terminal}\"`");
            let is_in_item = |error: &&mut Diagnostic| {
                let mut between = self.tokens[at..]
                    .iter()
                    .take_while(|token| token.span.start() < error.span().start());
                error.span().end() > token.span.start()
                    && between.all(|token| token.kind != TokenKind::Punct(';'))
            };
            if let Some(error) = self.errors.iter_mut().find(is_in_item) {
                if error.labels().iter().all(|label| label.message() != message) {
                    *error = error.clone().with_label(*span, message).with_help(help);
                }
            } else if is_assignment || !text.contains(char::is_alphanumeric) {
                self.warn(DiagnosticKind::Syntax, *span, &message, &help);
            }
        }
    }
}
