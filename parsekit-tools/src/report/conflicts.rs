//! The report's conflicts: for each cause its message, and its two readings side by side.

use parsekit::explain::{Cause, Choice, Derivation, Explanations, Reading};
use parsekit::grammar::{Diagnostic, DiagnosticKind, RuleKind, Symbol};
use parsekit::{Grammar, lr};
use parsekit_core::pipeline::ParseTable;

use super::{left_out, messages, preformatted};
use crate::check::Findings;
use crate::draw::tree::{NodeKind, TreeDrawing};
use crate::escape::xml;
use crate::problem::Problem;
use crate::summary::count;

const MOST_CAUSES: usize = 40;
const MOST_LINKS: usize = 12;
/// Wider trees would be too small to read side by side, and go one above the other.
const WIDEST_BESIDE: f64 = 800.0;

/// Whether the section on conflicts shows this diagnostic. The overview shows all the others.
pub fn is_shown(diagnostic: &Diagnostic, findings: &Findings<'_>) -> bool {
    match &findings.explanations {
        Some(found) => found.causes().iter().any(|cause| cause.diagnostic() == diagnostic),
        None => diagnostic.kind() == DiagnosticKind::Conflict,
    }
}

/// The HTML of the section, which is empty if there is no conflict.
pub fn section(findings: &Findings<'_>) -> String {
    let (ParseTable::Lr(table), Some(found)) = (&findings.table, &findings.explanations) else {
        let shown = findings.diagnostics.iter().filter(|it| is_shown(it, findings));
        return messages(&findings.origin.problems(shown));
    };
    let causes = found.causes().iter().take(MOST_CAUSES);
    let cards = causes.map(|cause| card(table, found, cause, findings.cause_problem(cause)));
    cards.collect::<String>() + &left_out(found.causes().len(), MOST_CAUSES)
}

fn card(table: &lr::Table, found: &Explanations, cause: &Cause, problem: Problem) -> String {
    let grammar = table.grammar();
    let link = |&index: &usize| {
        let conflict = &table.conflicts()[index];
        let (state, terminal) = (conflict.state(), xml(&grammar.spell(conflict.terminal())));
        format!("<a href=\"#state-{state}\">state {state}</a> on <code>{terminal}</code>")
    };
    let mut links: Vec<_> = cause.conflicts().iter().take(MOST_LINKS).map(link).collect();
    if cause.conflicts().len() > MOST_LINKS {
        links.push("…".to_owned());
    }
    let first = cause.conflicts().first().map(|&index| &found.conflicts()[index]);
    let verdict = match first.is_some_and(|first| first.is_ambiguous()) {
        true => "One sentence has two trees.",
        false => "The parser cannot tell these apart in time.",
    };
    let readings = first.iter().flat_map(|first| first.readings());
    let (figures, widths): (String, Vec<_>) = readings.map(|it| figure(grammar, it)).unzip();
    let layout = if widths.iter().any(|&width| width > WIDEST_BESIDE) { " stacked" } else { "" };
    let fix = cause.fix().map(|fix| preformatted("fix", &fix.to_string()));
    format!(
        "<article class=\"card\"><h3>{}</h3><p class=\"hint\">{}: {}. {verdict}</p>\
         <div class=\"readings{layout}\">{figures}</div>{}\
         <details><summary>The whole message</summary>{}</details></article>",
        with_code(&problem.message),
        count(cause.conflicts().len(), "conflict"),
        links.join(", "),
        fix.unwrap_or_default(),
        messages(std::slice::from_ref(&problem)),
    )
}

/// The message as HTML, with the parts in backquotes as `<code>`.
fn with_code(message: &str) -> String {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => xml(piece),
        _ => format!("<code>{}</code>", xml(piece)),
    };
    let is_paired = message.matches('`').count().is_multiple_of(2);
    if is_paired { message.split('`').enumerate().map(piece).collect() } else { xml(message) }
}

/// A `<figure>` with one reading of a conflict, and the width of that reading's tree.
fn figure(grammar: &Grammar, reading: &Reading) -> (String, f64) {
    let action = match reading.choice() {
        Choice::Reduce(id) => format!("Reduce <code>{}</code>", xml(&grammar.show(id))),
        Choice::Accept => "Accept".to_owned(),
        _ => "Shift".to_owned(),
    };
    let picture = drawing(&grammar.as_written(), reading.derivation()).picture();
    let width = picture.as_ref().map_or(0.0, |picture| picture.size.0);
    let html = format!(
        "<figure><figcaption><b>{action}</b><br><code>{}</code></figcaption>\
         <div class=\"scroll\">{}</div></figure>",
        xml(&reading.sentence().to_string()),
        picture.map_or("The tree is too large to draw.".to_owned(), |picture| picture.inline()),
    );
    (html, width)
}

/// The tree of a derivation. A helper rule has no node: its children take its place.
fn drawing(written: &Grammar, derivation: &Derivation) -> TreeDrawing {
    let mut drawing = TreeDrawing::default();
    let mut pending = vec![(derivation.root(), None)];
    while let Some((node, mut parent)) = pending.pop() {
        let is_expanded = node.production().is_some();
        match node.symbol() {
            Symbol::Terminal(_) => _ = drawing.add(&node.to_string(), NodeKind::Token, parent),
            Symbol::Rule(id) if is_expanded && written.rule(id).kind() != RuleKind::Named => {}
            Symbol::Rule(_) => {
                parent = Some(drawing.add(&node.to_string(), NodeKind::Rule, parent));
                if is_expanded && node.children().is_empty() {
                    drawing.add("ε", NodeKind::Empty, parent);
                }
            }
        }
        pending.extend(node.children().iter().rev().map(|&it| (&derivation.nodes()[it], parent)));
    }
    drawing
}
