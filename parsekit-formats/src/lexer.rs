//! What the accepting states of the lexer's DFA stand for.

use alloc::vec::Vec;

use crate::words::words_struct;

/// The numbering of *outcomes*, which are what a state accepts.
///
/// Outcome 0 accepts nothing. The terminals follow, by their ids; then the one for a lexical error,
/// the one for skipped text, and one for each [`Effect`].
#[derive(Clone, Copy, Debug)]
pub struct Outcomes {
    pub terminal_count: u32,
}

impl Outcomes {
    /// The terminal of a lexical error, for which no parser has an action.
    #[inline(always)]
    pub const fn invalid(self) -> u32 {
        self.terminal_count
    }

    #[inline(always)]
    pub const fn skip(self) -> u32 {
        self.terminal_count + 1
    }

    pub const fn of_effect(self, index: usize) -> u32 {
        self.skip() + 1 + index as u32
    }

    /// The index of the effect that an outcome has, if it has one.
    #[inline(always)]
    pub fn effect(self, outcome: u32) -> Option<usize> {
        outcome.checked_sub(self.of_effect(0)).map(|index| index as usize)
    }
}

/// What a match does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeSwitch {
    Stay,
    Push(usize),
    Pop,
    /// Replaces the current mode.
    Replace(usize),
}

impl ModeSwitch {
    /// Changes a stack of modes, which is never empty. The lexer keeps its own in a form that
    /// recovery can go back in.
    pub fn apply(self, modes: &mut Vec<usize>) {
        let top = modes.len() - 1;
        match self {
            Self::Stay => {}
            Self::Push(mode) => modes.push(mode),
            Self::Pop => modes.truncate(top.max(1)),
            Self::Replace(mode) => modes[top] = mode,
        }
    }
}

/// What a match does if it switches modes, calls a `%scan` function or has `%not_before`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    /// A terminal, or [`Outcomes::skip`].
    pub outcome: u32,
    pub switch: ModeSwitch,
    /// The index of the `%scan` function.
    pub scanner: Option<usize>,
    /// The DFA state from which the pattern of `%not_before` is matched.
    pub not_before: Option<u16>,
}

/// The terminals of `%indent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LayoutTerminals {
    pub newline: u32,
    /// The indent and the dedent.
    pub blocks: Option<(u32, u32)>,
}

/// What a terminal that recovery inserts does to the modes, if the current mode is `mode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InsertedSwitch {
    pub terminal: u32,
    pub mode: usize,
    pub switch: ModeSwitch,
}

words_struct! {
    /// A token or a skip that a state of the DFA accepts, whether or not it wins the tie there.
    Candidate {
        pub outcome: u16,
        /// One of the constants below.
        pub class: u16,
    }
}

impl Candidate {
    pub const PATTERN: u16 = 0;
    /// A word that is not `%soft`. No pattern may match just its text.
    pub const RESERVED_WORD: u16 = 1;
    pub const OTHER_LITERAL: u16 = 2;
}

words_struct! {
    /// What a lexer that chooses among [`Candidate`]s knows of an outcome. Each field is 0 or 1.
    OutcomeFacts {
        /// Whether a longest match with this outcome may have to give way to another match.
        pub is_doubtful: u16,
        /// Whether the terminal can be the first of the input, or follow a token of `%indent`.
        pub may_start_line: u16,
    }
}
