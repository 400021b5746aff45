//! The lexer's stack of modes.

use alloc::vec::Vec;

use parsekit_formats::lexer::ModeSwitch;

use super::LexTables;
use super::linked::LinkedStack;

/// Which terminals each mode has.
#[derive(Clone, Copy, Debug)]
pub struct ModeTerminals<'t> {
    /// Indexed by `terminal * mode_count + mode`.
    pub(super) bits: &'t [u8],
    /// A pointer, so that a program without modes has no code for it.
    pub(super) narrow: fn(&LexTables<'_>, usize, &mut Vec<u32>),
}

impl<'t> ModeTerminals<'t> {
    pub const fn new(bits: &'t [u8]) -> Self {
        Self { bits, narrow }
    }
}

/// Keeps the terminals that the mode has. If it has none of them, the modes do not fit the rules, and
/// the whole list is the better clue.
fn narrow(tables: &LexTables<'_>, mode: usize, terminals: &mut Vec<u32>) {
    if terminals.iter().any(|&terminal| tables.can_lex(mode, terminal)) {
        terminals.retain(|&terminal| tables.can_lex(mode, terminal));
    }
}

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
