//! A small LR table, uncompressed, so that each move takes one load.
//!
//! A row has a cell for each terminal, one for a lexical error, and one for each rule. A state that
//! only reduces has no row: the shift or the goto that leads to it reduces at once. The cells
//! of the actions that forks try come after the rows.

use crate::words::words_struct;

const SHIFT: u16 = 1;
const REDUCE: u16 = 2;
const ACCEPT: u16 = 4;
const FORK: u16 = 8;

words_struct! {
    /// The default cell is an error.
    DenseCell {
        flags: u16,
        /// The states that a reduction pops.
        pub pops: u16,
        pub production: u16,
        /// For a reduction, the column of its rule. For a fork, where the cells of its actions
        /// start. Otherwise, where the row to go to starts.
        pub offset: u16,
    }
}

impl DenseCell {
    pub const ACCEPT: Self = Self { flags: ACCEPT, ..Self::goto(0) };

    #[inline(always)]
    pub const fn goto(row_start: usize) -> Self {
        Self { flags: 0, pops: 0, production: 0, offset: row_start as u16 }
    }

    pub fn reduce(production: usize, pops: usize, rule_column: usize) -> Self {
        let (pops, production, offset) = (pops as u16, production as u16, rule_column as u16);
        Self { flags: REDUCE, pops, production, offset }
    }

    pub fn fork(first_cell: usize) -> Self {
        Self { flags: FORK, ..Self::goto(first_cell) }
    }

    /// The cell that shifts a token, and then makes this goto or reduction.
    pub fn after_shift(self) -> Self {
        Self { flags: self.flags | SHIFT, ..self }
    }

    #[inline(always)]
    pub fn shifts(&self) -> bool {
        self.flags & SHIFT != 0
    }

    #[inline(always)]
    pub fn reduces(&self) -> bool {
        self.flags & REDUCE != 0
    }

    #[inline(always)]
    pub fn only_reduces(&self) -> bool {
        self.flags == REDUCE
    }

    #[inline(always)]
    pub fn forks(&self) -> bool {
        self.flags == FORK
    }

    #[inline(always)]
    pub fn accepts(&self) -> bool {
        self.flags == ACCEPT
    }
}
