//! What a parser that forks needs beside ACTION and GOTO.

use parsekit_formats::lr::RANK_OF_CHILD;

use crate::grammar::rust::Origin;
use crate::grammar::{Grammar, Symbol};
use crate::limits::Limit;
use crate::lr::Table;

/// The runtime's `GlrTables` is a borrowed view of these, and describes each.
#[derive(Clone, Debug)]
pub struct GlrArrays {
    pub ranks: Vec<u32>,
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
        let (written, mut ranks) = (grammar.as_written(), Vec::new());
        if grammar.productions().any(|id| grammar.production(id).rank.is_some()) {
            ranks.extend(grammar.productions().map(|id| match grammar.production(id).rank {
                Some(rank) => u32::from(rank),
                None if is_one_rule(&written, &grammar.origin(id)) => RANK_OF_CHILD,
                None => 0,
            }));
        }
        Self {
            ranks,
            state_symbols: table.states().map(|state| number(state) as u32).collect(),
            budget: grammar.limits().get(Limit::ForkSteps) as u32,
        }
    }
}

/// Whether the alternative is written as just one rule, and so is each that was inlined into it.
fn is_one_rule(written: &Grammar, origin: &Origin) -> bool {
    written.passes_rank_on(origin.production)
        && origin.inlined.iter().flatten().all(|part| is_one_rule(written, part))
}
