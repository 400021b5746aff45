//! The report: one page that needs no network.
//!
//! The overview and the conflicts are written here as HTML. Whatever grows with the grammar goes
//! in as JSON, and the page's scripts draw a screenful of it at a time.

mod conflicts;
mod data;
mod replay;
mod stepper;

use parsekit::{Algorithm, ll, lr};
use parsekit_core::pipeline::ParseTable;
use serde_json::json;

pub use stepper::SteppedParse;

use crate::automaton::{self, Detail};
use crate::check::Findings;
use crate::classes::{Membership, classify};
use crate::draw::MOST_STATES;
use crate::escape::{printable, script_json, xml};
use crate::problem::{Problem, kind_name};
use crate::summary::{self, count};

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

/// The whole page. The findings should have explanations, or its conflicts have no trees.
pub fn page(findings: &Findings<'_>, stepper: Option<&SteppedParse>) -> String {
    let grammar = findings.grammar;
    let other = match findings.table {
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
    for table in [&findings.table].into_iter().chain(&other) {
        match table {
            ParseTable::Ll(table) => data["ll"] = data::ll_table(table, &mut sets),
            ParseTable::Lr(table) => {
                data["lr"] = data::lr_table(table, &mut sets);
                drawing = automaton_drawing(table);
            }
        }
    }
    data["sets"] = sets.into_json();
    let name = findings.origin.file.name();
    fill(&[
        ("title", &xml(name.rsplit(['/', '\\']).next().unwrap_or(name))),
        ("style", STYLE),
        ("overview", &overview(findings)),
        ("conflicts", &conflicts::section(findings)),
        ("automaton", &drawing),
        ("input", &messages(stepper.map_or(&[], |stepper| &stepper.problems))),
        ("data", &script_json(&data)),
        ("script", SCRIPT),
    ])
}

/// Puts each value where the template has its `{{key}}`. There is only one pass, so a `{{key}}`
/// inside a value stays as it is.
fn fill(values: &[(&str, &str)]) -> String {
    let mut html = String::new();
    for piece in TEMPLATE.split("{{") {
        let (key, rest) = piece.split_once("}}").unwrap_or(("", piece));
        html.extend(values.iter().filter(|it| it.0 == key).map(|it| it.1));
        html += rest;
    }
    html
}

fn overview(findings: &Findings<'_>) -> String {
    let badge = |(name, membership): (&str, Membership)| {
        let class = kind_name(membership);
        let caption = match membership {
            Membership::Settled => "with precedence",
            Membership::Unknown => "past a limit",
            Membership::Yes | Membership::No => &class,
        };
        format!("<li class=\"{class}\"><b>{name}</b> {caption}</li>")
    };
    let classes: String =
        classify(findings.grammar, &findings.table, true).into_iter().map(badge).collect();
    let others = findings.diagnostics.iter().filter(|it| !conflicts::is_shown(it, findings));
    let problems = findings.origin.problems(others.rev());
    let (sizes, table) = (summary::sizes(findings.grammar), summary::table(&findings.table));
    let mut html =
        format!("<p class=\"lead\">{sizes} · {table}</p><ul class=\"classes\">{classes}</ul>");
    if !problems.is_empty() {
        let open = if problems[0].is_error { " open" } else { "" };
        let (heading, messages) = (count(problems.len(), "message"), messages(&problems));
        html += &format!("<details{open}><summary>{heading}</summary>{messages}</details>");
    }
    html
}

/// Problems as a terminal shows them.
fn messages(problems: &[Problem]) -> String {
    let message = |problem: &Problem| {
        let class = if problem.is_error { "error" } else { "warning" };
        preformatted(class, &printable(&problem.render(false)))
    };
    problems.iter().take(MOST_MESSAGES).map(message).collect::<String>()
        + &left_out(problems.len(), MOST_MESSAGES)
}

fn preformatted(class: &str, text: &str) -> String {
    let lines: Vec<_> = text.lines().map(xml).collect();
    format!("<pre class=\"{class}\">{}</pre>", lines.join("\n"))
}

fn left_out(all: usize, shown: usize) -> String {
    let advice = "<code>parsekit check --json</code> has all";
    match all.saturating_sub(shown) {
        0 => String::new(),
        rest => format!("<p class=\"hint\">{rest} more: {advice}.</p>"),
    }
}

/// Empty if the automaton is too large. The page's scripts can still draw a state's neighbours.
fn automaton_drawing(table: &lr::Table) -> String {
    if table.states().len() > MOST_STATES {
        return String::new();
    }
    let graph = automaton::graph(table, None, Detail::Cores).with_fewer_arrows();
    graph.picture().map(|picture| picture.inline()).unwrap_or_default()
}
