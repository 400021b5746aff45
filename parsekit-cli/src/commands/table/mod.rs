//! `parsekit table`

mod operator;

use std::io;

use parsekit::classic::OperatorTable;
use parsekit::grammar::{ProductionId, RuleId, TerminalId};
use parsekit::lr::{Action, StateId};
use parsekit::{Grammar, ll, lr};
use serde_json::{Map, Value, json};

use crate::analysis::{ll_table, lr_table, names};
use crate::args::{GrammarArgs, Method};
use crate::console::Console;
use crate::failure::{Outcome, Verdict};
use crate::read::GrammarFile;
use crate::show::grid::{Grid, GridFormat};

/// Show ACTION and GOTO, the LL(1) table, or the operator-precedence relations
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit table expr.pk --algorithm slr
  parsekit table expr-ll.pk --algorithm ll1 --format markdown
  parsekit table expr.pk --algorithm operator")]
pub struct Table {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to write the table
    #[arg(short, long, default_value = "text")]
    format: GridFormat,
}

impl Table {
    pub fn asks_for_json(&self) -> bool {
        self.format == GridFormat::Json
    }

    /// A table with conflicts is shown like any other: judging it is for `check`.
    pub fn run(&self, console: &mut Console) -> Outcome {
        if self.grammar.algorithm == Some(Method::Operator) {
            let file = GrammarFile::read(&self.grammar)?;
            let table = file.accept(OperatorTable::new(&file.grammar))?;
            match console.wants_json {
                true => console.json(&operator::json(&table))?,
                false => operator::write(&table, self.format, console)?,
            }
            return Ok(Verdict::Fine);
        }
        super::require_table(&self.grammar)?;
        let file = GrammarFile::read(&self.grammar)?;
        match (file.grammar.algorithm().is_lr(), console.wants_json) {
            (true, false) => write_lr(&lr_table(&file)?, self.format, console)?,
            (true, true) => write_lr_json(&lr_table(&file)?, console)?,
            (false, false) => write_ll(&ll_table(&file)?, self.format, console)?,
            (false, true) => write_ll_json(&ll_table(&file)?, console)?,
        }
        Ok(Verdict::Fine)
    }
}

/// The terminals, with the end of input last.
fn columns(grammar: &Grammar) -> impl Iterator<Item = TerminalId> {
    grammar.terminals().skip(1).chain([TerminalId::END])
}

/// The chosen action first. Productions count from 1, as in textbooks.
fn lr_cell(table: &lr::Table, state: StateId, terminal: TerminalId) -> Vec<String> {
    let conflicts = table.conflicts();
    let found =
        conflicts.binary_search_by_key(&(state, terminal), |it| (it.state(), it.terminal()));
    let rivals = found.map_or(&[][..], |index| conflicts[index].reductions());
    let chosen = table.action(state, terminal);
    let losers = rivals.iter().map(|&id| Some(Action::Reduce(id))).filter(|&it| it != chosen);
    let spell = |action| match action {
        Some(Action::Shift(target)) => format!("s{target}"),
        Some(Action::Reduce(production)) => format!("r{}", production.index() + 1),
        Some(_) => "acc".to_owned(),
        None => "err".to_owned(),
    };
    let first = (chosen.is_some() || !rivals.is_empty()).then_some(chosen);
    first.into_iter().chain(losers).map(spell).collect()
}

