//! `%indent`: line ends and changes of indentation become tokens, as in Python.

use core::ops::Range;

use parsekit_formats::lexer::LayoutTerminals;
use parsekit_formats::lines::ends_line;

use super::gap::Gap;
use super::linked::LinkedStack;
use super::{END, Fault, Lexeme, Lexer, Scan};

#[derive(Default)]
pub(super) struct Layout {
    /// The tokens that have been found and not yet given out, with the next one on top.
    pub ready: LinkedStack<Lexeme>,
    /// Where the indentation of each open block starts and ends in the input.
    pub blocks: LinkedStack<(usize, usize)>,
    pub line: Line,
    /// Whether the first token of a line is matched only after the layout tokens before it are given
    /// out. Recovery needs that, as a repair among them may change the mode.
    pub defers_first_token: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    pub open_brackets: usize,
    /// Whether any token came since the last newline token.
    has_tokens: bool,
}

impl<S: Scan> Lexer<'_, S> {
    #[inline(never)]
    pub(super) fn next_with_layout(
        &mut self,
        terminals: &LayoutTerminals,
        can_come: &mut dyn FnMut(u32) -> bool,
    ) -> Lexeme {
        loop {
            if let Some(lexeme) = self.layout.ready.pop() {
                return lexeme;
            }
            if self.layout.line.open_brackets > 0 {
                let lexeme = self.next_match::<false>(can_come);
                return self.note_token(terminals, lexeme);
            }
            if let Some(lexeme) = self.next_in_line(terminals, can_come) {
                return self.note_token(terminals, lexeme);
            }
        }
    }

    #[inline(always)]
    fn note_token(&mut self, terminals: &LayoutTerminals, lexeme: Lexeme) -> Lexeme {
        if self.tables.opens_bracket(lexeme.terminal) {
            self.layout.line.open_brackets += 1;
        } else if self.tables.closes_bracket(lexeme.terminal) {
            self.close_bracket();
        }
        // The newline token may also have a pattern, such as a line end that leaves a mode.
        let is_line_end =
            lexeme.terminal == terminals.newline && ends_line(self.input.bytes, lexeme.end - 1);
        self.layout.line.has_tokens = lexeme.terminal != END && !is_line_end;
        lexeme
    }

    /// Closes the innermost open bracket. Line ends count again once all are closed.
    pub(crate) fn close_bracket(&mut self) {
        self.layout.line.open_brackets = self.layout.line.open_brackets.saturating_sub(1);
    }

    /// The next token, if it goes on with the line. Otherwise this queues the layout tokens.
    #[inline(always)]
    fn next_in_line(
        &mut self,
        terminals: &LayoutTerminals,
        can_come: &mut dyn FnMut(u32) -> bool,
    ) -> Option<Lexeme> {
        let (tables, bytes) = (self.tables, self.input.bytes);
        let contextual = tables.choices.as_ref().filter(|it| S::MAY_CHOOSE && it.is_contextual);
        let mut gap = Gap::new(tables, bytes, self.at);
        if self.modes.current() == 0 {
            // Most gaps are one space or none, and need not be taken apart.
            let end = S::skip(bytes, self.at);
            if !Gap::affects_layout(&bytes[self.at..end]) {
                self.at = end;
            }
        }
        loop {
            let (mode, was_pushed) = (self.modes.current(), self.modes.is_pushed());
            let starts_line = gap.line_end.is_some() || !self.layout.line.has_tokens;
            // What can start a line is known only once the parser has read the layout tokens. So a
            // contextual lexer now only finds where the token starts, and matches it again later.
            // Recovery does so too; it lexes by tables, which may always choose.
            let is_deferred = S::MAY_CHOOSE
                && starts_line
                && (contextual.is_some() || self.layout.defers_first_token);
            let modes_before = is_deferred.then(|| self.save_modes());
            let lexeme = self.next_match::<true>(|terminal| match contextual {
                Some(choices) if is_deferred => {
                    choices.facts[terminal as usize].may_start_line != 0
                }
                _ => can_come(terminal),
            });
            if lexeme.terminal == tables.skip() {
                if !was_pushed || !self.modes.is_pushed() {
                    gap.add(lexeme.start..lexeme.end, mode, was_pushed);
                }
                continue;
            }
            if lexeme.fault == Fault::OpenMode || (!starts_line && lexeme.terminal != END) {
                return Some(lexeme);
            }
            let ends_line = core::mem::replace(&mut self.layout.line.has_tokens, true);
            if let Some(modes) = modes_before.filter(|_| lexeme.terminal != END) {
                self.restore_modes(modes);
                self.at = lexeme.start;
            } else {
                let lexeme = self.note_token(terminals, lexeme);
                self.layout.ready.push(lexeme);
            }
            self.queue_layout_tokens(terminals, &gap, lexeme, ends_line);
            return None;
        }
    }

    /// Queues the layout tokens before `next`, which starts a line or is the end of input. The last
    /// of them is queued first.
    fn queue_layout_tokens(
        &mut self,
        terminals: &LayoutTerminals,
        gap: &Gap<'_>,
        next: Lexeme,
        ends_line: bool,
    ) {
        let line_end = gap.line_end.map_or(next.start..next.start, |at| at..at + 1);
        if let Some(blocks) = terminals.blocks
            && !self.is_unterminated_skip(next)
        {
            let indentation = if next.terminal == END { 0..0 } else { gap.indentation(next.start) };
            self.indent_to(blocks, indentation, line_end.end, next);
        }
        if ends_line {
            self.queue(terminals.newline, line_end, next);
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
        next: Lexeme,
    ) {
        let (bytes, blocks) = (self.input.bytes, &mut self.layout.blocks);
        // Each open block is indented further than the block around it.
        let (kept, enclosing) = blocks.below(|(start, end)| end - start > line.len());
        let closed = blocks.depth() - blocks.depth_of(kept);
        let enclosing = enclosing.map_or(&[][..], |(start, end)| &bytes[start..end]);
        let indentation = &bytes[line.clone()];
        if indentation == enclosing {
            blocks.restore(kept);
            (0..closed).for_each(|_| self.queue(dedent, block_end..block_end, next));
        } else if closed == 0 && indentation.starts_with(enclosing) {
            blocks.push((line.start, line.end));
            self.queue(indent, next.start..next.start, next);
        } else {
            let fault = self.fault(Fault::Indentation, line.start, line.end);
            self.layout.ready.push(fault);
        }
    }

    fn queue(&mut self, terminal: u32, span: Range<usize>, next: Lexeme) {
        // Only a newline token for a real line end has text. The others stand for the end.
        let stands_for_end = next.terminal == END && span.is_empty();
        self.layout
            .ready
            .push(Lexeme { stands_for_end, ..Lexeme::new(terminal, span.start, span.end) });
    }
}
