//! What a parser that forks needs beside ACTION and GOTO.

use crate::grammar::Symbol;
use crate::limits::Limit;
use crate::lr::Table;

/// The runtime's `GlrTables` is a borrowed view of these, and describes each.
#[derive(Clone, Debug)]
pub struct GlrArrays {
    pub ranks: Vec<u16>,
    pub state_symbols: Vec<u32>,
    pub budget: u32,
}

impl GlrArrays {
    pub fn new(table: &Table) -> Self {
        let grammar = table.grammar();
        let number = |state| match table.accessing_symbol(state) {
            Some(Symbol::Rule(rule)) => grammar.terminals().len() + rule.index(),
            Some(Symbol::Terminal(terminal)) => terminal.index(),
            None => 0,
        };
        let mut ranks: Vec<_> =
            grammar.productions().map(|id| grammar.production(id).rank.unwrap_or(0)).collect();
        if ranks.iter().all(|&rank| rank == 0) {
            ranks.clear();
        }
        Self {
            ranks,
            state_symbols: table.states().map(|state| number(state) as u32).collect(),
            budget: grammar.limits().get(Limit::ForkSteps) as u32,
        }
    }
}
