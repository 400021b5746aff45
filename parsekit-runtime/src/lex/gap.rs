//! Finds the line ends and the indentation in the skipped text between two tokens.
//!
//! The grammar does not say which skips are comments, and one match may hold several, as with
//! `(\s|#.*)+`. So the DFA is asked: a comment or a continuation starts at a byte that is not white
//! space, and lasts until the match could end and free text can no longer follow.

use core::ops::Range;

use parsekit_formats::lines::ends_line;

use super::LexTables;

const FORM_FEED: u8 = 0x0c;

/// The skipped text between two tokens. In the names here, a continuation counts as a comment.
pub(super) struct Gap<'a> {
    tables: &'a LexTables<'a>,
    bytes: &'a [u8],
    /// The first line end that counts: one that is in no comment and no continuation.
    pub line_end: Option<usize>,
    /// The start of the line whose indentation is that of the next token.
    line_start: usize,
    /// Whether a continuation has fixed `line_start` as that line.
    is_line_fixed: bool,
    /// Where the last comment or continuation starts.
    comment_start: Option<usize>,
}

impl<'a> Gap<'a> {
    pub fn new(tables: &'a LexTables<'a>, bytes: &'a [u8], start: usize) -> Self {
        Self {
            tables,
            bytes,
            line_end: None,
            line_start: start,
            is_line_fixed: false,
            comment_start: None,
        }
    }

    /// Whether skipped text may hold a line end or a continuation.
    pub fn affects_layout(text: &[u8]) -> bool {
        text.iter().any(|byte| matches!(byte, b'\n' | b'\r' | b'\\'))
    }

    /// Takes in one match of a skip, which began in `mode`. With `leaves_mode`, that was a pushed mode.
    pub fn add(&mut self, skip: Range<usize>, mode: usize, leaves_mode: bool) {
        let (tables, bytes) = (self.tables, self.bytes);
        if !Self::affects_layout(&bytes[skip.clone()]) {
            return;
        }
        // A skip that leaves a mode is the tail of a comment, unless it is all white space.
        let mut is_in_comment = leaves_mode && !bytes[skip.clone()].trim_ascii().is_empty();
        // White space needs no DFA, so the DFA runs behind and catches up inside comments.
        let (mut state, mut stepped) = (tables.starts[mode], skip.start);
        for at in skip.clone() {
            if !is_in_comment && !bytes[at].is_ascii_whitespace() {
                (is_in_comment, self.comment_start) = (true, Some(at));
            }
            let was_in_comment = is_in_comment;
            if is_in_comment && !bytes[at..].starts_with(b"\r\n") {
                state = tables.run(state, &bytes[stepped..=at]);
                stepped = at + 1;
                is_in_comment = stepped < skip.end && !tables.is_between_skips(state);
            }
            if !is_in_comment && ends_line(bytes, at) {
                self.add_line_end(at, was_in_comment);
            }
        }
    }

    /// `ends_comment` tells whether the line end is the last byte of a comment or a continuation.
    fn add_line_end(&mut self, at: usize, ends_comment: bool) {
        let backslash = self
            .comment_start
            .take()
            .filter(|&comment_start| self.joins_lines(comment_start, at, ends_comment));
        match backslash {
            None => {
                self.line_end.get_or_insert(at);
                (self.line_start, self.is_line_fixed) = (at + 1, false);
            }
            // As in Python, an unindented line with only a continuation has no say in indentation.
            Some(backslash) if !self.is_line_fixed => {
                self.is_line_fixed = self.indentation(backslash).start != backslash;
                if !self.is_line_fixed {
                    self.line_start = at + 1;
                }
            }
            Some(_) => {}
        }
    }

    /// A continuation is a backslash and the line end. If both are in one skip, white space and a
    /// comment may stand between; other text makes it a comment that starts with a backslash.
    fn joins_lines(&self, comment_start: usize, line_end: usize, ends_comment: bool) -> bool {
        let Some(rest) = self.bytes[comment_start..=line_end].strip_prefix(b"\\") else {
            return false;
        };
        if !ends_comment {
            return matches!(rest, [_] | b"\r\n");
        }
        let is_skip =
            |text: &[u8]| self.tables.is_skip(self.tables.run(self.tables.starts[0], text));
        rest.trim_ascii().is_empty()
            || is_skip(rest.trim_ascii())
            || is_skip(rest.trim_ascii_start())
    }

    /// The indentation of the token at `token_start`. As in Python, a form feed starts it anew.
    pub fn indentation(&self, token_start: usize) -> Range<usize> {
        let mut indentation = self.line_start..self.line_start;
        for &byte in &self.bytes[self.line_start..token_start] {
            match byte {
                b' ' | b'\t' => {}
                FORM_FEED => indentation.start = indentation.end + 1,
                _ => break,
            }
            indentation.end += 1;
        }
        indentation
    }
}
