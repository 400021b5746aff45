//! Python's limits on nesting, and its rule for the end of a file.

use parsekit::Tree;

use super::{Checker, Token};

const MAX_BRACKETS: usize = 200;
const MAX_BLOCKS: usize = 99;

impl Checker<'_> {
    /// Tells whether the tree is within the limits.
    pub(super) fn depth(&mut self, tree: &Tree<'_>) -> bool {
        let (mut brackets, mut blocks) = (0_usize, 0_usize);
        for token in tree.root().tokens() {
            match token.kind() {
                Some(Token::LParen | Token::LBracket | Token::LBrace) => brackets += 1,
                Some(Token::RParen | Token::RBracket | Token::RBrace) => {
                    brackets = brackets.saturating_sub(1);
                }
                Some(Token::Indent) => blocks += 1,
                Some(Token::Dedent) => blocks = blocks.saturating_sub(1),
                _ => {}
            }
            let message = if brackets > MAX_BRACKETS {
                format!("more than {MAX_BRACKETS} brackets are open")
            } else if blocks > MAX_BLOCKS {
                format!("more than {MAX_BLOCKS} levels of indentation")
            } else {
                continue;
            };
            self.refuse_at(token.span().start, message);
            return false;
        }
        true
    }

    pub(super) fn last_line(&mut self, tree: &Tree<'_>) {
        let last_token = tree.root().tokens().rfind(|token| !token.text().is_empty());
        let tail = &self.text[last_token.map_or(0, |token| token.span().end)..];
        // After a CRLF, Python reads one more line end, which the backslash can continue onto.
        if let Some(before) = tail.strip_suffix("\\\n").or(tail.strip_suffix("\\\r"))
            && !before.rsplit(['\r', '\n']).next().is_some_and(|line| line.contains('#'))
        {
            self.refuse_at(self.text.len() - 2, "no line follows this backslash");
        }
    }
}
