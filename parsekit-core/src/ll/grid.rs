//! The LL(1) table as textbooks print it.

use std::fmt;

use super::Table;
use crate::grammar::{RuleId, TerminalId};
use crate::grid::{Grid, terminal_row};

/// Displays a row for each rule and a column for each terminal. A cell has its production, or
/// `synch`; a conflict has its productions between slashes, the chosen one first.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.grid("", " / ").fmt(f)
    }
}

#[doc(hidden)]
impl Table {
    /// `corner` heads the column of rules, and `separator` stands between conflicting productions.
    pub fn grid(&self, corner: &str, separator: &'static str) -> Grid<'_> {
        let grammar = self.grammar();
        let heading = terminal_row(grammar, corner, |terminal| grammar.spell(terminal));
        let row = move |index| {
            let rule = RuleId::new(index);
            let cell = |terminal| match self.is_synch(rule, terminal) {
                true => "synch".to_owned(),
                false => self.cell_entries(rule, terminal).join(separator),
            };
            terminal_row(grammar, grammar.spell(rule), cell)
        };
        Grid::new(heading, grammar.rules().len(), row).divided_at(1..=grammar.terminals().len())
    }

    /// The productions in one cell, the chosen one first.
    pub fn cell_entries(&self, rule: RuleId, terminal: TerminalId) -> Vec<String> {
        let (conflicts, show) = (self.conflicts(), |id| self.grammar().show(id));
        match conflicts.binary_search_by_key(&(rule, terminal), |c| (c.rule, c.terminal)) {
            Ok(index) => conflicts[index].productions.iter().copied().map(show).collect(),
            Err(_) => self.cell(rule, terminal).map(show).into_iter().collect(),
        }
    }
}
