//! `%indent`: line ends and changes of indentation become tokens, as in Python.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use parsekit_formats::lexer::LayoutTerminals;

use super::gap::Gap;
use super::{END, Fault, Lexeme, Lexer, Scan};

#[derive(Default)]
pub(super) struct Layout {
    /// The tokens that have been found and not yet given out.
    ready: VecDeque<Lexeme>,
    /// Where the indentation of each open block stands in the input.
    blocks: Vec<Range<usize>>,
    open_brackets: usize,
    /// Whether any token came since the last newline token.
    is_in_line: bool,
}

impl<S: Scan> Lexer<'_, S> {
    #[inline(never)]
    pub(super) fn next_with_layout(&mut self, terminals: &LayoutTerminals) -> Lexeme {
        if let Some(lexeme) = self.layout.ready.pop_front() {
            return lexeme;
        }
        let lexeme = match self.layout.open_brackets {
            0 => self.next_after_gap(terminals),
            _ => self.next_match::<false>(),
        };
        if self.tables.opens_bracket(lexeme.terminal) {
            self.layout.open_brackets += 1;
        } else if self.tables.closes_bracket(lexeme.terminal) {
            self.close_bracket();
        }
        self.layout.is_in_line = lexeme.terminal != END;
        self.layout.ready.push_back(lexeme);
        self.layout.ready.pop_front().unwrap_or(lexeme)
    }

    /// Closes the innermost open bracket. Line ends count again once all are closed.
    pub(crate) fn close_bracket(&mut self) {
        self.layout.open_brackets = self.layout.open_brackets.saturating_sub(1);
    }

    /// The next token. The layout tokens for the skipped text before it are queued.
    #[inline(always)]
    fn next_after_gap(&mut self, terminals: &LayoutTerminals) -> Lexeme {
        let bytes = self.input.bytes;
        let mut gap = Gap::new(self.tables, bytes, self.at);
        if self.modes.is_empty() {
            // Most gaps are one space or none, and need not be taken apart.
            let end = S::skip(bytes, self.at);
            if !Gap::affects_layout(&bytes[self.at..end]) {
                self.at = end;
            }
        }
        loop {
            let (mode, was_pushed) = (self.mode(), !self.modes.is_empty());
            let lexeme = self.next_match::<true>();
            if lexeme.terminal != self.tables.skip() {
                let is_same_line = gap.line_end.is_none() && self.layout.is_in_line;
                if lexeme.fault != Fault::OpenMode && (!is_same_line || lexeme.terminal == END) {
                    self.queue_layout_tokens(terminals, &gap, lexeme);
                }
                return lexeme;
            }
            if !was_pushed || self.modes.is_empty() {
                gap.add(lexeme.start..lexeme.end, mode);
            }
        }
    }

    /// Queues the layout tokens before `next`, which starts a line or is the end of input.
    fn queue_layout_tokens(&mut self, terminals: &LayoutTerminals, gap: &Gap<'_>, next: Lexeme) {
        let line_end = gap.line_end.map_or(next.start..next.start, |at| at..at + 1);
        if self.layout.is_in_line {
            self.queue(terminals.newline, line_end.clone());
        }
        if let Some(blocks) = terminals.blocks
            && !self.is_unterminated_skip(next)
        {
            let indentation = if next.terminal == END { 0..0 } else { gap.indentation(next.start) };
            self.indent_to(blocks, indentation, line_end.end, next.start);
        }
        if next.terminal == END {
            // Only a newline token for a real line end has text. The others stand for the end.
            for lexeme in &mut self.layout.ready {
                lexeme.stands_for_end = lexeme.start == lexeme.end;
            }
        }
    }

    /// Whether the lexeme is a comment that never ends. Like any comment, it has no indentation.
    fn is_unterminated_skip(&self, Lexeme { fault, start, end, .. }: Lexeme) -> bool {
        let bytes = self.input.bytes;
        fault != Fault::None
            && end == bytes.len()
            && self.tables.begun_by(&bytes[start..], fault).contains(&self.tables.skip())
    }

    /// Opens or closes blocks for a line whose indentation is at `line`. Indentation is compared as
    /// text, so tabs need no width: a deeper indentation starts with that of the block around it.
    fn indent_to(
        &mut self,
        (indent, dedent): (u32, u32),
        line: Range<usize>,
        block_end: usize,
        first_token: usize,
    ) {
        let (bytes, blocks) = (self.input.bytes, &self.layout.blocks);
        // Each open block is indented further than the block around it.
        let kept = blocks.partition_point(|block| block.len() <= line.len());
        let enclosing = &bytes[blocks[..kept].last().cloned().unwrap_or(0..0)];
        let indentation = &bytes[line.clone()];
        if indentation != enclosing {
            if kept == blocks.len() && indentation.starts_with(enclosing) {
                self.layout.blocks.push(line);
                return self.queue(indent, first_token..first_token);
            }
            let fault = self.fault(Fault::Indentation, line.start, line.end);
            return self.layout.ready.push_back(fault);
        }
        for _ in kept..self.layout.blocks.len() {
            self.queue(dedent, block_end..block_end);
        }
        self.layout.blocks.truncate(kept);
    }

    fn queue(&mut self, terminal: u32, span: Range<usize>) {
        self.layout.ready.push_back(Lexeme::new(terminal, span.start, span.end));
    }
}
