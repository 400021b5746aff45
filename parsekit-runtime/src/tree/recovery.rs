//! The nodes that recovery adds to a tree.

use super::fields::Fields;
use super::record::{DELETED, ERROR, INVALID, MISSING, RULE, Record, Storage};
use super::{Tree, TreeBuilder, TreeSemantics};
use crate::language::Language;
use crate::lex::{Fault, Lexeme};
use crate::source::Source;

/// The kind of the node for a token that is passed over.
pub(super) fn deleted_kind(lexeme: Lexeme) -> u32 {
    if lexeme.fault == Fault::None { DELETED | lexeme.terminal } else { INVALID }
}

impl TreeSemantics<'_> {
    /// Shifts a token that the input lacks.
    pub(crate) fn shift_missing(&mut self, terminal: u32, offset: usize) {
        let first = self.builder.token(MISSING | terminal, offset, offset);
        self.push_symbol(first, self.syntax.is_some());
    }

    /// Makes an error node of the top `symbols` of the stack and the skipped `tokens`. With
    /// `is_symbol` the node goes on the stack, as `$error` does. Otherwise it becomes an extra child
    /// of the next rule that is reduced over this place.
    pub(crate) fn give_up(&mut self, symbols: usize, tokens: &[Lexeme], is_symbol: bool) {
        let kept = self.marks.len() - symbols;
        let first = self.marks.get(kept).copied().unwrap_or(self.builder.mark());
        self.marks.truncate(kept);
        self.values.truncate(kept);
        for &token in tokens.iter().filter(|token| token.start < token.end) {
            self.builder.token(deleted_kind(token), token.start, token.end);
        }
        if is_symbol || first < self.builder.mark() {
            self.builder.rule(ERROR, first);
        }
        if is_symbol {
            self.push_symbol(first, self.syntax.is_some());
        }
    }
}

impl TreeBuilder {
    /// Makes the start rule `root` the root. Its node, if it has one, grows to take in the error
    /// nodes before and after it.
    pub(crate) fn make_root(&mut self, root: u32) {
        let mut after = self.records.len();
        while after > 0 && self.records[after - 1].kind == ERROR {
            after = self.records[after - 1].first as usize;
        }
        let mut kind = MISSING | root;
        if after > 0 {
            kind = self.records.remove(after - 1).kind;
            self.records[after - 1..].iter_mut().for_each(|record| record.first -= 1);
            let (old, new) = (after as u32 - 1, self.mark());
            if old < new {
                let place_of = |node| if node == old { new } else { node - u32::from(node > old) };
                self.fields.renumber(new as usize + 1, &place_of);
            }
        }
        self.rule(kind, 0);
    }
}

impl<'input, S: Source + ?Sized> Tree<'input, S> {
    /// A root with no children, for an input that is too long for a tree.
    pub(crate) fn empty(language: &Language<'_>, source: &'input S, root: u32) -> Self {
        let root = Record { kind: RULE | MISSING | root, first: 0, start: 0, end: 0 };
        Self {
            source,
            storage: Storage::new(alloc::vec![root], Fields::default(), language.symbols),
        }
    }
}
