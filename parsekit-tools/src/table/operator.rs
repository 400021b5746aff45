//! The relations of operator precedence, the sets that they come from, and their functions.

use std::fmt::{self, Write};

use parsekit::classic::OperatorTable;
use parsekit::grammar::TerminalId;
use parsekit_core::grid::{Grid, terminal_columns, terminal_row};
use serde_json::{Value, json};

use super::{key, row_json};
use crate::grid::{self, GridFormat};
use crate::sets::{by_rule, rule_grid, spelled};

/// Writes the matrix, LEADING and TRAILING, and the precedence functions. CSV has only the matrix.
pub fn write(out: &mut dyn Write, table: &OperatorTable, format: GridFormat) -> fmt::Result {
    let grammar = table.grammar();
    grid::write(out, table.grid(), format)?;
    if format == GridFormat::Csv {
        return Ok(());
    }
    writeln!(out)?;
    let sets = |rule| [table.leading(rule), table.trailing(rule)].map(|set| spelled(grammar, set));
    grid::write(out, rule_grid(grammar, ["LEADING", "TRAILING"], sets), format)?;
    writeln!(out)?;
    let Some(functions) = table.functions() else {
        return writeln!(out, "There are no precedence functions.");
    };
    let rows = vec![
        terminal_row(grammar, "", |terminal| grammar.spell(terminal)),
        terminal_row(grammar, "f", |terminal| functions.f(terminal).to_string()),
        terminal_row(grammar, "g", |terminal| functions.g(terminal).to_string()),
    ];
    grid::write(out, Grid::of_rows(rows).divided_at([1]), format)
}

/// An object with the keys `relations`, `leading`, `trailing` and `functions`.
pub fn json(table: &OperatorTable) -> Value {
    let grammar = table.grammar();
    let by_terminal = |value: &dyn Fn(TerminalId) -> Value| -> Value {
        terminal_columns(grammar).map(|id| (key(grammar, id), value(id))).collect()
    };
    let functions = table.functions().map(|functions| {
        json!({
            "f": by_terminal(&|terminal| functions.f(terminal).into()),
            "g": by_terminal(&|terminal| functions.g(terminal).into()),
        })
    });
    json!({
        "algorithm": "operator",
        "relations": by_terminal(&|top| row_json(grammar, |next| table.cell_entries(top, next))),
        "leading": by_rule(grammar, |rule| table.leading(rule)),
        "trailing": by_rule(grammar, |rule| table.trailing(rule)),
        "functions": functions,
    })
}
