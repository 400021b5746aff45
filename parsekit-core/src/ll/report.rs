//! Conflicts and left recursion as errors, in terms of what the user wrote.

use std::collections::HashMap;

use super::{Cause, Conflict, Rewritten, Table};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::rust::Shape;
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId};
use crate::sorting::SharedSort;
use crate::transform::rules::{Body, Rules};
use crate::wording::enumerate;

/// The lines of one list in a message.
const MOST_LINES: usize = 10;
/// The errors that suggest new rules; each suggestion takes a pass over the grammar.
const MOST_SUGGESTIONS: usize = 10;

impl Table {
    /// The errors that keep a parser from being built, one for each cause: left recursion, and
    /// conflicts unless `%expect` gives the number of their cells.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let (rewritten, found) = (&self.rewritten, self.conflicts().len());
        let mut cells_of_cycle = vec![Vec::new(); rewritten.cycles.len()];
        let (mut groups, mut group_of) = (Vec::<Vec<&Conflict>>::new(), HashMap::new());
        for conflict in self.conflicts() {
            match conflict.productions.iter().find_map(|id| rewritten.recursion[id.index()]) {
                Some(cycle) => cells_of_cycle[cycle].push(conflict),
                None => {
                    let key = (conflict.rule, std::mem::discriminant(&conflict.cause));
                    let index = *group_of.entry(key).or_insert(groups.len());
                    groups.resize_with(groups.len().max(index + 1), Vec::new);
                    groups[index].push(conflict);
                }
            }
        }
        let mut errors = Vec::new();
        for (index, cells) in cells_of_cycle.iter().enumerate() {
            errors.push(rewritten.recursion_error(index, cells, true));
        }
        // Left recursion swells FIRST and FOLLOW sets, and so causes conflicts in other rules too.
        if !errors.is_empty() {
            groups.retain(|cells| cells[0].cause == Cause::CommonPrefix);
        } else if found == self.written().expected_conflicts().unwrap_or(0) {
            return errors;
        } else if let Some((expected, span)) = self.written().data().expect {
            let message = format!("`%expect` says {expected}, but {found} cells have a conflict");
            errors.push(Diagnostic::error(DiagnosticKind::Conflict, span, message));
        }
        for cells in groups {
            errors.push(self.conflict_error(&cells, errors.len() < MOST_SUGGESTIONS));
        }
        errors
    }

    fn conflict_error(&self, cells: &[&Conflict], suggests: bool) -> Diagnostic {
        let (rewritten, conflict) = (&self.rewritten, cells[0]);
        let owner = rewritten.owner(conflict.rule);
        let (name, next) = (self.written().name(owner), self.written().terminal(conflict.terminal));
        let why = match conflict.cause {
            Cause::CommonPrefix => "its alternatives have a common prefix",
            Cause::Ambiguity => "the grammar is ambiguous",
            _ => "one token is too little to choose by",
        };
        let message = format!("{} conflict in `{name}` on {next}: {why}", conflict.kind);
        let choices = conflict.productions.iter().map(|&id| rewritten.describe(id));
        let span = rewritten.span(conflict.productions[0]);
        let mut error = Diagnostic::error(DiagnosticKind::Conflict, span, message)
            .with_note(rewritten.cells_note(cells))
            .with_note(format!("the parser cannot choose between{}", lines(choices)));
        for other in conflict.productions.iter().take(MOST_LINES).map(|&id| rewritten.span(id)) {
            if other != span && error.labels().iter().all(|label| label.span() != other) {
                error = error.with_label(other, "this competes for the same cell");
            }
        }
        let has_precedence = !self.written().data().precedence_names.is_empty();
        error.with_help(match conflict.cause {
            Cause::CommonPrefix
                if suggests && self.written().rule(owner).kind == RuleKind::Named =>
            {
                let mut rules = Rules::new(self.written());
                rules.factor_all();
                let new = show_rules(&rules, &|rule| rule == owner);
                format!("`%algorithm ll1 rewrite;` factors it for you; or write{new}")
            }
            Cause::CommonPrefix => "`%algorithm ll1 rewrite;` factors it for you".to_owned(),
            Cause::Ambiguity if has_precedence => {
                "LL(1) takes no account of precedence: give each level a rule, or use LR".to_owned()
            }
            Cause::Ambiguity => {
                "put `%prefer` after the alternative that should win, or change the rules"
                    .to_owned()
            }
            _ => {
                "write out the rules that overlap and factor what they share, or use LR".to_owned()
            }
        })
    }
}

impl Rewritten {
    /// An error for each group of left-recursive rules, on which a top-down parser would loop.
    pub fn left_recursion(&self) -> Vec<Diagnostic> {
        (0..self.cycles.len()).map(|index| self.recursion_error(index, &[], false)).collect()
    }

