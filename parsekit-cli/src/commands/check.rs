//! `parsekit check`

use parsekit::explain::{Explanation, Explanations};
use parsekit::{Grammar, ll, lr};
use parsekit_core::pipeline::ParseTable;
use serde_json::{Map, Value, json};

use crate::analysis::{Analysis, names};
use crate::args::GrammarArgs;
use crate::classes::{Membership, classify};
use crate::console::{Console, with_progress};
use crate::failure::{Outcome, Verdict};
use crate::problem::{Problem, diagnostics_json, merge};
use crate::read::GrammarFile;
use crate::show::{count, summary};

/// Up to this size, five tables take a few hundredths of a second.
const MOST_PRODUCTIONS_TO_CLASSIFY: usize = 500;

/// Find a grammar's mistakes and conflicts, and say which classes it is in
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit check calc.pk
  parsekit check src/parser.rs --algorithm ll1
  parsekit check gram.y --explain --classes")]
pub struct Check {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Also explain the LR conflicts that `%expect` allows
    #[arg(long)]
    explain: bool,
    /// Try every class, even for a grammar of more than 500 productions
    #[arg(long)]
    classes: bool,
}

impl Check {
    pub fn run(&self, console: &mut Console) -> Outcome {
        super::require_table(&self.grammar)?;
        let file = GrammarFile::read(&self.grammar)?;
        let grammar = &file.grammar;
        let analysis = Analysis::new(&file, console.wants_json || self.explain)?;
        let is_small = grammar.productions().len() <= MOST_PRODUCTIONS_TO_CLASSIFY;
        let classes = with_progress("building the other tables", || {
            classify(grammar, &analysis.table, is_small || self.classes)
        });
        let mut problems = file.origin.problems(&analysis.diagnostics);
        if self.explain && !analysis.has_errors() {
            let causes = analysis.explanations.iter().flat_map(Explanations::causes);
            let allowed = causes.map(|cause| file.origin.problem(cause.diagnostic()));
            problems.extend(allowed.map(|problem| Problem { is_error: false, ..problem }));
        }
        if console.wants_json {
            let classes = classes.iter().map(|&(name, is_in)| (name.into(), is_in.name().into()));
            let rest = json!({
                "algorithm": grammar.algorithm().name(),
                "classes": classes.collect::<Map<String, Value>>(),
                "diagnostics": diagnostics_json(&problems),
            });
            console.json(&merge(counts_json(grammar, &analysis), rest))?;
        } else {
            console.problems(&problems)?;
            console.line(summary::sizes(grammar))?;
            console.line(summary::table(&analysis.table))?;
            write_classes(&classes, console)?;
            console.line(verdict(&problems))?;
        }
        Ok(Verdict::fine_if(!analysis.has_errors()))
    }
}

fn write_classes(classes: &[(&str, Membership)], console: &mut Console) -> std::io::Result<()> {
    let headings = [
        (Membership::Yes, "is"),
        (Membership::Settled, "with precedence or %prefer, is"),
        (Membership::No, "is not"),
    ];
    for (membership, heading) in headings {
        let names: Vec<_> = classes.iter().filter(|it| it.1 == membership).map(|it| it.0).collect();
        if !names.is_empty() {
            console.line(format!("{heading}: {}", names.join(", ")))?;
        }
    }
    Ok(())
}

fn verdict(problems: &[Problem]) -> String {
    let errors = problems.iter().filter(|problem| problem.is_error).count();
    let head = if errors == 0 { "ok".to_owned() } else { count(errors, "error") };
    match problems.len() - errors {
        0 => head,
        warnings => format!("{head}, {}", count(warnings, "warning")),
    }
}

fn counts_json(grammar: &Grammar, analysis: &Analysis) -> Value {
    let (states, shift_reduce, reduce_reduce, conflicts): (_, _, _, Value) = match &analysis.table {
        ParseTable::Lr(table) => {
            let explanations = analysis.explanations.iter().flat_map(Explanations::conflicts);
            let pairs = table.conflicts().iter().zip(explanations);
            let conflicts = pairs.map(|(conflict, it)| lr_conflict_json(grammar, conflict, it));
            let (shifts, reductions) = (table.shift_reduce_count(), table.reduce_reduce_count());
            (table.states().len(), shifts, reductions, conflicts.collect())
        }
        ParseTable::Ll(table) => {
            (0, 0, 0, table.conflicts().iter().map(|it| ll_conflict_json(table, it)).collect())
        }
    };
    json!({
        "productions": grammar.productions().len(),
        "states": states,
        "shift_reduce": shift_reduce,
        "reduce_reduce": reduce_reduce,
        "conflicts": conflicts,
    })
}

fn lr_conflict_json(grammar: &Grammar, conflict: &lr::Conflict, found: &Explanation) -> Value {
    let prefix = found.example();
    let sentence = found.readings().first().filter(|_| found.is_ambiguous());
    let example = sentence.map_or(prefix, |reading| reading.sentence());
    let reductions = conflict.reductions().iter().map(|&production| grammar.show(production));
    json!({
        "token": grammar.name(conflict.terminal()),
        "ambiguous": found.is_ambiguous(),
        "example": names(grammar, example.terminals().iter().copied()),
        "text": example.text(),
        "prefix": names(grammar, prefix.terminals().iter().copied()),
        "kind": if conflict.is_shift_reduce() { "shift/reduce" } else { "reduce/reduce" },
        "state": conflict.state().index(),
        "productions": reductions.collect::<Value>(),
    })
}

fn ll_conflict_json(table: &ll::Table, conflict: &ll::Conflict) -> Value {
    let grammar = table.grammar();
    json!({
        "token": grammar.name(conflict.terminal()),
        "ambiguous": *conflict.cause() == ll::Cause::Ambiguity,
        "example": names(grammar, conflict.example().iter().copied()),
        "kind": conflict.kind().to_string(),
        "rule": grammar.name(conflict.rule()),
        "cause": conflict.cause().to_string(),
        "productions": conflict.productions().iter().map(|&id| grammar.show(id)).collect::<Value>(),
    })
}
