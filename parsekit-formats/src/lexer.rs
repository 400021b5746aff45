//! What the accepting states of the lexer's DFA stand for.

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
}

/// What a match does when it switches modes or calls a `%scan` function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    /// A terminal, or [`Outcomes::skip`].
    pub outcome: u32,
    pub switch: ModeSwitch,
    /// The index of the `%scan` function.
    pub scanner: Option<usize>,
}

/// The terminals of `%indent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LayoutTerminals {
    pub newline: u32,
    /// The indent and the dedent.
    pub blocks: Option<(u32, u32)>,
}
