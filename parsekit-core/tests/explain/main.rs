//! Explanations of conflicts, their fixes, and the mistakes that need no table.

mod bison_expect;
mod corpus;
mod diagnoses;
mod documented;
mod limits;
mod lints;
mod lost_sentences;
mod names;
mod oracle;
mod overlaps;
mod properties;
mod random;

use parsekit_core::explain::{Budget, Explanations, explain};
use parsekit_core::grammar::Grammar;
use parsekit_core::lr::Table;

/// Enough for small grammars, and quick where there is nothing to find.
const SMALL: Budget = Budget::new(100_000);

fn table(text: &str) -> Table {
    let grammar = Grammar::parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    Table::new(&grammar, grammar.algorithm()).unwrap()
}

/// The explanations, checked by the oracle.
fn explained(text: &str) -> Explanations {
    let table = table(text);
    let found = explain(&table, SMALL);
    oracle::check(&table, &found);
    found
}