    fn recursion_error(&self, index: usize, cells: &[&Conflict], for_ll1: bool) -> Diagnostic {
        let cycle = &self.cycles[index];
        let owner = |&id: &ProductionId| self.owner(self.grammar.production(id).rule);
        let is_named = |id: &&ProductionId| self.written.rule(owner(id)).kind == RuleKind::Named;
        let first = cycle.iter().find(is_named).unwrap_or(&cycle[0]);
        let name = self.written.name(owner(first));
        let message = match cells.first() {
            Some(cell) => format!("{} conflict: `{name}` is left-recursive", cell.kind),
            None => format!("`{name}` is left-recursive, so a top-down parser would never end"),
        };
        let kind = if for_ll1 { DiagnosticKind::Conflict } else { DiagnosticKind::Unsupported };
        let steps = lines(cycle.iter().map(|&id| self.describe(id)));
        let mut error = Diagnostic::error(kind, self.span(*first), message)
            .with_note(format!("the cycle of left recursion is{steps}"));
        if !cells.is_empty() {
            error = error.with_note(self.cells_note(cells));
        }
        if index >= MOST_SUGGESTIONS {
            return error;
        }
        let members =
            self.grammar.productions().filter(|id| self.recursion[id.index()] == Some(index));
        let members: Vec<_> = members.collect();
        let is_direct = members.iter().all(|&id| {
            let head = self.grammar.production(id).rule;
            self.bodies[id.index()].starts_with(head)
        });
        let offer = match for_ll1 && is_direct && self.written.algorithm() != Algorithm::Ll1Rewrite
        {
            true => "`%algorithm ll1 rewrite;` removes it for you and keeps the tree; or write",
            false => "without left recursion, the rules are",
        };
        let owners: Vec<_> = members.iter().map(owner).collect();
        let mut rules = Rules::new(&self.written);
        if is_direct {
            rules.remove_direct_recursion(owners[0]);
        } else if rules.remove_left_recursion().is_err() {
            return error;
        }
        // The rules of a `$(...)` that had to change have no names in the notation.
        if !rules.keeps_helpers() {
            return error.with_help("`parsekit transform` gives rules without left recursion");
        }
        // Removing empty alternatives changes rules outside the cycle as well.
        let is_shown = |rule| owners.contains(&rule) || !is_direct && rules.is_changed(rule);
        error.with_help(format!("{offer}{}", show_rules(&rules, &is_shown)))
    }

    fn cells_note(&self, cells: &[&Conflict]) -> String {
        let written = &self.written;
        let name = |cell: &&Conflict| {
            format!("M[{}, {}]", written.name(self.owner(cell.rule)), written.spell(cell.terminal))
        };
        let names: Vec<_> = cells.iter().map(name).collect();
        let (example, noun) = (example(written, &cells[0].example), ["cell", "cells"]);
        format!(
            "in the {} {}; example input: {example}",
            noun[usize::from(names.len() > 1)],
            enumerate(&names, "and")
        )
    }

    fn span(&self, production: ProductionId) -> Span {
        self.grammar.production(production).span
    }

    /// A production of the table, as the choice that it is among the written ones.
    fn describe(&self, production: ProductionId) -> String {
        let (written, head) = (&self.written, self.grammar.production(production).rule);
        let owner = written.rule(self.owner(head));
        let body = &self.bodies[production.index()];
        if body.sources.is_empty() {
            return format!("ending {owner}");
        }
        if owner.kind == RuleKind::Helper && owner.code.shape != Shape::Group {
            let is_empty = written.production(body.sources[0]).symbols.is_empty();
            return format!(
                "{} {owner}",
                if is_empty { "leaving out" } else { "reading an item of" }
            );
        }
        enumerate(&body.sources.iter().map(|&id| written.show(id)).collect::<Vec<_>>(), "or")
    }
}

fn example(grammar: &Grammar, input: &[TerminalId]) -> String {
    let mut words: Vec<_> = input.iter().map(|&terminal| grammar.spell(terminal)).collect();
    words.insert(words.len() - 1, "•".to_owned());
    let cut = if input.len() == Conflict::LONGEST_EXAMPLE { "... " } else { "" };
    cut.to_owned() + &words.join(" ")
}

fn lines(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_LINES);
    let text = items.take(MOST_LINES).fold(String::new(), |text, item| text + "\n  " + &item);
    if more == 0 { text } else { format!("{text}\n  and {more} more") }
}

/// The rules whose owner `is_shown`, a line each.
fn show_rules(rules: &Rules, is_shown: &dyn Fn(RuleId) -> bool) -> String {
    let spell = |symbol| match symbol {
        Symbol::Rule(rule) => rules.names[rule.index()].clone(),
        terminal => rules.written.spell(terminal),
    };
    let body = |body: &Body| {
        let words: Vec<_> = body.steps.iter().filter_map(|step| step.symbol()).map(spell).collect();
        if words.is_empty() { "%empty".to_owned() } else { words.join(" ") }
    };
    let mut shown: Vec<_> = rules.ids().map(RuleId::index).collect();
    shown.retain(|&rule| is_shown(rules.owners[rule]) && !rules.bodies[rule].is_empty());
    shown.shared_sort_by_key(|&rule| rules.owners[rule]);
    lines(shown.into_iter().map(|rule| {
        let bodies: Vec<_> = rules.bodies[rule].iter().map(body).collect();
        format!("{} -> {};", rules.names[rule], bodies.join(" | "))
    }))
}
