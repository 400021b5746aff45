//! ACTION and GOTO as textbooks print them.

use std::fmt;

use super::{Action, StateId, Table};
use crate::grammar::{ProductionId, TerminalId};
use crate::grid::{Grid, terminal_row};

/// Displays the productions, numbered from 1, and then a row for each state: `s4` shifts to state
/// 4, and `r2` reduces by the second production, whose [`index`](ProductionId::index)
/// is 1. A conflict lists its actions, the chosen one first.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in self.production_grid().rows().skip(1) {
            writeln!(f, "({}) {}", row[0], row[1])?;
        }
        write!(f, "\n{}", self.grid())
    }
}

#[doc(hidden)]
impl Table {
    /// The productions, each after the number by which [`grid`](Self::grid) reduces by it.
    pub fn production_grid(&self) -> Grid<'_> {
        Grid::new(["r", "production"], self.grammar().productions().len(), move |index| {
            vec![(index + 1).to_string(), self.grammar().show(ProductionId::new(index))]
        })
    }

    /// ACTION and GOTO side by side.
    pub fn grid(&self) -> Grid<'_> {
        let grammar = self.grammar();
        let mut heading = terminal_row(grammar, "state", |terminal| grammar.spell(terminal));
        let dividers = [1, heading.len()];
        heading.extend(grammar.rules().map(|rule| grammar.spell(rule)));
        let row = move |index| {
            let state = StateId::new(index);
            let actions = |terminal| self.cell_entries(state, terminal).join("/");
            let goto = |rule| self.goto(state, rule).map(|target| target.to_string());
            let mut row = terminal_row(grammar, state, actions);
            row.extend(grammar.rules().map(|rule| goto(rule).unwrap_or_default()));
            row
        };
        Grid::new(heading, self.states().len(), row).divided_at(dividers)
    }

    /// The actions in one cell, such as `s4` and `r2`. The chosen one comes first; it is `err` if
    /// `%nonassoc` left no action in a conflict.
    pub fn cell_entries(&self, state: StateId, terminal: TerminalId) -> Vec<String> {
        let conflicts = self.conflicts();
        let found = conflicts.binary_search_by_key(&(state, terminal), |c| (c.state, c.terminal));
        let reductions = found.map_or(&[][..], |index| &conflicts[index].reductions);
        let chosen = self.action(state, terminal);
        if chosen.is_none() && reductions.is_empty() {
            return Vec::new();
        }
        let reductions = reductions.iter().map(|&production| Some(Action::Reduce(production)));
        let spell = |action| match action {
            Some(Action::Shift(target)) => format!("s{target}"),
            Some(Action::Reduce(production)) => format!("r{}", production.index() + 1),
            Some(Action::Accept) => "acc".to_owned(),
            None => "err".to_owned(),
        };
        [chosen].into_iter().chain(reductions.filter(|&other| other != chosen)).map(spell).collect()
    }
}
