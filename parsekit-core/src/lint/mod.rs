//! Mistakes that show in a grammar's rules, before any table is built.

mod cycles;
mod duplicates;
mod reserved;
mod useless;

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::Grammar;
use crate::sorting::SharedSort;
use crate::syntax::Syntax;

impl Grammar {
    /// The errors and warnings about its rules and tokens, in the order of the source.
    ///
    /// Errors are a rule that derives itself, a start rule that derives no sentence, an
    /// alternative given twice (a warning under `%expect`), and labels or fields that clash under
    /// `%syntax`. Warnings are rules and tokens that no sentence uses. For conflicts,
    /// see [`explain`](crate::explain::explain).
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        check(self)
    }
}

#[doc(hidden)]
pub fn check(grammar: &Grammar) -> Vec<Diagnostic> {
    let grammar = grammar.as_written();
    let mut diagnostics = grammar.data().warnings.clone();
    let is_cyclic = cycles::check(&grammar, &mut diagnostics);
    duplicates::check(&grammar, &mut diagnostics);
    useless::check_productive(&grammar, &is_cyclic, &mut diagnostics);
    useless::check_reachable(&grammar, &mut diagnostics);
    useless::check_tokens(&grammar, &mut diagnostics);
    if !is_cyclic.contains(&true) {
        diagnostics.extend(Syntax::new(&grammar).err().unwrap_or_default());
    }
    diagnostics.retain(|it| {
        let is_unused =
            matches!(it.kind(), DiagnosticKind::UnusedToken | DiagnosticKind::UnreachableRule);
        !(is_unused && grammar.sources().is_imported(it.span()))
    });
    diagnostics.shared_sort_by_key(|it| (it.span().file(), it.span().start()));
    let place = |it: &Diagnostic| (it.kind(), it.is_error(), it.span());
    // The instances of a rule with parameters share its place, and its mistakes.
    diagnostics.dedup_by(|a, b| !a.span().range().is_empty() && place(a) == place(b));
    diagnostics
}