fn write_lr(table: &lr::Table, format: GridFormat, console: &mut Console) -> io::Result<()> {
    let grammar = table.grammar();
    if format != GridFormat::Csv {
        let row = |id: ProductionId| vec![(id.index() + 1).to_string(), grammar.show(id)];
        let productions =
            Grid::of_rows(["r", "production"], grammar.productions().map(row).collect());
        productions.write(format, console)?;
        console.line("")?;
    }
    let heading =
        ["state".to_owned()].into_iter().chain(columns(grammar).map(|it| grammar.spell(it)));
    let heading = heading.chain(grammar.rules().map(|rule| grammar.spell(rule)));
    let states: Vec<_> = table.states().collect();
    let row = |index: usize| {
        let state = states[index];
        let actions = columns(grammar).map(|terminal| lr_cell(table, state, terminal).join("/"));
        let goto = |rule| table.goto(state, rule).map(|it| it.to_string()).unwrap_or_default();
        [state.to_string()].into_iter().chain(actions).chain(grammar.rules().map(goto)).collect()
    };
    let divisions = [1, 1 + grammar.terminals().len()];
    Grid::new(heading, states.len(), row).divided_at(&divisions).write(format, console)
}

fn write_lr_json(table: &lr::Table, console: &mut Console) -> io::Result<()> {
    let grammar = table.grammar();
    let row = |state: StateId| {
        let cells = columns(grammar).map(|terminal| (terminal, lr_cell(table, state, terminal)));
        let gotos =
            table.gotos(state).map(|(rule, it)| (grammar.name(rule).into(), it.index().into()));
        json!({
            "state": state.index(),
            "actions": cells_json(grammar, cells),
            "gotos": gotos.collect::<Map<String, Value>>(),
        })
    };
    let productions: Value = grammar.productions().map(|id| grammar.show(id)).collect();
    let head = json!({ "algorithm": table.algorithm().name(), "productions": productions });
    console.json_with_list(head, "states", table.states().map(row))
}

/// A literal `$` keeps its quotes, or it would share its key with the end of input.
fn key(grammar: &Grammar, terminal: TerminalId) -> String {
    match grammar.name(terminal) {
        "$" => grammar.spell(terminal),
        name => name.to_owned(),
    }
}

fn cells_json(grammar: &Grammar, cells: impl Iterator<Item = (TerminalId, Vec<String>)>) -> Value {
    cells.filter(|it| !it.1.is_empty()).map(|(it, cell)| (key(grammar, it), cell)).collect()
}

/// The chosen production first.
fn ll_cell(table: &ll::Table, rule: RuleId, terminal: TerminalId) -> Vec<String> {
    let (grammar, conflicts) = (table.grammar(), table.conflicts());
    match conflicts.binary_search_by_key(&(rule, terminal), |it| (it.rule(), it.terminal())) {
        Ok(index) => conflicts[index].productions().iter().map(|&id| grammar.show(id)).collect(),
        Err(_) => table.cell(rule, terminal).map(|id| grammar.show(id)).into_iter().collect(),
    }
}

fn write_ll(table: &ll::Table, format: GridFormat, console: &mut Console) -> io::Result<()> {
    let grammar = table.grammar();
    let heading =
        ["rule".to_owned()].into_iter().chain(columns(grammar).map(|it| grammar.spell(it)));
    let rules: Vec<_> = grammar.rules().collect();
    let row = |index: usize| {
        let rule = rules[index];
        let cell = |terminal| match table.is_synch(rule, terminal) {
            true => "synch".to_owned(),
            false => ll_cell(table, rule, terminal).join("  /  "),
        };
        [grammar.spell(rule)].into_iter().chain(columns(grammar).map(cell)).collect()
    };
    let divisions: Vec<_> = (1..=grammar.terminals().len()).collect();
    Grid::new(heading, rules.len(), row).divided_at(&divisions).write(format, console)
}

fn write_ll_json(table: &ll::Table, console: &mut Console) -> io::Result<()> {
    let grammar = table.grammar();
    let row = |rule: RuleId| {
        let cells = columns(grammar).map(|terminal| (terminal, ll_cell(table, rule, terminal)));
        json!({
            "rule": grammar.name(rule),
            "cells": cells_json(grammar, cells),
            "synch": names(grammar, columns(grammar).filter(|&it| table.is_synch(rule, it))),
        })
    };
    let head = json!({ "algorithm": table.algorithm().name() });
    console.json_with_list(head, "rules", grammar.rules().map(row))
}
