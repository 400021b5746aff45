//! The fast driver for a table that is small enough to be kept uncompressed as well.

use super::LrTables;
use crate::drive::{Semantics, Stop};
use crate::language::Language;
use crate::lex::Lexemes;
use crate::stack::{Buffer, Stack};

const SHIFT: u16 = 1;
const REDUCE: u16 = 2;
const ACCEPT: u16 = 4;

/// A row has a cell for each terminal, one for a lexical error, and one for each rule.
#[derive(Clone, Copy, Debug)]
pub struct DenseTable<'t> {
    /// Flags; then, with `REDUCE`, the states to pop, the production and its rule's column, or else
    /// 0, 0 and where the row to go to starts. Empty if there is no such table.
    pub cells: &'t [[u16; 4]],
    pub width: usize,
    /// The state of each row.
    pub states: &'t [u16],
}

impl LrTables<'_> {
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
        let first = [0, 0, 0, (start * width) as u16];
        let (mut cell, mut is_new) = (&first, true);
        let mut lexeme = lexemes.next_lexeme();
        // Each turn starts with the cell of a shift or a goto, and ends with the next shift.
        loop {
            loop {
                if cell[0] & REDUCE == 0 {
                    stack.push(cell[3]);
                    if core::mem::take(&mut is_new) {
                        lexeme.terminal = language.soften(lexeme.terminal, |terminal| {
                            let rows = stack.as_slice().iter().rev();
                            self.is_viable(
                                terminal,
                                rows.map(|&row| states[usize::from(row) / width].into()),
                            )
                        });
                    }
                    cell = &cells[usize::from(cell[3]) + lexeme.terminal as usize];
                    if cell[0] != REDUCE {
                        break;
                    }
                    if stack.as_slice().len() > language.nesting && cell[1] == 0 {
                        return Err(Stop::TooDeep);
                    }
                }
                let &[_, pops, production, column] = cell;
                cell = &cells[usize::from(stack.expose(pops.into())) + usize::from(column)];
                semantics.reduce(production.into(), lexeme.start)?;
            }
            if cell[0] & SHIFT == 0 {
                return if cell[0] == ACCEPT { Ok(()) } else { Err(Stop::Syntax) };
            }
            if stack.as_slice().len() > language.nesting {
                return Err(Stop::TooDeep);
            }
            semantics.shift(lexeme);
            (lexeme, is_new) = (lexemes.next_lexeme(), true);
        }
    }
}
