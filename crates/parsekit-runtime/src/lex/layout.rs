//! `%indent`: line ends and changes of indentation become tokens, as in Python.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::{END, Fault, Lexeme, Lexer, Scan};

#[derive(Default)]
pub(super) struct Layout {
    ready: VecDeque<Lexeme>,
    /// Where the indentation of each open block stands in the input.
    blocks: Vec<Range<usize>>,
    open_brackets: usize,
    /// Whether any token came since the last newline token.
    in_line: bool,
}

impl<S: Scan> Lexer<'_, S> {
    #[inline(never)]
    pub(super) fn next_with_layout(&mut self) -> Lexeme {
        if let Some(lexeme) = self.layout.ready.pop_front() {
            return lexeme;
        }
        let (gap_start, counts) =
            (self.at, self.modes.is_empty() && self.layout.open_brackets == 0);
        let lexeme = self.next_match::<false>();
        if counts && lexeme.fault != Fault::OpenMode {
            self.lay_out(gap_start, lexeme);
        }
        for pair in self.tables.layout[3..].chunks(2) {
            if lexeme.terminal == u32::from(pair[0]) {
                self.layout.open_brackets += 1;
            } else if lexeme.terminal == u32::from(pair[1]) {
                self.close_bracket();
            }
        }
        self.layout.in_line = lexeme.terminal != END;
        self.layout.ready.push_back(lexeme);
        self.layout.ready.pop_front().unwrap_or(lexeme)
    }

    /// Lets line ends count again, as far as the innermost open bracket goes.
    pub(crate) fn close_bracket(&mut self) {
        self.layout.open_brackets = self.layout.open_brackets.saturating_sub(1);
    }

    /// Queues the tokens that the skipped text before `next` stands for.
    fn lay_out(&mut self, gap_start: usize, next: Lexeme) {
        let bytes = self.input.bytes;
        let gap = &bytes[gap_start..next.start];
        // A backslash before a line end joins the lines, if the grammar skips it.
        let is_line_end = |&at: &usize| {
            gap[at] == b'\n' && !gap[..at].ends_with(b"\\") && !gap[..at].ends_with(b"\\\r")
        };
        let first = (0..gap.len()).find(is_line_end).map(|at| gap_start + at);
        if first.is_none() && self.layout.in_line && next.terminal != END {
            return;
        }
        let line_end = first.map_or(next.start..next.start, |at| at..at + 1);
        if self.layout.in_line {
            self.queue(0, line_end.clone());
        }
        if self.tables.layout[1] != 0 {
            let start = gap_start + (0..gap.len()).rfind(is_line_end).map_or(0, |at| at + 1);
            let width = bytes[start..next.start]
                .iter()
                .take_while(|byte| matches!(byte, b' ' | b'\t'))
                .count();
            self.indent_to(
                start..start + if next.terminal == END { 0 } else { width },
                line_end.end,
                next.start,
            );
        }
    }

    /// Indentation is compared as text, so tabs need no width: a deeper one extends the last.
    fn indent_to(&mut self, line: Range<usize>, block_end: usize, first_token: usize) {
        let bytes = self.input.bytes;
        let innermost = |layout: &Layout| &bytes[layout.blocks.last().cloned().unwrap_or(0..0)];
        let indentation = &bytes[line.clone()];
        if indentation.len() > innermost(&self.layout).len()
            && indentation.starts_with(innermost(&self.layout))
        {
            self.layout.blocks.push(line);
            return self.queue(1, first_token..first_token);
        }
        let kept = self
            .layout
            .blocks
            .iter()
            .rposition(|block| bytes[block.clone()] == *indentation)
            .map(|index| index + 1);
        let Some(kept) = kept.or(indentation.is_empty().then_some(0)) else {
            return self.layout.ready.push_back(self.fault(
                Fault::Indentation,
                line.start,
                line.end,
            ));
        };
        for _ in kept..self.layout.blocks.len() {
            self.queue(2, block_end..block_end);
        }
        self.layout.blocks.truncate(kept);
    }

    fn queue(&mut self, role: usize, span: Range<usize>) {
        self.layout.ready.push_back(Lexeme::new(
            u32::from(self.tables.layout[role]),
            span.start,
            span.end,
        ));
    }
}
