//! Sets, LR automata and tables, their packing, and the Bison reader.

mod against_bison;
mod bison_reader;
mod interpreter;
mod limits;
mod many_options;
mod properties;
mod random;
mod resolution;
mod textbook;

use parsekit_core::grammar::{Algorithm, Grammar};
use parsekit_core::lr::Table;

const LR: [Algorithm; 5] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Canonical];

fn table(text: &str, algorithm: Algorithm) -> Table {
    Table::new(&Grammar::parse(text).unwrap(), algorithm).unwrap()
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
fn counts(table: &Table) -> (usize, usize, usize) {
    (table.states().len(), table.shift_reduce_count(), table.reduce_reduce_count())
}

/// Every action and goto by name, so that grammars that number their symbols differently compare.
fn entries_by_name(table: &Table) -> Vec<Vec<String>> {
    use parsekit_core::lr::Action;
    let grammar = table.grammar();
    let shown: Vec<_> = grammar.productions().map(|id| grammar.show(id)).collect();
    let row = |state| {
        let actions = table.actions(state).map(|(terminal, action)| match action {
            Action::Reduce(id) => format!("{}: {}", grammar.spell(terminal), shown[id.index()]),
            _ => format!("{}: {action}", grammar.spell(terminal)),
        });
        let gotos = table.gotos(state).map(|(rule, to)| format!("{}: {to}", grammar.name(rule)));
        let mut row: Vec<_> = actions.chain(gotos).collect();
        row.sort();
        row
    };
    table.states().map(row).collect()
}
