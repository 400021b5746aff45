//! Why an LR table has conflicts, and how to remove them.
//!
//! `group` sorts the conflicts by their likely cause. `explainer` shares a budget among the
//! searches in `search`, and `evidence` turns what they find into examples and derivations. `fix`
//! proposes changes to the grammar, and `message` puts each cause into words.

mod budget;
mod cause;
mod derivation;
mod draw;
mod evidence;
mod expect;
mod explainer;
mod explanation;
mod fix;
mod forks;
mod group;
mod message;
mod overlap;
mod search;
mod side;
mod unused;

pub use budget::Budget;
pub use cause::{Cause, Diagnosis, Explanations};
pub use derivation::{Derivation, Node};
pub use explanation::{Choice, Example, Explanation, Reading};
pub use fix::{Edit, Fix};

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::lr::Table;
use crate::wording::count;
use explainer::{Explainer, Scope};

/// The causes that [`check`] reports; more would only bury the first.
const MOST_MESSAGES: usize = 20;

/// Explains every conflict of a table, those that `%expect` allows too.
///
/// ```
/// use parsekit::explain::{Budget, explain};
///
/// let grammar = parsekit::Grammar::parse("E -> E + E | E * E | n;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let found = explain(&table, Budget::default());
/// assert_eq!((found.conflicts().len(), found.causes().len()), (4, 1));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn explain(table: &Table, budget: Budget) -> Explanations {
    if table.conflicts().is_empty() {
        return Explanations { conflicts: Vec::new(), causes: Vec::new() };
    }
    let mut explainer = Explainer::new(table, budget, Scope::EveryConflict);
    let causes = explainer.causes();
    let conflicts =
        (0..table.conflicts().len()).map(|index| explainer.explanation(index)).collect();
    Explanations { conflicts, causes }
}

/// Whether the table has just the conflicts that `%expect` allows.
#[doc(hidden)]
pub fn is_as_expected(table: &Table) -> bool {
    table.conflict_count() == table.grammar().expected_conflicts().unwrap_or(0)
        && expect::bison_errors(table).is_empty()
}

/// The errors for conflicts that `%expect` does not allow, or else warnings of unused precedence.
#[doc(hidden)]
pub fn check(table: &Table, budget: Budget) -> Vec<Diagnostic> {
    if is_as_expected(table) {
        return unused::precedence(table);
    }
    let (grammar, found) = (table.grammar(), table.conflict_count());
    let mut errors = Vec::new();
    if found > 0 {
        let causes = Explainer::new(table, budget, Scope::Causes(MOST_MESSAGES)).causes();
        let (all, shown): (_, usize) = (
            table.counted_conflicts().count(),
            causes.iter().map(|cause| cause.conflicts.len()).sum(),
        );
        errors.extend(causes.into_iter().map(|cause| cause.diagnostic));
        if let (hidden @ 1.., Some(last)) = (all - shown, errors.last_mut()) {
            let more = format!("other causes, not shown, have {}", count(hidden, "more conflict"));
            *last = last.clone().with_note(more);
        }
    }
    let Some((expected, span)) = grammar.data().expect else { return errors };
    let mut wrong_numbers = expect::bison_errors(table);
    if wrong_numbers.is_empty() {
        let has = count(found, "conflict");
        let message = format!("`%expect` says {expected}, but the grammar has {has}");
        let error = Diagnostic::error(DiagnosticKind::Conflict, span, message);
        wrong_numbers.push(error.with_help(match found {
            0 => "remove `%expect`".to_owned(),
            _ => format!("to allow them all, write `%expect {found};`"),
        }));
    }
    let mut first = wrong_numbers.remove(0);
    for cause in &errors {
        first = first.with_note(cause.to_string());
    }
    for cause in errors.iter().take(3) {
        first = first.with_label(cause.span(), cause.message());
    }
    [first].into_iter().chain(wrong_numbers).take(MOST_MESSAGES).collect()
}

/// A warning for each cause of forks that has a sentence with two readings of the same rank.
#[doc(hidden)]
pub fn ambiguous_forks(table: &Table, budget: Budget) -> Vec<Diagnostic> {
    if !table.has_forks() {
        return Vec::new();
    }
    let mut warnings = Explainer::new(table, budget, Scope::Forks).ambiguous_forks();
    warnings.truncate(MOST_MESSAGES);
    warnings
}
