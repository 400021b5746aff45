//! The lexer's stack of modes.

use parsekit_formats::lexer::ModeSwitch;

use super::linked::LinkedStack;

/// A mode, with the span of the token that pushed it.
#[derive(Clone, Copy)]
pub(super) struct PushedMode {
    pub mode: usize,
    pub start: usize,
    pub end: usize,
}

#[derive(Default)]
pub(super) struct Modes {
    /// The mode when none is pushed: the main one, unless `%switch` has replaced it.
    pub base: usize,
    pub pushed: LinkedStack<PushedMode>,
}

impl Modes {
    #[inline]
    pub fn current(&self) -> usize {
        self.pushed.top().map_or(self.base, |pushed| pushed.mode)
    }

    #[inline]
    pub fn is_pushed(&self) -> bool {
        self.pushed.top().is_some()
    }

    /// Does what the match at `start..end` asks for.
    pub fn switch(&mut self, switch: ModeSwitch, start: usize, end: usize) {
        match switch {
            ModeSwitch::Stay => {}
            ModeSwitch::Pop => drop(self.pushed.pop()),
            ModeSwitch::Push(mode) => self.pushed.push(PushedMode { mode, start, end }),
            ModeSwitch::Replace(mode) => match self.pushed.pop() {
                Some(replaced) => self.pushed.push(PushedMode { mode, ..replaced }),
                None => self.base = mode,
            },
        }
    }

    /// Leaves all modes, and returns the innermost one that is not among the `ending_modes`.
    pub fn close(&mut self, ending_modes: &[usize]) -> Option<PushedMode> {
        let mut open = None;
        while let Some(pushed) = self.pushed.pop() {
            open = open.or(Some(pushed).filter(|pushed| !ending_modes.contains(&pushed.mode)));
        }
        open
    }
}
