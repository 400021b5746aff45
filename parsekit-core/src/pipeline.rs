//! From a grammar to checked tables: the one path that the macro, the library and the CLI share.
#![allow(missing_docs)]

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::explain::{self, Budget};
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::{lint, ll, lr};

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a parser has just one")]
pub enum ParseTable {
    Lr(lr::Table),
    Ll(ll::Table),
}

impl ParseTable {
    /// The grammar whose productions the parser reports.
    pub fn grammar(&self) -> &Grammar {
        match self {
            Self::Lr(table) => table.grammar(),
            Self::Ll(table) => table.written(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Built {
    pub lexer: Lexer,
    pub table: ParseTable,
    pub warnings: Vec<Diagnostic>,
}

pub fn build(grammar: &Grammar, budget: Budget) -> Result<Built, GrammarError> {
    build_with_warnings(grammar, budget, &mut Vec::new())
}

/// As [`build`], but it gives the warnings of a refused grammar too, since they may explain why.
///
/// Each stage runs only if those before it found no error, which would cause more of them.
pub fn build_with_warnings(
    grammar: &Grammar,
    budget: Budget,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Built, GrammarError> {
    let mut stop_on_errors = |diagnostics: Vec<Diagnostic>| {
        let (errors, others): (Vec<_>, Vec<_>) =
            diagnostics.into_iter().partition(Diagnostic::is_error);
        warnings.extend(others);
        if errors.is_empty() { Ok(()) } else { Err(grammar.error(errors)) }
    };
    let lexer = Lexer::new(grammar)?;
    stop_on_errors(check_symbols(grammar, &lexer))?;
    let table = if grammar.algorithm().is_lr() {
        let table = lr::Table::new(grammar, grammar.algorithm())?;
        stop_on_errors(explain::check(&table, budget))?;
        ParseTable::Lr(table)
    } else {
        let table = ll::Table::new(grammar)?;
        stop_on_errors(check_top_down(grammar, &table))?;
        ParseTable::Ll(table)
    };
    Ok(Built { lexer, table, warnings: warnings.clone() })
}

/// The errors and warnings about rules and tokens, which need no table.
pub fn check_symbols(grammar: &Grammar, lexer: &Lexer) -> Vec<Diagnostic> {
    [lint::check(grammar), lexer.diagnostics().to_vec()].concat()
}

/// The errors and warnings of a grammar's LL(1) table.
pub fn check_top_down(grammar: &Grammar, table: &ll::Table) -> Vec<Diagnostic> {
    table.diagnostics().into_iter().chain(ignored_top_down(grammar)).collect()
}

/// Warnings of what only LR parsers heed.
fn ignored_top_down(grammar: &Grammar) -> impl Iterator<Item = Diagnostic> {
    let precedence = grammar.data().precedence_names.first().map(|name| (name.span, "precedence"));
    let error = grammar.error_terminal().map(|id| (grammar.terminal(id).span(), "`$error`"));
    precedence.into_iter().chain(error).map(|(span, what)| {
        Diagnostic::warning(
            DiagnosticKind::Unsupported,
            span,
            format!("an LL(1) parser ignores {what}"),
        )
    })
}
