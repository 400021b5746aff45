//! ACTION and GOTO, packed by row displacement (Tarjan and Yao, "Storing a Sparse Table", 1979).
//!
//! The sparse rows of ACTION, and the sparse columns of GOTO, lie over each other in one array of
//! [`Entry`]s. Each starts at its own *base*. A cell that has no entry holds a default.

use crate::words::words_struct;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Error,
    Accept,
    /// To this state.
    Shift(u32),
    /// By this production.
    Reduce(u32),
    /// Several actions are tried. They start at this index in a list of their own.
    Fork(u32),
}

impl Action {
    const SHIFT: u32 = 1;
    const REDUCE: u32 = 2;
    const TAG_BITS: u32 = 2;
    /// Without a tag, 0 is an error, 1 accepts, and the forks follow.
    const FIRST_FORK: u32 = 2;

    pub fn encode(self) -> u32 {
        match self {
            Self::Error => 0,
            Self::Accept => 1 << Self::TAG_BITS,
            Self::Shift(state) => state << Self::TAG_BITS | Self::SHIFT,
            Self::Reduce(production) => production << Self::TAG_BITS | Self::REDUCE,
            Self::Fork(index) => (index + Self::FIRST_FORK) << Self::TAG_BITS,
        }
    }

    /// The commonest actions are tested first.
    #[inline(always)]
    pub fn decode(code: u32) -> Self {
        if code & Self::REDUCE != 0 {
            Self::Reduce(code >> Self::TAG_BITS)
        } else if code & Self::SHIFT != 0 {
            Self::Shift(code >> Self::TAG_BITS)
        } else {
            match code >> Self::TAG_BITS {
                0 => Self::Error,
                1 => Self::Accept,
                number => Self::Fork(number - Self::FIRST_FORK),
            }
        }
    }
}

words_struct! {
    /// One cell of ACTION or GOTO, at its base plus its terminal or state.
    Entry {
        /// The terminal, or the state with the top bit set. No two rows have the same base, so an
        /// entry whose check matches belongs to the row that was asked for.
        pub check: u32,
        /// An encoded [`Action`], or the state to go to.
        pub value: u32,
    }
}

impl Entry {
    /// A place that no row uses.
    pub const VACANT: Self = Self { check: u32::MAX, value: 0 };
    /// The bits of a check that give the entry's distance from its base.
    pub const OFFSET: u32 = u32::MAX >> 1;

    pub fn action(terminal: u32, action: Action) -> Self {
        Self { check: terminal, value: action.encode() }
    }

    #[inline(always)]
    pub fn goto(from: u32, to: u32) -> Self {
        Self { check: from | !Self::OFFSET, value: to }
    }
}

words_struct! {
    /// A state's row of ACTION.
    StateRow {
        pub base: u32,
        /// An encoded [`Action`].
        pub default: u32,
    }
}

impl StateRow {
    /// `entries` is padded, so that it has a place for every terminal and for a lexical error.
    #[inline(always)]
    pub fn action(self, entries: &[Entry], terminal: u32) -> Action {
        let Entry { check, value } = entries[self.base as usize + terminal as usize];
        Action::decode(if check == terminal { value } else { self.default })
    }
}

words_struct! {
    /// What a reduction needs of its production: the length, and its rule's column of GOTO.
    Reduction {
        pub length: u32,
        pub goto_base: u32,
        pub default_goto: u32,
    }
}

impl Reduction {
    /// The state after the reduction has left `exposed` on top of the stack.
    #[inline(always)]
    pub fn goto(self, entries: &[Entry], exposed: u32) -> u32 {
        match entries.get(self.goto_base as usize + exposed as usize) {
            Some(entry) if entry.check == Entry::goto(exposed, 0).check => entry.value,
            _ => self.default_goto,
        }
    }
}

/// In place of a rank: the production is one rule, and has the rank of that rule's reading.
pub const RANK_OF_CHILD: u32 = u32::MAX;
