//! The nodes that recovery adds to a tree.

use super::{DELETED, ERROR, INVALID, MISSING, RULE, Record, Tree, TreeBuilder, TreeSemantics};
use crate::language::Language;
use crate::lex::{Fault, Lexeme};
use crate::source::Source;

pub(super) fn deleted(lexeme: Lexeme) -> u32 {
    if lexeme.fault == Fault::None { DELETED | lexeme.terminal } else { INVALID }
}

impl TreeSemantics<'_> {
    /// Shifts a token that the input lacks.
    pub(crate) fn shift_missing(&mut self, terminal: u32, offset: usize) {
        self.marks.push(self.builder.token(MISSING | terminal, offset, offset));
    }

    /// Makes an error node of the top symbols and some tokens. If it `is_symbol` it takes their
    /// place on the stack; if not, it joins the node that is made around it.
    pub(crate) fn give_up(&mut self, symbols: usize, tokens: &[Lexeme], is_symbol: bool) {
        let kept = self.marks.len() - symbols;
        let first = self.marks.get(kept).copied().unwrap_or(self.builder.mark());
        self.marks.truncate(kept);
        for &token in tokens.iter().filter(|token| token.start < token.end) {
            self.builder.token(deleted(token), token.start, token.end);
        }
        if is_symbol || first < self.builder.mark() {
            self.builder.rule(ERROR, first);
        }
        self.marks.extend(is_symbol.then_some(first));
    }
}

impl TreeBuilder {
    /// Makes `root` the root, over the error nodes before and after its own node, if it has one.
    pub(crate) fn enclose(&mut self, root: u32) {
        let mut after = self.records.len();
        while after > 0 && self.records[after - 1].kind == ERROR {
            after = self.records[after - 1].first as usize;
        }
        if after > 0 {
            self.records.remove(after - 1);
            self.records[after - 1..].iter_mut().for_each(|record| record.first -= 1);
        }
        self.rule(root, 0);
    }
}

impl<'input, S: Source + ?Sized> Tree<'input, S> {
    /// A root with no children, for an input that is too long for a tree.
    pub(crate) fn bare(language: &Language<'_>, source: &'input S, root: u32) -> Self {
        let records = alloc::vec![Record { kind: RULE | root, first: 0, start: 0, end: 0 }];
        let (names, terminal_count) = (language.names.clone(), language.lexer.terminal_count);
        Self { source, records, names, terminal_count, links: Default::default() }
    }
}
