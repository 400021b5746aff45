//! The report: one page that needs no network.
//!
//! The overview and the conflicts are written here as HTML. Whatever grows with the grammar goes
//! in as [`data`], and the page's scripts draw a screenful of it at a time.

mod conflicts;
mod data;
mod stepper;

use parsekit::{Algorithm, ll, lr};
use parsekit_core::pipeline::ParseTable;
use serde_json::json;

pub use stepper::Stepper;

use crate::analysis::Analysis;
use crate::classes::{Membership, classify};
use crate::problem::Problem;
use crate::read::GrammarFile;
use crate::show::escape::{printable, script_json, xml};
use crate::show::graph::MOST_STATES;
use crate::show::{automaton, count, summary};

const TEMPLATE: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/style.css");
const SCRIPT: &str = concat!(
    include_str!("page/common.js"),
    include_str!("page/rules.js"),
    include_str!("page/tables.js"),
    include_str!("page/states.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
);
const MOST_MESSAGES: usize = 50;

pub fn page(file: &GrammarFile, analysis: &Analysis, stepper: Option<&Stepper>) -> String {
    let grammar = &file.grammar;
    let other = match analysis.table {
        ParseTable::Lr(_) => ll::Table::new(grammar).map(ParseTable::Ll),
        ParseTable::Ll(_) => lr::Table::new(grammar, Algorithm::default()).map(ParseTable::Lr),
    };
    let mut sets = data::SetPool::default();
    let mut data = json!({
        "terminals": grammar.terminals().map(|id| grammar.spell(id)).collect::<Vec<_>>(),
        "rules": data::rules(&grammar.as_written(), &mut sets),
        "parse": stepper.map(|stepper| &stepper.data),
        "refusal": other.as_ref().err().map(ToString::to_string),
    });
    let mut drawing = String::new();
    for table in [&analysis.table].into_iter().chain(&other) {
        match table {
            ParseTable::Ll(table) => data["ll"] = data::ll_table(table, &mut sets),
            ParseTable::Lr(table) => {
                data["lr"] = data::lr_table(table, &mut sets);
                drawing = automaton_drawing(table);
            }
        }
    }
    data["sets"] = sets.into_json();
    let name = &file.origin.file.name;
    fill(&[
        ("title", &xml(name.rsplit(['/', '\\']).next().unwrap_or(name))),
        ("style", STYLE),
        ("overview", &overview(file, analysis)),
        ("conflicts", &conflicts::section(file, analysis)),
        ("automaton", &drawing),
        ("input", &messages(stepper.map_or(&[], |stepper| &stepper.problems))),
        ("data", &script_json(&data)),
        ("script", SCRIPT),
    ])
}

/// In one pass, so that nothing in a value is taken for a `{{place}}`.
fn fill(values: &[(&str, &str)]) -> String {
    let mut html = String::new();
    for piece in TEMPLATE.split("{{") {
        let (key, rest) = piece.split_once("}}").unwrap_or(("", piece));
        html.extend(values.iter().filter(|it| it.0 == key).map(|it| it.1));
        html += rest;
    }
    html
}

fn overview(file: &GrammarFile, analysis: &Analysis) -> String {
    let badge = |(name, membership): (&str, Membership)| {
        let caption = match membership {
            Membership::Settled => "with precedence",
            Membership::Unknown => "past a limit",
            Membership::Yes | Membership::No => membership.name(),
        };
        format!("<li class=\"{}\"><b>{name}</b> {caption}</li>", membership.name())
    };
    let classes: String =
        classify(&file.grammar, &analysis.table, true).into_iter().map(badge).collect();
    let others = analysis.diagnostics.iter().filter(|it| !conflicts::is_shown(it, analysis));
    let problems: Vec<_> = others.rev().map(|it| file.origin.problem(it)).collect();
    let (sizes, table) = (summary::sizes(&file.grammar), summary::table(&analysis.table));
    let mut html =
        format!("<p class=\"lead\">{sizes} · {table}</p><ul class=\"classes\">{classes}</ul>");
    if !problems.is_empty() {
        let open = if problems[0].is_error { " open" } else { "" };
        let heading = count(problems.len(), "message");
        html += &format!(
            "<details{open}><summary>{heading}</summary>{}</details>",
            messages(&problems)
        );
    }
    html
}

/// Problems as the terminal has them.
fn messages(problems: &[Problem]) -> String {
    let message = |problem: &Problem| {
        let class = if problem.is_error { "error" } else { "warning" };
        let text = problem.render(false);
        let lines: Vec<_> = printable(&text).lines().map(xml).collect();
        format!("<pre class=\"{class}\">{}</pre>", lines.join("\n"))
    };
    problems.iter().take(MOST_MESSAGES).map(message).collect::<String>()
        + &left_out(problems.len(), MOST_MESSAGES)
}

fn left_out(all: usize, shown: usize) -> String {
    match all.saturating_sub(shown) {
        0 => String::new(),
        rest => format!(
            "<p class=\"hint\">{rest} more: <code>parsekit check --json</code> has all.</p>"
        ),
    }
}

/// Empty if it is too large to draw; the page always draws a state's neighbours.
fn automaton_drawing(table: &lr::Table) -> String {
    let graph = (table.states().len() <= MOST_STATES)
        .then(|| automaton::graph(table, None, automaton::Detail::Cores));
    graph
        .and_then(|graph| graph.untangled().picture())
        .map(|picture| picture.inline())
        .unwrap_or_default()
}
