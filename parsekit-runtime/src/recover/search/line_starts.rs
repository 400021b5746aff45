//! Finds lines that begin unlike any other, such as one that begins with `^` in a program.
//!
//! A stray or missing token there often parses as more of the line before, so its error shows later.
//! Several repairs are then equally good, and the nearest would join two statements.

use alloc::vec::Vec;

use crate::recover::tokens::Tokens;

/// In an input with fewer lines, most begin unlike any other.
const FEWEST_LINES: usize = 4;

/// What has been found out so far. Each question costs one pass over the tokens at most.
#[derive(Default)]
pub(in crate::recover) struct LineStarts {
    has_enough_lines: Option<bool>,
    /// By terminal, whether several lines begin with it.
    is_usual: Vec<Option<bool>>,
}

impl LineStarts {
    /// Whether the token at `index` begins a line, and its terminal begins no other.
    pub(super) fn is_unusual(&mut self, tokens: &Tokens<'_>, index: usize) -> bool {
        // If the text is lexed again, its later tokens are not known.
        if tokens.are_lexed_again() || tokens.is_end(index) || !begins_line(tokens, index) {
            return false;
        }
        let (all, terminal) = (0..tokens.all.len(), tokens.all[index].terminal);
        let begins_line = |&at: &usize| begins_line(tokens, at);
        let has_enough_lines = || all.clone().filter(begins_line).nth(FEWEST_LINES).is_some();
        if !*self.has_enough_lines.get_or_insert_with(has_enough_lines) {
            return false;
        }
        self.is_usual.resize(self.is_usual.len().max(terminal as usize + 1), None);
        let alike = all.filter(|&at| tokens.all[at].terminal == terminal);
        let is_usual = || alike.filter(begins_line).nth(1).is_some();
        !*self.is_usual[terminal as usize].get_or_insert_with(is_usual)
    }
}

fn begins_line(tokens: &Tokens<'_>, index: usize) -> bool {
    let gap = &tokens.input.bytes[tokens.gap(index)..tokens.all[index].start];
    // From the end, so that a long comment is not read at each error.
    let mut before = gap.iter().rev().skip_while(|&&byte| matches!(byte, b' ' | b'\t'));
    matches!(before.next(), Some(b'\n' | b'\r'))
}
