//! Displays a table as textbooks print it.

use std::fmt;

use super::Table;
use crate::grammar::{RuleId, TerminalId};

/// Displays a row for each rule and a column for each terminal. A cell has its production, or
/// `synch`; a conflict has its productions between slashes, the chosen one first.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = self.grammar();
        let columns = || grammar.terminals().skip(1).chain([TerminalId::END]);
        // The cells are made twice, so that a large table is never held as text.
        let row = |rule: Option<RuleId>| {
            let cells = columns().map(move |terminal| match rule {
                Some(rule) => self.cell_text(rule, terminal),
                None => grammar.spell(terminal),
            });
            [rule.map(|rule| grammar.spell(rule)).unwrap_or_default()].into_iter().chain(cells)
        };
        let rows = || [None].into_iter().chain(grammar.rules().map(Some)).map(row);
        let mut widths = vec![0; grammar.terminals().len() + 1];
        for (index, cell) in rows().flat_map(Iterator::enumerate) {
            widths[index] = cell.chars().count().max(widths[index]);
        }
        rows().try_for_each(|cells| {
            let pad = |(cell, width): (String, &usize)| {
                let padding = " ".repeat(width - cell.chars().count());
                cell + &padding
            };
            writeln!(
                f,
                "{}",
                cells.zip(&widths).map(pad).collect::<Vec<_>>().join(" | ").trim_end()
            )
        })
    }
}

impl Table {
    fn cell_text(&self, rule: RuleId, terminal: TerminalId) -> String {
        let (grammar, conflicts) = (self.grammar(), self.conflicts());
        match conflicts.binary_search_by_key(&(rule, terminal), |c| (c.rule, c.terminal)) {
            Ok(index) => {
                let rivals = conflicts[index].productions.iter().map(|&id| grammar.show(id));
                rivals.collect::<Vec<_>>().join(" / ")
            }
            Err(_) if self.is_synch(rule, terminal) => "synch".to_owned(),
            Err(_) => self.cell(rule, terminal).map(|id| grammar.show(id)).unwrap_or_default(),
        }
    }
}
