//! Puts the text between a tree's tokens into the tree, by lexing the input again.

use alloc::vec;
use alloc::vec::Vec;

use super::Tree;
use super::record::{DELETED, INVALID, MISSING, Record, SKIPPED, Storage};
use super::recovery::deleted_kind;
use crate::language::Language;
use crate::lex::{Lexeme, Lexer};
use crate::source::Source;

impl<S: Source + ?Sized> Tree<'_, S> {
    /// `error_start` is the start of the comment or string that recovery found unterminated.
    /// `keeps_switches` tells whether the tokens in error nodes have switched modes.
    pub(crate) fn make_lossless(
        &mut self,
        language: &Language<'_>,
        error_start: Option<usize>,
        keeps_switches: bool,
    ) {
        let lexer = Lexer::new(&language.lexer, self.source.input()).with_error_at(error_start);
        let (records, places) = with_gaps(lexer, &self.storage.records, keeps_switches);
        let (mut fields, root) = (core::mem::take(&mut self.storage.fields), records.len() - 1);
        let place_of = |node: u32| places.get(node as usize).copied().unwrap_or(root as u32);
        fields.renumber(self.storage.records.len(), &place_of);
        self.storage = Storage::new(records, fields, language.symbols);
    }
}

/// The text between two tokens goes to the innermost rule that has both, so no span grows but the
/// root's. It also gives the new index of each node but the root.
fn with_gaps(lexer: Lexer<'_>, plain: &[Record], keeps_switches: bool) -> (Vec<Record>, Vec<u32>) {
    let (tables, input) = (lexer.tables, lexer.input);
    let Some((root, below)) = plain.split_last() else { return Default::default() };
    // To save memory, `places[i]` has two uses. Until the main loop reaches node `i`, it is the
    // outermost node whose subtree begins at `i`. Afterwards it is the new index of node `i`.
    let mut places = vec![0; below.len()];
    for (index, record) in below.iter().enumerate() {
        places[record.first as usize] = index as u32;
    }
    let mut filler = GapFiller {
        lexer,
        follows_tree: tables.depends_on_repairs(),
        // A byte-order mark counts as skipped text.
        piece: Lexeme::new(tables.skip(), 0, tables.text_start(input.bytes)),
        end: 0,
        records: Vec::with_capacity(plain.len() + plain.len() / 2),
    };
    let mut next_token = 0;
    for (index, &record) in below.iter().enumerate() {
        while next_token < index || below.get(next_token).is_some_and(|next| !next.is_token()) {
            next_token += 1;
        }
        // The gap before a token goes in front of the outermost node that begins with that token.
        if places[index] as usize >= next_token {
            filler.fill(below[next_token].start as usize);
        }
        places[index] = filler.records.len() as u32;
        if record.is_token() {
            if filler.follows_tree {
                filler.follow(record, keeps_switches);
            }
            filler.end = record.end as usize;
        }
        let end = filler.end as u32;
        let start = if record.start < record.end { record.start } else { end };
        filler.records.push(Record { first: places[record.first as usize], start, end, ..record });
    }
    filler.fill(input.bytes.len());
    filler.records.push(Record { first: 0, start: 0, end: filler.end as u32, ..*root });
    (filler.records, places)
}

struct GapFiller<'a> {
    lexer: Lexer<'a>,
    /// Whether the lexer must be led through the tree's own tokens, to be in the right mode.
    follows_tree: bool,
    /// The lexer's last match. A layout token may cut it in two.
    piece: Lexeme,
    /// The end of the last leaf.
    end: usize,
    records: Vec<Record>,
}

impl GapFiller<'_> {
    /// Lexes the next piece of the gap that ends at `to`.
    #[inline(always)]
    fn match_piece(&mut self, to: usize) {
        let modes = self.follows_tree.then(|| self.lexer.save_modes());
        self.piece = self.lexer.next_match::<true>(|_| false);
        // A token in a gap was deleted, so it has switched no mode.
        if let Some(modes) = modes.filter(|_| self.piece.terminal != self.lexer.tables.skip()) {
            self.lexer.restore_modes(modes);
            self.piece.end = self.piece.end.min(to);
            self.lexer.at = self.piece.end;
        }
    }

    /// Lets a token of the tree do to the lexer what it did while parsing.
    fn follow(&mut self, token: Record, keeps_switches: bool) {
        let (start, end) = (token.start as usize, token.end as usize);
        while self.lexer.at < start {
            self.match_piece(start);
        }
        if token.flags() == MISSING {
            return self.lexer.insert(token.id(), start);
        }
        if start == end || self.lexer.at > start {
            return;
        }
        let modes =
            (token.flags() & DELETED != 0 && !keeps_switches).then(|| self.lexer.save_modes());
        self.piece = self.lexer.next_match::<true>(|terminal| terminal == token.id());
        // A newline token is a part of a skip.
        if self.piece.terminal != self.lexer.tables.skip() {
            (self.piece.end, self.lexer.at) = (end, end);
            modes.into_iter().for_each(|modes| self.lexer.restore_modes(modes));
        }
    }

    /// Adds leaves for the text from the last leaf up to the offset `to`.
    fn fill(&mut self, to: usize) {
        let from = self.end;
        while self.end < to {
            while self.piece.end <= self.end {
                self.match_piece(to);
            }
            let is_skipped = self.piece.terminal == self.lexer.tables.skip();
            let kind = if is_skipped { SKIPPED } else { deleted_kind(self.piece) };
            let mut end = self.piece.end.min(to);
            // A pattern over bytes may end inside a character of a text.
            while self.lexer.input.text.is_some_and(|text| !text.is_char_boundary(end)) {
                end += 1;
            }
            let (first, start) = (self.records.len() as u32, self.end as u32);
            match self.records.last_mut() {
                Some(last) if self.end > from && (last.kind, kind) == (INVALID, INVALID) => {
                    last.end = end as u32;
                }
                _ => self.records.push(Record { kind, first, start, end: end as u32 }),
            }
            self.end = end;
        }
    }
}
