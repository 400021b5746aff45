//! How a tree is stored.
//!
//! Nodes lie in one vector in post-order, the order in which a parser finishes them, and each knows
//! where its subtree begins. So building a node is one push, and nothing recurses. The storage
//! holds offsets and no text, so it can outlive a borrow of the input.

use alloc::vec::Vec;

use super::fields::Fields;
use super::links::{LazyLinks, Links, link};
use crate::language::SharedSymbols;

// The flags of `Record::kind`.
/// Marks a node that is not a token.
pub(super) const RULE: u32 = 1 << 31;
/// Marks a token that recovery inserted, or a rule's node that no production made.
pub(super) const MISSING: u32 = 1 << 30;
/// Marks a token that recovery passed over.
pub(super) const DELETED: u32 = 1 << 29;
/// Marks a node that is no symbol of the grammar.
pub(super) const EXTRA: u32 = 1 << 28;
/// One match of a `%skip` pattern.
pub(super) const SKIPPED: u32 = EXTRA;
/// Text that is no token.
pub(super) const INVALID: u32 = EXTRA | DELETED;
/// The node around what recovery gave up.
pub(super) const ERROR: u32 = EXTRA | RULE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record {
    /// Flags, and below them an id: a token's terminal, or a rule's production. A rule's node that
    /// is `MISSING` has the rule's id instead.
    pub kind: u32,
    /// The index of the subtree's first node; a leaf's own.
    pub first: u32,
    pub start: u32,
    pub end: u32,
}

impl Record {
    #[inline(always)]
    pub fn is_token(self) -> bool {
        self.kind & RULE == 0
    }

    #[inline]
    pub fn flags(self) -> u32 {
        self.kind & !(EXTRA - 1)
    }

    #[inline]
    pub fn id(self) -> u32 {
        self.kind & (EXTRA - 1)
    }
}

/// A tree without its text.
pub(super) struct Storage {
    /// Never empty; the root is last.
    pub records: Vec<Record>,
    pub fields: Fields,
    pub symbols: SharedSymbols,
    links: LazyLinks,
}

impl Storage {
    #[inline]
    pub fn new(records: Vec<Record>, fields: Fields, symbols: &SharedSymbols) -> Self {
        Self { records, fields, symbols: symbols.clone(), links: LazyLinks::default() }
    }

    #[inline]
    pub fn links(&self, index: u32) -> Links {
        self.links.get_or_init(|| link(&self.records).into())[index as usize]
    }
}

impl Clone for Storage {
    fn clone(&self) -> Self {
        Self::new(self.records.clone(), self.fields.clone(), &self.symbols)
    }
}
