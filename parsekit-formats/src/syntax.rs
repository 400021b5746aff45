//! The fields of a `%syntax` grammar's nodes, and what each reduction does to fill them.

use alloc::borrow::Cow;

use crate::words::words_struct;

words_struct! {
    /// The value of a field: a node, nothing, a list or a tuple.
    ///
    /// The items of a list or a tuple lie in *cells* of two slots: the item, and the next cell. The
    /// value names the last cell, whose next is the first. So adding an item takes constant time.
    ///
    /// In a [`Program`] a slot is an *operand*: in place of a node it has a position among the
    /// production's symbols, which the results of the program's [`Append`]s follow.
    Slot {
        bits: u32,
    }
}

const LIST: u32 = 0b10 << 30;
const TUPLE: u32 = 0b11 << 30;
const NO_CELL: u32 = !TUPLE;

impl Slot {
    /// A tree with fields has fewer nodes than this, and fewer slots.
    pub const LIMIT: usize = NO_CELL as usize;
    pub const EMPTY_LIST: Self = Self { bits: LIST | NO_CELL };
    /// No value. It is also the tuple that has no items yet.
    pub const ABSENT: Self = Self { bits: TUPLE | NO_CELL };

    /// A node; or, as an operand, a position.
    #[inline(always)]
    pub fn of_index(index: u32) -> Self {
        Self { bits: index }
    }

    #[inline(always)]
    pub fn index(self) -> Option<u32> {
        if self.bits < LIST { Some(self.bits) } else { None }
    }

    #[inline(always)]
    pub fn is_list(self) -> bool {
        self.bits & TUPLE == LIST
    }

    /// Where the last cell of a list or a tuple starts.
    #[inline(always)]
    pub fn cell(self) -> Option<usize> {
        let cell = self.bits & NO_CELL;
        if self.bits >= LIST && cell != NO_CELL { Some(cell as usize) } else { None }
    }

    /// This list or tuple, with another last cell.
    #[inline(always)]
    pub fn with_cell(self, cell: usize) -> Self {
        Self { bits: (self.bits & TUPLE) | LIST | cell as u32 }
    }
}

words_struct! {
    /// Adds an item to a list or a tuple. Both are operands.
    Append {
        pub list: Slot,
        pub item: Slot,
    }
}

words_struct! {
    /// A range of one of the arrays of [`SyntaxTables`].
    Run {
        pub start: u32,
        pub end: u32,
    }
}

impl Run {
    #[inline(always)]
    pub fn range(self) -> core::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

words_struct! {
    /// What a reduction does: first its appends, and then it gives a value.
    Program {
        /// The view of the node that it makes, or [`NO_VIEW`].
        pub view: u32,
        pub appends: Run,
        /// The fields of that node. If it makes no node, the one operand is the value.
        pub operands: Run,
    }
}

pub const NO_VIEW: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub struct SyntaxTables {
    /// By production.
    pub programs: Cow<'static, [Program]>,
    pub appends: Cow<'static, [Append]>,
    pub operands: Cow<'static, [Slot]>,
    /// For each view, its label and then the names of its fields, each ended by [`NAME_END`].
    pub names: Cow<'static, str>,
    /// By view: its part of `names`.
    pub views: Cow<'static, [Run]>,
}

/// The name of a rule with arguments can hold any other character, but has this one escaped.
pub const NAME_END: char = '\n';

impl SyntaxTables {
    /// A view's label, and then the names of its fields.
    pub fn names_of(&self, view: u32) -> impl Iterator<Item = &str> {
        self.names[self.views[view as usize].range()].split_terminator(NAME_END)
    }

    /// Whether the reduction only passes on the value of its first symbol.
    pub fn passes_first(&self, production: usize) -> bool {
        let Program { view, operands, .. } = self.programs[production];
        view == NO_VIEW && self.operands[operands.range()] == [Slot::of_index(0)]
    }
}
