//! Lets a parser come back to an earlier token: after a fork, or to lex on as if recovery had edited
//! the input there.

use parsekit_formats::lexer::ModeSwitch;

use super::layout::Line;
use super::linked::Saved;
use super::{Lexer, Scan};

/// All that the lexer's next token depends on, apart from the parser.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub at: usize,
    modes: SavedModes,
    blocks: Saved,
    ready: Saved,
    line: Line,
    /// Differs for most checkpoints at one offset that lead to different tokens.
    pub hash: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct SavedModes {
    base: usize,
    pushed: Saved,
}

/// How much the lexer held at some time, for [`Lexer::forget`].
#[derive(Clone, Copy, Default)]
pub(crate) struct LexerMark([usize; 3]);

/// Gives the start and the terminal of the next token, and is told which terminals can come.
pub(crate) type NextToken<'a> = &'a mut dyn FnMut(&mut dyn FnMut(u32) -> bool) -> (usize, u32);

impl<S: Scan> Lexer<'_, S> {
    /// Lets `read` take the tokens after the one that ends at `end`, and then takes them back.
    #[inline(always)]
    pub(crate) fn look_ahead<T>(&mut self, end: usize, read: impl FnOnce(NextToken<'_>) -> T) -> T {
        let (token_end, longest) = (self.token_end, self.longest.clone());
        let result = if S::PLAIN && !S::MAY_CHOOSE {
            // The driver keeps the position, and the lexer has nothing else to lose.
            self.token_end = end;
            let bytes = self.input.bytes;
            read(&mut |_| self.key_at(bytes, S::skip(bytes, self.token_end)))
        } else {
            let (mark, checkpoint) = (self.mark(), self.save());
            if S::PLAIN {
                self.at = end;
            }
            let result = read(&mut |can_come| self.next_key_in_context(can_come));
            self.forget(mark);
            self.restore(&checkpoint);
            result
        };
        (self.token_end, self.longest) = (token_end, longest);
        result
    }

    /// Lets a contextual lexer find these tokens again, whatever the parser then says can come.
    pub(crate) fn keep_tokens(&mut self, last_first: &[(usize, u32)]) {
        if S::MAY_CHOOSE {
            self.chooser.kept.clear();
            self.chooser.kept.extend_from_slice(last_first);
        }
    }
}

impl<S> Lexer<'_, S> {
    /// Keeps the lexer from switching modes for a token that it has not yet given out.
    pub(crate) fn prepare_for_repairs(&mut self) {
        self.layout.defers_first_token = true;
    }

    pub(crate) fn save_modes(&mut self) -> SavedModes {
        SavedModes { base: self.modes.base, pushed: self.modes.pushed.save() }
    }

    pub(crate) fn restore_modes(&mut self, modes: SavedModes) {
        self.modes.base = modes.base;
        self.modes.pushed.restore(modes.pushed);
    }

    pub(crate) fn save(&mut self) -> Checkpoint {
        let (modes, layout) = (self.save_modes(), &mut self.layout);
        let depths = [self.modes.pushed.depth(), layout.blocks.depth(), layout.ready.depth()];
        let parts = depths.map(|depth| depth as usize).into_iter();
        let parts = parts.chain([self.modes.current(), layout.line.open_brackets]);
        let hash =
            parts.fold(0, |hash, part| (hash ^ part as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let (blocks, ready) = (layout.blocks.save(), layout.ready.save());
        Checkpoint { at: self.at, modes, blocks, ready, line: layout.line, hash }
    }

    pub(crate) fn restore(&mut self, checkpoint: &Checkpoint) {
        self.restore_modes(checkpoint.modes);
        self.layout.blocks.restore(checkpoint.blocks);
        self.layout.ready.restore(checkpoint.ready);
        (self.at, self.layout.line) = (checkpoint.at, checkpoint.line);
    }

    /// Undoes what the token after `before` did to the modes.
    pub(crate) fn undo_switch(&mut self, before: &Checkpoint) {
        self.restore_modes(before.modes);
    }

    /// Whether the terminal could stand next in the text.
    pub(crate) fn can_lex(&self, terminal: u32) -> bool {
        self.tables.can_lex(self.modes.current(), terminal)
    }

    /// What an inserted terminal would do to the modes.
    pub(crate) fn switch_of(&self, terminal: u32) -> ModeSwitch {
        let (mode, mut switches) = (self.modes.current(), self.tables.inserted_switches.iter());
        let found = switches.find(|it| (it.terminal, it.mode) == (terminal, mode));
        found.map_or(ModeSwitch::Stay, |it| it.switch)
    }

    /// Switches modes as if this terminal stood at `offset`.
    pub(crate) fn insert(&mut self, terminal: u32, offset: usize) {
        self.modes.switch(self.switch_of(terminal), offset, offset);
    }

    pub(crate) fn mark(&self) -> LexerMark {
        LexerMark([self.modes.pushed.mark(), self.layout.blocks.mark(), self.layout.ready.mark()])
    }

    /// Frees the checkpoints that were made since the mark. The next call must be `restore`.
    pub(crate) fn forget(&mut self, LexerMark([modes, blocks, ready]): LexerMark) {
        self.modes.pushed.forget(modes);
        self.layout.blocks.forget(blocks);
        self.layout.ready.forget(ready);
    }

    /// How many bytes the DFA has read past its matches, which recovery counts as work.
    pub(crate) fn bytes_backed_up(&self) -> usize {
        self.longest.bytes_backed_up + self.chooser.bytes_read
    }
}
