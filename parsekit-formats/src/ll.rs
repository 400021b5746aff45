//! The LL(1) table, and the bodies that it predicts.

use crate::words::words_struct;

/// An entry of a predictive parser's stack, and a part of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Read this terminal, and report it.
    Match(u32),
    /// Predict an alternative of this rule.
    Expand(u32),
    /// Report that this written production is complete.
    Reduce(u32),
    /// Read this separator, but hold it until the next token shows whether it trails its list.
    Hold(u32),
    /// Report the separator that was held.
    Release,
}

impl Goal {
    const TAG_BITS: u32 = 3;

    #[inline(always)]
    pub fn encode(self) -> u32 {
        let (tag, id) = match self {
            Self::Match(terminal) => (0, terminal),
            Self::Expand(rule) => (1, rule),
            Self::Reduce(production) => (2, production),
            Self::Hold(terminal) => (3, terminal),
            Self::Release => (4, 0),
        };
        id << Self::TAG_BITS | tag
    }

    #[inline(always)]
    pub fn decode(code: u32) -> Self {
        let id = code >> Self::TAG_BITS;
        match code & ((1 << Self::TAG_BITS) - 1) {
            0 => Self::Match(id),
            1 => Self::Expand(id),
            2 => Self::Reduce(id),
            3 => Self::Hold(id),
            _ => Self::Release,
        }
    }
}

words_struct! {
    /// Where a production's encoded goals lie in one array, from its last goal to its first.
    Body {
        pub start: u32,
        pub end: u32,
    }
}

words_struct! {
    /// A cell `M[rule, terminal]`. The default cell is empty.
    LlCell {
        /// The production plus one, or 0 for none. The two lowest bits are `EXACT` and `SYNCH`.
        code: u32,
    }
}

impl LlCell {
    const EXACT: u32 = 1;
    const SYNCH: u32 = 2;
    const FLAG_BITS: u32 = 2;

    /// A cell that is empty in the textbook's table, where the fast driver predicts the row's
    /// default and finds the error a little later.
    pub fn by_default(production: usize) -> Self {
        Self { code: (production as u32 + 1) << Self::FLAG_BITS }
    }

    /// A prediction of the textbook's table.
    pub fn exact(production: usize) -> Self {
        Self { code: Self::by_default(production).code | Self::EXACT }
    }

    /// This empty cell, for a terminal that can follow the rule.
    pub fn synch(self) -> Self {
        Self { code: self.code | Self::SYNCH }
    }

    /// The predicted production. It is `usize::MAX` if there is none, so that the bounds check of
    /// the next look-up also finds an empty cell.
    #[inline(always)]
    pub fn production(self) -> usize {
        ((self.code >> Self::FLAG_BITS) as usize).wrapping_sub(1)
    }

    #[inline(always)]
    pub fn is_exact(self) -> bool {
        self.code & Self::EXACT != 0
    }

    pub fn is_synch(self) -> bool {
        self.code & Self::SYNCH != 0
    }
}
