//! The relations of operator precedence, the sets that they come from, and their functions.

use std::io;

use parsekit::classic::{OperatorTable, Relation};
use parsekit::grammar::{RuleId, RuleKind, TerminalId, TerminalSet};
use serde_json::{Value, json};

use super::{cells_json, columns, key};
use crate::analysis::names;
use crate::console::Console;
use crate::show::grid::{Grid, GridFormat};

fn cell(table: &OperatorTable, top: TerminalId, next: TerminalId) -> Vec<String> {
    table.relations(top, next).map(|relation: Relation| relation.to_string()).collect()
}

fn named_rules(table: &OperatorTable) -> impl Iterator<Item = RuleId> {
    let grammar = table.grammar();
    grammar.rules().filter(|&rule| grammar.rule(rule).kind() == RuleKind::Named)
}

/// CSV has only the matrix.
pub fn write(table: &OperatorTable, format: GridFormat, console: &mut Console) -> io::Result<()> {
    let grammar = table.grammar();
    let terminals: Vec<_> = columns(grammar).collect();
    let line = |head: &str, cell: &dyn Fn(TerminalId) -> String| -> Vec<String> {
        [head.to_owned()].into_iter().chain(terminals.iter().map(|&it| cell(it))).collect()
    };
    let heading = || line("", &|terminal| grammar.spell(terminal));
    let row = |index: usize| {
        line(&grammar.spell(terminals[index]), &|next| {
            cell(table, terminals[index], next).join("/")
        })
    };
    Grid::new(heading(), terminals.len(), row).divided_at(&[1]).write(format, console)?;
    if format == GridFormat::Csv {
        return Ok(());
    }
    console.line("")?;
    let listed =
        |set: &TerminalSet| set.iter().map(|it| grammar.spell(it)).collect::<Vec<_>>().join(" ");
    let sets =
        |rule| vec![grammar.spell(rule), listed(table.leading(rule)), listed(table.trailing(rule))];
    Grid::of_rows(["rule", "LEADING", "TRAILING"], named_rules(table).map(sets).collect())
        .divided_at(&[1, 2])
        .write(format, console)?;
    console.line("")?;
    let Some(functions) = table.functions() else {
        return console.line("There are no precedence functions.");
    };
    let f = line("f", &|terminal| functions.f(terminal).to_string());
    let g = line("g", &|terminal| functions.g(terminal).to_string());
    Grid::of_rows(heading(), vec![f, g]).divided_at(&[1]).write(format, console)
}

pub fn json(table: &OperatorTable) -> Value {
    let grammar = table.grammar();
    let by_terminal = |value: &dyn Fn(TerminalId) -> Value| -> Value {
        columns(grammar).map(|terminal| (key(grammar, terminal), value(terminal))).collect()
    };
    let by_rule = |set: fn(&OperatorTable, RuleId) -> &TerminalSet| -> Value {
        named_rules(table)
            .map(|it| (grammar.name(it), names(grammar, set(table, it).iter())))
            .collect()
    };
    let row =
        |top| cells_json(grammar, columns(grammar).map(|next| (next, cell(table, top, next))));
    let functions = table.functions().map(|functions| {
        json!({
            "f": by_terminal(&|terminal| functions.f(terminal).into()),
            "g": by_terminal(&|terminal| functions.g(terminal).into()),
        })
    });
    json!({
        "algorithm": "operator",
        "relations": by_terminal(&row),
        "leading": by_rule(OperatorTable::leading),
        "trailing": by_rule(OperatorTable::trailing),
        "functions": functions,
    })
}
