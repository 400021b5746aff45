//! A grammar and its table, in a line each.

use parsekit::Grammar;
use parsekit::grammar::RuleKind;
use parsekit_core::pipeline::ParseTable;

use super::count;

pub fn sizes(grammar: &Grammar) -> String {
    let written = grammar.as_written();
    let rules = written.rules().filter(|&id| written.rule(id).kind() == RuleKind::Named);
    let (rules, terminals) = (rules.count(), grammar.terminals().len() - 1);
    let productions = count(grammar.productions().len(), "production");
    format!("{}, {productions}, {}", count(rules, "rule"), count(terminals, "terminal"))
}

pub fn table(table: &ParseTable) -> String {
    let (head, found, conflicts) = match table {
        ParseTable::Lr(table) => {
            let (shifts, reductions) = (table.shift_reduce_count(), table.reduce_reduce_count());
            let kinds = [(shifts, "shift/reduce conflict"), (reductions, "reduce/reduce conflict")];
            let kinds = kinds.iter().filter(|it| it.0 > 0).map(|&(found, kind)| count(found, kind));
            let head = format!("{}: {},", table.algorithm(), count(table.states().len(), "state"));
            (head, shifts + reductions, kinds.collect::<Vec<_>>().join(", "))
        }
        ParseTable::Ll(table) => {
            let found = table.conflicts().len();
            (format!("{}:", table.algorithm()), found, count(found, "conflict"))
        }
    };
    let is_expected = match table {
        ParseTable::Lr(table) => parsekit::explain::is_as_expected(table),
        ParseTable::Ll(table) => table.grammar().expected_conflicts() == Some(found),
    };
    match found {
        0 => format!("{head} no conflicts"),
        _ if is_expected => {
            format!("{head} {conflicts}, which %expect allows")
        }
        _ => format!("{head} {conflicts}"),
    }
}
