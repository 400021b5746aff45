//! The fast driver for a table that is small enough to be kept uncompressed as well.

use parsekit_formats::dense::DenseCell;

use super::{Forks, LrTables};
use crate::drive::{Semantics, Stop};
use crate::language::Language;
use crate::lex::{Lexemes, QuickLexer, Scan};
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
    pub(super) fn run_dense<C: Scan, S: Semantics, F: Forks>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexemes: &mut QuickLexer<'_, '_, C>,
        semantics: &mut S,
        forks: &mut F,
    ) -> Result<(), Stop<S::Error>> {
        let DenseTable { cells, width, states } = self.dense;
        let mut buffer = Buffer::new();
        let mut stack = Stack::new(&mut buffer);
        let state_of = move |row: u16| u32::from(states[usize::from(row) / width]);
        let first = DenseCell::goto(start * width);
        let (mut cell, mut is_new_token) = (&first, true);
        let mut lexeme = lexemes.next_lexeme(|_| true);
        // Each turn starts with the cell of a shift or a goto, and ends with the next shift.
        loop {
            loop {
                if !cell.reduces() {
                    stack.push(cell.offset);
                    if F::MAY_FORK && core::mem::take(&mut is_new_token) {
                        let states = stack.top_down().map(state_of);
                        let terminal = forks.terminal(language, lexemes.lexer(), lexeme, states);
                        lexeme.terminal = terminal.ok_or(Stop::Syntax)?;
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
            // A fork leaves the loop as an error does, so that other cells need no test for it.
            if F::MAY_FORK && !cell.shifts() && cell.forks() {
                let choice = forks.choice(lexemes.lexer(), lexeme, stack.top_down().map(state_of));
                cell = &cells[usize::from(cell.offset) + choice.ok_or(Stop::Syntax)? as usize];
                if cell.only_reduces() {
                    if stack.as_slice().len() > language.nesting && cell.pops == 0 {
                        return Err(Stop::TooDeep);
                    }
                    continue;
                }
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
