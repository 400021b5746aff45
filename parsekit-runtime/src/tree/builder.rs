//! Builds a tree from shifts and reductions.

use alloc::vec::Vec;

use parsekit_formats::syntax::Slot;

use super::Tree;
use super::fields::Fields;
use super::record::{RULE, Record, Storage};
use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::source::{Input, Source};

/// The nodes so far. A symbol's *mark* is the index that its first node has, or would have.
pub struct TreeBuilder {
    pub(super) records: Vec<Record>,
    pub(super) fields: Fields,
    /// The end of the last token.
    pub(super) end: u32,
}

fn too_long() -> ParseError {
    ParseError::new(
        ErrorKind::TooLong,
        None,
        0..0,
        "a tree holds less than 4 GiB of input, in fewer than 2^32 nodes; 2^30 with `%syntax`"
            .into(),
    )
}

impl TreeBuilder {
    #[inline]
    pub fn new(input: Input<'_>) -> Result<Self, ParseError> {
        if u32::try_from(input.bytes.len()).is_err() {
            return Err(too_long());
        }
        // A modest guess: it saves the first several doublings, and is bounded for huge inputs.
        let records = Vec::with_capacity((8 + input.bytes.len() / 8).min(1 << 20));
        Ok(Self { records, fields: Fields::default(), end: 0 })
    }

    /// The mark of whatever comes next.
    #[inline(always)]
    pub fn mark(&self) -> u32 {
        self.records.len() as u32
    }

    /// Returns the token's mark.
    #[inline(always)]
    pub fn token(&mut self, terminal: u32, start: usize, end: usize) -> u32 {
        let first = self.mark();
        self.end = end as u32;
        self.records.push(Record { kind: terminal, first, start: start as u32, end: self.end });
        first
    }

    /// Makes the node of a production from everything since the mark `first`. For the nodes that
    /// recovery adds, `production` also holds the flags of a record.
    #[inline(always)]
    pub fn rule(&mut self, production: u32, first: u32) {
        let start = match self.records.get(first as usize) {
            Some(leaf) if leaf.is_token() => leaf.start,
            _ => self.start_after_empty_rules(first),
        };
        self.records.push(Record { kind: RULE | production, first, start, end: self.end });
    }

    fn start_after_empty_rules(&self, first: u32) -> u32 {
        let first_token = self.records.iter().skip(first as usize).find(|record| record.is_token());
        first_token.map_or(self.end, |token| token.start)
    }

    #[inline]
    pub fn finish<'input, S: Source + ?Sized>(
        self,
        language: &Language<'_>,
        source: &'input S,
    ) -> Result<Tree<'input, S>, ParseError> {
        let most = if self.fields.bases.is_empty() { u32::MAX as usize } else { Slot::LIMIT };
        if self.records.len().max(self.fields.slots.len()) >= most {
            return Err(too_long());
        }
        Ok(Tree { source, storage: Storage::new(self.records, self.fields, language.symbols) })
    }
}
