//! Parse tables: ACTION and GOTO, the LL(1) table, and the relations of operator precedence.

pub mod operator;

use std::fmt::{self, Write};

use parsekit::Grammar;
use parsekit::grammar::TerminalId;
use parsekit_core::grid::terminal_columns;
use parsekit_core::pipeline::ParseTable;
use serde_json::{Value, json};

use crate::grid::{self, GridFormat};
use crate::json::{names, productions, write_with_list};

/// Writes the table. An LR table comes after its numbered productions, except in CSV.
pub fn write(out: &mut dyn Write, table: &ParseTable, format: GridFormat) -> fmt::Result {
    match table {
        ParseTable::Ll(table) => grid::write(out, table.grid("rule", "  /  "), format),
        ParseTable::Lr(table) => {
            if format != GridFormat::Csv {
                grid::write(out, table.production_grid(), format)?;
                writeln!(out)?;
            }
            grid::write(out, table.grid(), format)
        }
    }
}

/// Writes an object with the key `states` for an LR table, or `rules` for an LL(1) table.
pub fn write_json(out: &mut dyn Write, table: &ParseTable) -> fmt::Result {
    match table {
        ParseTable::Lr(table) => {
            let grammar = table.grammar();
            let rows = table.states().map(|state| {
                let gotos = table.gotos(state).map(|(rule, to)| (grammar.name(rule), to.index()));
                json!({
                    "state": state.index(),
                    "actions": row_json(grammar, |terminal| table.cell_entries(state, terminal)),
                    "gotos": gotos.collect::<Value>(),
                })
            });
            let productions = productions(grammar, grammar.productions());
            let head = json!({ "algorithm": table.algorithm().name(), "productions": productions });
            write_with_list(out, head, "states", rows)
        }
        ParseTable::Ll(table) => {
            let grammar = table.grammar();
            let rows = grammar.rules().map(|rule| {
                let synch = terminal_columns(grammar).filter(|&next| table.is_synch(rule, next));
                json!({
                    "rule": grammar.name(rule),
                    "cells": row_json(grammar, |terminal| table.cell_entries(rule, terminal)),
                    "synch": names(grammar, synch),
                })
            });
            write_with_list(out, json!({ "algorithm": table.algorithm().name() }), "rules", rows)
        }
    }
}

/// A terminal as the key of an object. A literal `$` keeps its quotes, or it would share its key
/// with the end of input.
fn key(grammar: &Grammar, terminal: TerminalId) -> String {
    match grammar.name(terminal) {
        "$" => grammar.spell(terminal),
        name => name.to_owned(),
    }
}

/// An object with the cells of one row that are not empty, by their terminals.
fn row_json(grammar: &Grammar, cell: impl Fn(TerminalId) -> Vec<String>) -> Value {
    let cells = terminal_columns(grammar).map(|terminal| (terminal, cell(terminal)));
    let filled = cells.filter(|(_, entries)| !entries.is_empty());
    filled.map(|(terminal, entries)| (key(grammar, terminal), entries)).collect()
}
