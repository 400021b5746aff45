//! Drives a tree's builder with the shifts and reductions of a table driver.

use alloc::vec::Vec;
use core::convert::Infallible;

use parsekit_formats::symbols::Shape;
use parsekit_formats::syntax::{Slot, SyntaxTables};

use super::TreeBuilder;
use crate::drive::{Failure, Semantics};
use crate::language::Language;
use crate::lex::Lexeme;

/// A builder with the marks of the symbols on the parser's stack.
pub struct TreeSemantics<'t> {
    shapes: &'t [Shape],
    pub(super) syntax: Option<&'t SyntaxTables>,
    pub(crate) builder: TreeBuilder,
    pub(crate) marks: Vec<u32>,
    /// With `%syntax`, the value of each of those symbols.
    pub(super) values: Vec<Slot>,
}

impl<'t> TreeSemantics<'t> {
    #[inline]
    pub fn new(language: &Language<'t>, builder: TreeBuilder) -> Self {
        let (shapes, syntax) = (language.shapes, language.symbols.syntax.as_deref());
        Self { shapes, syntax, builder, marks: Vec::new(), values: Vec::new() }
    }

    #[inline]
    pub fn into_builder(self) -> TreeBuilder {
        self.builder
    }

    /// Puts a symbol on the stack that has one node of its own, the last one built.
    #[inline(always)]
    pub(super) fn push_symbol(&mut self, first: u32, has_syntax: bool) {
        self.marks.push(first);
        if has_syntax {
            self.values.push(Slot::of_index(self.builder.mark() - 1));
        }
    }

    #[inline(always)]
    fn push_token(&mut self, lexeme: Lexeme, has_syntax: bool) {
        let first = self.builder.token(lexeme.terminal, lexeme.start, lexeme.end);
        self.push_symbol(first, has_syntax);
    }

    #[inline(always)]
    fn push_rule(&mut self, production: u32, has_syntax: bool) {
        let shape = self.shapes[production as usize];
        if shape.length == 0 {
            self.marks.push(self.builder.mark());
        } else {
            self.marks.truncate(self.marks.len() + 1 - shape.length as usize);
        }
        if has_syntax {
            // Most reductions of a precedence ladder end here.
            if let Some(tables) = self.syntax.filter(|_| !shape.is_idle()) {
                let top = self.marks.len() - 1;
                let values = (&mut self.values, top);
                self.builder.run_program(tables, production, self.marks[top], values);
            }
        } else if let Some(&first) = self.marks.last().filter(|_| shape.node_rule().is_some()) {
            self.builder.rule(production, first);
        }
    }
}

impl Semantics for TreeSemantics<'_> {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) {
        self.push_token(lexeme, self.syntax.is_some());
    }

    #[inline]
    fn reduce(&mut self, production: u32, _: usize) -> Result<(), Failure<Infallible>> {
        self.push_rule(production, self.syntax.is_some());
        Ok(())
    }
}

/// The same for a fast driver, which knows at compile time whether its grammar has `%syntax`.
pub(crate) struct FastSemantics<'t, const HAS_SYNTAX: bool>(pub TreeSemantics<'t>);

impl<const HAS_SYNTAX: bool> Semantics for FastSemantics<'_, HAS_SYNTAX> {
    type Error = Infallible;

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme) {
        self.0.push_token(lexeme, HAS_SYNTAX);
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32, _: usize) -> Result<(), Failure<Infallible>> {
        self.0.push_rule(production, HAS_SYNTAX);
        Ok(())
    }
}
