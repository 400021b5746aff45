//! One module for each command: its options, and what it does.

mod automaton;
mod check;
mod completions;
mod derive;
mod expand;
mod generate;
mod import;
mod parse;
mod regex;
mod report;
mod sets;
mod table;
mod tokens;
mod transform;

use clap::Subcommand;
use parsekit::Grammar;
use serde_json::{Value, json};

use crate::args::GrammarArgs;
use crate::console::Console;
use crate::failure::{Failure, Outcome};

#[derive(Subcommand)]
pub enum Command {
    Check(check::Check),
    Sets(sets::Sets),
    Tokens(tokens::Tokens),
    Table(table::Table),
    Automaton(automaton::Automaton),
    Parse(parse::Parse),
    Derive(derive::Derive),
    Transform(transform::Transform),
    Generate(generate::Generate),
    Regex(regex::Regex),
    Report(report::Report),
    Import(import::Import),
    Expand(expand::Expand),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(&self, console: &mut Console) -> Outcome {
        match self {
            Self::Check(command) => command.run(console),
            Self::Sets(command) => command.run(console),
            Self::Tokens(command) => command.run(console),
            Self::Table(command) => command.run(console),
            Self::Automaton(command) => command.run(console),
            Self::Parse(command) => command.run(console),
            Self::Derive(command) => command.run(console),
            Self::Transform(command) => command.run(console),
            Self::Generate(command) => command.run(console),
            Self::Regex(command) => command.run(console),
            Self::Report(command) => command.run(console),
            Self::Import(command) => command.run(console),
            Self::Expand(command) => command.run(console),
            Self::Completions(command) => command.run(console),
        }
    }

    /// Whether it has `--format json`, which is the same as `--json`.
    pub fn asks_for_json(&self) -> bool {
        match self {
            Self::Sets(command) => command.asks_for_json(),
            Self::Table(command) => command.asks_for_json(),
            Self::Automaton(command) => command.asks_for_json(),
            Self::Parse(command) => command.asks_for_json(),
            Self::Derive(command) => command.asks_for_json(),
            Self::Regex(command) => command.asks_for_json(),
            _ => false,
        }
    }

    /// The keys that scripts rely on, for when the grammar or the input cannot even be read.
    pub fn json_without_result(&self) -> Value {
        match self {
            Self::Check(_) => json!({
                "productions": null,
                "states": null,
                "shift_reduce": null,
                "reduce_reduce": null,
                "conflicts": [],
            }),
            Self::Sets(_) => json!({ "nullable": [], "first": {}, "follow": {} }),
            Self::Tokens(_) => json!({ "tokens": [], "errors": [] }),
            Self::Parse(_) => json!({ "tree": null, "errors": [] }),
            Self::Derive(_) => json!({ "trees": [], "errors": [] }),
            _ => json!({}),
        }
    }
}

/// Refuses the methods that only `parse` has.
fn require_table(args: &GrammarArgs) -> Outcome<()> {
    match args.algorithm.filter(|method| method.algorithm().is_none()) {
        Some(method) => Err(Failure::usage(format!(
            "this command needs an LL(1) or LR algorithm; `{}` is for `parsekit parse`",
            method.name()
        ))),
        None => Ok(()),
    }
}

/// A parser as `--start` asks, if it does.
fn start_at<P>(
    parser: P,
    rule: Option<&str>,
    grammar: &Grammar,
    starting_at: fn(P, &str) -> Option<P>,
) -> Outcome<P> {
    let Some(rule) = rule else { return Ok(parser) };
    starting_at(parser, rule).ok_or_else(|| {
        let starts: Vec<_> = grammar.starts().iter().map(|&start| grammar.name(start)).collect();
        Failure::usage(format!(
            "`{rule}` is not a `%start` rule; choose from {}",
            starts.join(", ")
        ))
    })
}

fn missing_input() -> Failure {
    Failure::usage("give an input: a file, `-` for standard input, or `--text STRING`")
}
