//! The report's conflicts: for each cause its message, and its two readings side by side.

use parsekit::explain::{Cause, Choice, Derivation, Explanations, Reading};
use parsekit::grammar::{Diagnostic, DiagnosticKind, RuleKind, Symbol};
use parsekit::{Grammar, lr};
use parsekit_core::pipeline::ParseTable;

use super::{left_out, messages};
use crate::analysis::Analysis;
use crate::problem::Problem;
use crate::read::GrammarFile;
use crate::show::count;
use crate::show::escape::xml;
use crate::show::tree::{Forest, NodeKind};

const MOST_CAUSES: usize = 40;
const MOST_LINKS: usize = 12;
/// Wider trees would be too small to read side by side, and go one above the other.
const WIDEST_BESIDE: f64 = 800.0;

/// Whether the section has this diagnostic, so that the overview need not.
pub fn is_shown(diagnostic: &Diagnostic, analysis: &Analysis) -> bool {
    match &analysis.explanations {
        Some(found) => found.causes().iter().any(|cause| cause.diagnostic() == diagnostic),
        None => diagnostic.kind() == DiagnosticKind::Conflict,
    }
}

/// Empty if there is no conflict.
pub fn section(file: &GrammarFile, analysis: &Analysis) -> String {
    let (ParseTable::Lr(table), Some(found)) = (&analysis.table, &analysis.explanations) else {
        let shown = analysis.diagnostics.iter().filter(|it| is_shown(it, analysis));
        return messages(&shown.map(|it| file.origin.problem(it)).collect::<Vec<_>>());
    };
    let cards = found.causes().iter().take(MOST_CAUSES).map(|cause| {
        let problem = file.origin.problem(cause.diagnostic());
        card(table, found, cause, Problem { is_error: analysis.has_errors(), ..problem })
    });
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
    links.extend((cause.conflicts().len() > MOST_LINKS).then(|| "…".to_owned()));
    let first = cause.conflicts().first().map(|&index| &found.conflicts()[index]);
    let verdict = match first.is_some_and(|first| first.is_ambiguous()) {
        true => "One sentence has two trees.",
        false => "The parser cannot tell these apart in time.",
    };
    let readings = first.iter().flat_map(|first| first.readings());
    let (figures, widths): (String, Vec<_>) = readings.map(|it| figure(grammar, it)).unzip();
    let layout = if widths.iter().any(|&width| width > WIDEST_BESIDE) { " stacked" } else { "" };
    let fix = cause.fix().map(|fix| {
        let lines: Vec<_> = fix.to_string().lines().map(xml).collect();
        format!("<pre class=\"fix\">{}</pre>", lines.join("\n"))
    });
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

/// What a message has in backquotes, as code.
fn with_code(message: &str) -> String {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => xml(piece),
        _ => format!("<code>{}</code>", xml(piece)),
    };
    let is_paired = message.matches('`').count().is_multiple_of(2);
    if is_paired { message.split('`').enumerate().map(piece).collect() } else { xml(message) }
}

/// With the width of its tree.
fn figure(grammar: &Grammar, reading: &Reading) -> (String, f64) {
    let action = match reading.choice() {
        Choice::Reduce(id) => format!("Reduce <code>{}</code>", xml(&grammar.show(id))),
        Choice::Accept => "Accept".to_owned(),
        _ => "Shift".to_owned(),
    };
    let picture = forest(&grammar.as_written(), reading.derivation()).picture();
    let width = picture.as_ref().map_or(0.0, |picture| picture.size.0);
    let html = format!(
        "<figure><figcaption><b>{action}</b><br><code>{}</code></figcaption>\
         <div class=\"scroll\">{}</div></figure>",
        xml(&reading.sentence().to_string()),
        picture.map_or("The tree is too large to draw.".to_owned(), |picture| picture.inline()),
    );
    (html, width)
}

/// A helper rule's children stand in its place.
fn forest(written: &Grammar, derivation: &Derivation) -> Forest {
    let mut forest = Forest::default();
    let mut pending = vec![(derivation.root(), None)];
    while let Some((node, mut parent)) = pending.pop() {
        let is_expanded = node.production().is_some();
        match node.symbol() {
            Symbol::Terminal(_) => _ = forest.add(node.to_string(), NodeKind::Token, parent),
            Symbol::Rule(id) if is_expanded && written.rule(id).kind() != RuleKind::Named => {}
            Symbol::Rule(_) => {
                parent = Some(forest.add(node.to_string(), NodeKind::Rule, parent));
                if is_expanded && node.children().is_empty() {
                    forest.add("ε", NodeKind::Empty, parent);
                }
            }
        }
        pending.extend(node.children().iter().rev().map(|&it| (&derivation.nodes()[it], parent)));
    }
    forest
}
