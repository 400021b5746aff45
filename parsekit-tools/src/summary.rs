//! A grammar and its table, in a line each.

use parsekit::Grammar;
use parsekit_core::explain;
use parsekit_core::pipeline::ParseTable;
pub use parsekit_core::wording::count;

use crate::sets::named_rules;

/// Such as `3 rules, 6 productions, 5 terminals`.
pub fn sizes(grammar: &Grammar) -> String {
    let rules = count(named_rules(&grammar.as_written()).count(), "rule");
    let productions = count(grammar.productions().len(), "production");
    format!("{rules}, {productions}, {}", count(grammar.terminals().len() - 1, "terminal"))
}

/// Such as `LALR(1): 12 states, no conflicts`.
pub fn table(table: &ParseTable) -> String {
    let forks = match table {
        ParseTable::Lr(table) => table.conflicts().iter().filter(|it| it.forks()).count(),
        ParseTable::Ll(_) => 0,
    };
    let has_only_forks = matches!(table, ParseTable::Lr(table) if table.conflicts().len() == forks);
    let (head, mut conflicts, is_expected) = match table {
        ParseTable::Lr(table) => {
            let head = format!("{}: {},", table.algorithm(), count(table.states().len(), "state"));
            let shifts = (table.shift_reduce_count(), "shift/reduce conflict");
            let reductions = (table.reduce_reduce_count(), "reduce/reduce conflict");
            (head, vec![shifts, reductions], explain::is_as_expected(table))
        }
        ParseTable::Ll(table) => {
            let found = table.conflicts().len();
            let is_expected = table.grammar().expected_conflicts() == Some(found);
            (format!("{}:", table.algorithm()), vec![(found, "conflict")], is_expected)
        }
    };
    conflicts.retain(|&(found, _)| found > 0);
    if conflicts.is_empty() {
        return format!("{head} no conflicts");
    }
    let counts: Vec<_> = conflicts.into_iter().map(|(found, kind)| count(found, kind)).collect();
    let allowance = match (forks, is_expected) {
        _ if has_only_forks => ", where the parser forks".to_owned(),
        (0, true) => ", which %expect allows".to_owned(),
        (0, false) => String::new(),
        _ => format!(", with {}", count(forks, "fork")),
    };
    format!("{head} {}{allowance}", counts.join(", "))
}
