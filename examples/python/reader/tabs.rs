//! Indentation that mixes tabs and spaces.
//!
//! `%indent` compares indentation as text. Python allows a little more: any mix that gives the same
//! blocks whether a tab is one column or goes on to a multiple of eight. So a text that does not parse
//! is parsed again with tabs of one column, and its blocks are then checked with tabs of eight.

use parsekit::Tree;

use super::error::Error;
use super::grammar::kinds::Token;

/// The text with a space for each tab that indents a line. Offsets stay the same.
pub fn as_spaces(text: &str) -> String {
    let mut is_indentation = true;
    let replace = |character| {
        is_indentation = match character {
            '\r' | '\n' => true,
            ' ' | '\t' | '\x0c' => is_indentation,
            _ => false,
        };
        if is_indentation && character == '\t' { ' ' } else { character }
    };
    text.chars().map(replace).collect()
}

/// Checks a tree of [`as_spaces`] against the text that it was made from.
pub fn check(tree: &Tree<'_>, text: &str) -> Vec<Error> {
    if tree.source() == text {
        return Vec::new();
    }
    // The width of each open block, known from its first line.
    let (mut blocks, mut errors) = (vec![0], Vec::new());
    let (mut line_start, mut is_indented) = (Some(0), false);
    for token in tree.root().tokens().filter(|token| !token.is_missing()) {
        match token.kind() {
            Some(Token::Newline) => line_start = Some(token.span().end),
            Some(Token::Indent) => is_indented = true,
            Some(Token::Dedent) => _ = blocks.pop(),
            _ => {
                let Some(start) = line_start.take() else { continue };
                let before = &text[start..token.span().start];
                let (width, block) = (width(before), blocks.last().copied().unwrap_or(0));
                let fits = if is_indented { width > block } else { width == block };
                if std::mem::take(&mut is_indented) {
                    blocks.push(width);
                }
                if !fits {
                    let message = "the meaning of this indentation depends on the width of a tab";
                    errors.push(Error::new(token.span().start, message));
                }
            }
        }
    }
    errors
}

/// The indentation of a statement, from the blank lines, comments and spaces before its first token.
fn width(before: &str) -> usize {
    let mut width = 0;
    for line in before.split(['\r', '\n']) {
        let rest = line.trim_start_matches([' ', '\t', '\x0c']);
        width = line[..line.len() - rest.len()].chars().fold(0, |width, blank| match blank {
            ' ' => width + 1,
            '\t' => width / 8 * 8 + 8,
            _ => 0,
        });
        if rest == "\\" && width > 0 {
            break;
        }
    }
    width
}
