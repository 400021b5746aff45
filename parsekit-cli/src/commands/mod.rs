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
use parsekit::explain::Budget;
use parsekit::{Grammar, ll, lr};
use parsekit_core::pipeline::{Analysis, Goal, ParseTable, Stage};
use parsekit_tools::check::Findings;
use serde_json::{Value, json};

use crate::console::{Console, with_progress, with_stages};
use crate::failure::{Failure, Outcome};
use crate::read::GrammarFile;

#[derive(Subcommand)]
pub enum Command {
    Check(check::CheckCommand),
    Sets(sets::SetsCommand),
    Tokens(tokens::TokensCommand),
    Table(table::TableCommand),
    Automaton(automaton::AutomatonCommand),
    Parse(parse::ParseCommand),
    Derive(derive::DeriveCommand),
    Transform(transform::TransformCommand),
    Generate(generate::GenerateCommand),
    Regex(regex::RegexCommand),
    Report(report::ReportCommand),
    Import(import::ImportCommand),
    Expand(expand::ExpandCommand),
    Completions(completions::CompletionsCommand),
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
            Self::Parse(command) => command.json_without_result(),
            Self::Derive(_) => json!({ "trees": [], "errors": [] }),
            _ => json!({}),
        }
    }
}

/// Builds the grammar's table and finds all that is wrong with it. With `explains_all`, every LR
/// conflict is explained, even one that `%expect` allows.
fn analyse(file: &GrammarFile, explains_all: bool) -> Outcome<Findings<'_>> {
    let goal = if explains_all { Goal::Explanations } else { Goal::Table };
    let mut analysis = with_stages(building(&file.grammar), |announce| {
        Analysis::new(&file.grammar, goal, Budget::THOROUGH, &mut |stage| {
            if stage == Stage::Counterexamples {
                announce("searching for counterexamples".to_owned());
            }
        })
    });
    if let Some(table) = analysis.table.as_ref().filter(|_| !analysis.has_errors()) {
        analysis.diagnostics.extend(parsekit_codegen::check_table(table));
    }
    Findings::new(&file.grammar, &file.origin, analysis).map_err(Failure::Grammar)
}

/// Builds the grammar's table without checking the grammar.
fn build_table(file: &GrammarFile) -> Outcome<ParseTable> {
    let grammar = &file.grammar;
    file.or_fail(with_progress(building(grammar), || match grammar.algorithm() {
        algorithm if algorithm.is_lr() => lr::Table::new(grammar, algorithm).map(ParseTable::Lr),
        _ => ll::Table::new(grammar).map(ParseTable::Ll),
    }))
}

/// The activity to show while the table is built.
fn building(grammar: &Grammar) -> String {
    format!("building the {} table", grammar.algorithm())
}

/// Makes the parser start at the `rule` that `--start` names, if it names one.
fn start_at<P>(
    parser: P,
    rule: Option<&str>,
    grammar: &Grammar,
    starting_at: fn(P, &str) -> Option<P>,
) -> Outcome<P> {
    let Some(rule) = rule else { return Ok(parser) };
    starting_at(parser, rule).ok_or_else(|| {
        let starts: Vec<_> = grammar.starts().iter().map(|&start| grammar.name(start)).collect();
        let starts = starts.join(", ");
        Failure::usage(format!("`{rule}` is not a `%start` rule; choose from {starts}"))
    })
}
