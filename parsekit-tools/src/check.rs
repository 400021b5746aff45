//! What checking a grammar finds: its table, its conflicts and its diagnostics.

use std::fmt::{self, Write};

use parsekit::explain::{Cause, Explanation, Explanations};
use parsekit::grammar::Diagnostic;
use parsekit::{Grammar, ll, lr};
use parsekit_core::lint;
use parsekit_core::pipeline::{Analysis, ParseTable};
use serde_json::{Value, json};

use crate::classes::{Classes, Membership};
use crate::json::{names, productions};
use crate::origin::TextOrigin;
use crate::overlaps::{self, Overlap};
use crate::problem::{Problem, diagnostics_json, kind_name};
use crate::summary::{self, count};

/// The [`Analysis`] of a grammar whose table could be built, in the order in which it is shown.
pub struct Findings<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) origin: &'a TextOrigin,
    /// The table of the grammar's own algorithm.
    pub table: ParseTable,
    pub(crate) explanations: Option<Explanations>,
    /// Warnings come first, so that errors are the last thing on a terminal.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl<'a> Findings<'a> {
    /// If the analysis has no table, the error says what kept it from being built.
    pub fn new(
        grammar: &'a Grammar,
        origin: &'a TextOrigin,
        Analysis { lexer, table, explanations, mut diagnostics, .. }: Analysis,
    ) -> Result<Self, Vec<Problem>> {
        let Some(table) = table else {
            // The diagnostics about rules and tokens come first, and are not the reason.
            let earlier = lexer.map_or(0, |it| lint::check(grammar).len() + it.diagnostics().len());
            return Err(origin.problems(&diagnostics[earlier..]));
        };
        diagnostics.sort_by_key(|it| (it.is_error(), it.span().file(), it.span().start()));
        Ok(Self { grammar, origin, table, explanations, diagnostics })
    }

    /// Whether the grammar has errors, and not only warnings.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The diagnostics. With `explains_allowed`, a grammar without errors also gets a warning for
    /// each cause of the conflicts that `%expect` allows.
    pub fn problems(&self, explains_allowed: bool) -> Vec<Problem> {
        let mut problems = self.origin.problems(&self.diagnostics);
        if explains_allowed && !self.has_errors() {
            let causes = self.explanations.iter().flat_map(Explanations::causes);
            problems.extend(causes.map(|cause| self.cause_problem(cause)));
        }
        problems
    }

    /// A cause of conflicts is only a warning in a grammar that has no errors.
    pub(crate) fn cause_problem(&self, cause: &Cause) -> Problem {
        Problem { is_error: self.has_errors(), ..self.origin.problem(cause.diagnostic()) }
    }

    /// Writes the sizes, the classes, the overlaps, and how many of `all` the problems are errors
    /// and warnings.
    pub fn write(
        &self,
        out: &mut dyn Write,
        classes: &Classes,
        overlaps: &[Overlap],
        all: &[Problem],
    ) -> fmt::Result {
        writeln!(out, "{}\n{}", summary::sizes(self.grammar), summary::table(&self.table))?;
        let headings = [
            (Membership::Yes, "is"),
            (Membership::Settled, "with precedence or %prefer, is"),
            (Membership::No, "is not"),
        ];
        for (wanted, heading) in headings {
            let matching = classes.iter().filter(|(_, membership)| *membership == wanted);
            let names: Vec<_> = matching.map(|(name, _)| *name).collect();
            if !names.is_empty() {
                writeln!(out, "{heading}: {}", names.join(", "))?;
            }
        }
        overlaps::write(out, self.grammar, overlaps)?;
        let errors = all.iter().filter(|problem| problem.is_error).count();
        let verdict = if errors == 0 { "ok".to_owned() } else { count(errors, "error") };
        match all.len() - errors {
            0 => writeln!(out, "{verdict}"),
            warnings => writeln!(out, "{verdict}, {}", count(warnings, "warning")),
        }
    }

    /// An object with the counts, the conflicts, the classes, the overlaps and the diagnostics.
    pub fn json(&self, classes: &Classes, overlaps: &[Overlap], problems: &[Problem]) -> Value {
        let grammar = self.grammar;
        let (states, shift_reduce, reduce_reduce, conflicts) = match &self.table {
            ParseTable::Lr(table) => {
                let explanations = self.explanations.iter().flat_map(Explanations::conflicts);
                let pairs = table.conflicts().iter().zip(explanations);
                let all = pairs.map(|(conflict, found)| lr_conflict_json(grammar, conflict, found));
                let (shifts, reductions) =
                    (table.shift_reduce_count(), table.reduce_reduce_count());
                (table.states().len(), shifts, reductions, all.collect::<Value>())
            }
            ParseTable::Ll(table) => {
                (0, 0, 0, table.conflicts().iter().map(|it| ll_conflict_json(table, it)).collect())
            }
        };
        let classes = classes.iter().map(|&(name, membership)| (name, kind_name(membership)));
        json!({
            "productions": grammar.productions().len(),
            "states": states,
            "shift_reduce": shift_reduce,
            "reduce_reduce": reduce_reduce,
            "conflicts": conflicts,
            "algorithm": grammar.algorithm().name(),
            "classes": classes.collect::<Value>(),
            "overlaps": overlaps::json(grammar, overlaps),
            "diagnostics": diagnostics_json(problems),
        })
    }
}

fn lr_conflict_json(grammar: &Grammar, conflict: &lr::Conflict, found: &Explanation) -> Value {
    let prefix = found.example();
    let sentence = found.readings().first().filter(|_| found.is_ambiguous());
    let example = sentence.map_or(prefix, |reading| reading.sentence());
    json!({
        "token": grammar.name(conflict.terminal()),
        "ambiguous": found.is_ambiguous(),
        "example": names(grammar, example.terminals().iter().copied()),
        "text": example.text(),
        "prefix": names(grammar, prefix.terminals().iter().copied()),
        "kind": if conflict.is_shift_reduce() { "shift/reduce" } else { "reduce/reduce" },
        "state": conflict.state().index(),
        "forks": conflict.forks(),
        "productions": productions(grammar, conflict.reductions()),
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
        "productions": productions(grammar, conflict.productions()),
    })
}
