//! Displays a table as textbooks print it.

use std::fmt;

use super::{Action, StateId, Table};
use crate::grammar::TerminalId;

/// Displays the numbered productions, then a row for each state: `s4` shifts to state 4, `r2`
/// reduces by production 2, and a conflict lists its actions, the chosen one first.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = self.grammar();
        for production in grammar.productions() {
            writeln!(f, "({production}) {}", grammar.show(production))?;
        }
        let mut heading = vec!["state".to_owned(), "|".to_owned()];
        heading.extend(self.columns().map(|terminal| grammar.spell(terminal)));
        heading.push("|".to_owned());
        heading.extend(grammar.rules().map(|rule| grammar.spell(rule)));
        // The cells are made twice, so that a large table is never held as text.
        let mut widths: Vec<_> = heading.iter().map(|cell| cell.chars().count()).collect();
        for state in self.states() {
            for (width, cell) in widths.iter_mut().zip(self.cells(state)) {
                *width = cell.len().max(*width);
            }
        }
        writeln!(f)?;
        for cells in [heading].into_iter().chain(self.states().map(|state| self.cells(state))) {
            let mut line = String::new();
            for (cell, width) in cells.iter().zip(&widths) {
                line += cell;
                line.extend(std::iter::repeat_n(' ', width + 2 - cell.chars().count()));
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

impl Table {
    /// The terminals, with the end of input last.
    fn columns(&self) -> impl Iterator<Item = TerminalId> {
        self.grammar().terminals().skip(1).chain([TerminalId::END])
    }

    fn cells(&self, state: StateId) -> Vec<String> {
        let mut cells = vec![state.to_string(), "|".to_owned()];
        cells.extend(self.columns().map(|terminal| self.cell(state, terminal)));
        cells.push("|".to_owned());
        let gotos = self.grammar().rules().map(|rule| self.goto(state, rule));
        cells.extend(gotos.map(|goto| goto.map(|target| target.to_string()).unwrap_or_default()));
        cells
    }

    fn cell(&self, state: StateId, terminal: TerminalId) -> String {
        let action = self.action(state, terminal);
        let mut cell = match action {
            Some(Action::Shift(target)) => format!("s{target}"),
            Some(Action::Reduce(production)) => format!("r{production}"),
            Some(Action::Accept) => "acc".to_owned(),
            None => String::new(),
        };
        let conflicts = self.conflicts();
        let found = conflicts.binary_search_by_key(&(state, terminal), |c| (c.state, c.terminal));
        for &production in found.map_or(&[][..], |index| &conflicts[index].reductions) {
            if action != Some(Action::Reduce(production)) {
                cell += &format!("{}/r{production}", if cell.is_empty() { "err" } else { "" });
            }
        }
        cell
    }
}
