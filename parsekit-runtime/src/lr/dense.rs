//! The fast driver for a table that is small enough to be kept uncompressed as well.

use parsekit_formats::dense::DenseCell;

use super::LrTables;
use crate::drive::{Semantics, Stop};
use crate::language::Language;
use crate::lex::Lexemes;
use crate::stack::{Buffer, Stack};

/// An LR table in the [dense format](parsekit_formats::dense).
#[derive(Clone, Copy, Debug)]
pub struct DenseTable<'t> {
    /// Empty if there is no such table.
    pub cells: &'t [DenseCell],
    pub width: usize,
    /// The state of each row.
    pub states: &'t [u16],
}

impl LrTables<'_> {
    /// This is [`read`](super::LrTable::read) in a loop, written out for speed: the stack holds
    /// where each state's row starts, and a cell may shift and reduce at once.
    #[inline(always)]
    pub(super) fn run_dense<S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexemes: &mut impl Lexemes,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        let DenseTable { cells, width, states } = self.dense;
        let mut buffer = Buffer::new();
        let mut stack = Stack::new(&mut buffer);
        let first = DenseCell::goto(start * width);
        let (mut cell, mut is_new_token) = (&first, true);
        let mut lexeme = lexemes.next_lexeme(|_| true);
        // Each turn starts with the cell of a shift or a goto, and ends with the next shift.
        loop {
            loop {
                if !cell.reduces() {
                    stack.push(cell.offset);
                    if core::mem::take(&mut is_new_token) {
                        lexeme.terminal = language.soften(lexeme.terminal, |terminal| {
                            let rows = stack.top_down();
                            self.is_viable(
                                terminal,
                                rows.map(|row| states[usize::from(row) / width].into()),
                            )
                        });
                    }
                    cell = &cells[usize::from(cell.offset) + lexeme.terminal as usize];
                    if !cell.only_reduces() {
                        break;
                    }
                    if stack.as_slice().len() > language.nesting && cell.pops == 0 {
                        return Err(Stop::TooDeep);
                    }
                }
                let &DenseCell { pops, production, offset: column, .. } = cell;
                cell = &cells[usize::from(stack.expose(pops.into())) + usize::from(column)];
                semantics.reduce(production.into(), lexeme.start)?;
            }
            if !cell.shifts() {
                return if cell.accepts() { Ok(()) } else { Err(Stop::Syntax) };
            }
            if stack.as_slice().len() > language.nesting {
                return Err(Stop::TooDeep);
            }
            semantics.shift(lexeme);
            (lexeme, is_new_token) = (lexemes.next_lexeme(|_| true), true);
        }
    }
}
