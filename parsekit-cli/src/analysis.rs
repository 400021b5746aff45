//! A grammar's table with all that is wrong with it: what `check` says and the report shows.

use parsekit::explain::{self, Budget, Explanations};
use parsekit::grammar::{Diagnostic, Symbol};
use parsekit::{Grammar, ll, lr};
use parsekit_core::lexer::Lexer;
use parsekit_core::pipeline::{self, ParseTable};
use serde_json::Value;

use crate::console::with_progress;
use crate::failure::Outcome;
use crate::read::GrammarFile;

pub struct Analysis {
    pub table: ParseTable,
    /// Of every LR conflict, if that was asked for.
    pub explanations: Option<Explanations>,
    /// Warnings first, so that errors are the last thing on a terminal.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn lr_table(file: &GrammarFile) -> Outcome<lr::Table> {
    let (grammar, algorithm) = (&file.grammar, file.grammar.algorithm());
    let activity = format!("building the {algorithm} table");
    file.accept(with_progress(activity, || lr::Table::new(grammar, algorithm)))
}

pub fn ll_table(file: &GrammarFile) -> Outcome<ll::Table> {
    file.accept(with_progress("building the LL(1) table", || ll::Table::new(&file.grammar)))
}

impl Analysis {
    /// Unlike a parser, it builds the table of a grammar that has errors, for its counts.
    pub fn new(file: &GrammarFile, explains_all: bool) -> Outcome<Self> {
        let grammar = &file.grammar;
        let mut diagnostics = pipeline::check_symbols(grammar, &file.accept(Lexer::new(grammar))?);
        // Conflicts would only repeat an earlier error.
        let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
        let (table, explanations) = if grammar.algorithm().is_lr() {
            let table = lr_table(file)?;
            let explanations = with_progress("searching for counterexamples", || {
                let budget = if is_sound { Budget::THOROUGH } else { Budget::QUICK };
                let all = explains_all.then(|| explain::explain(&table, budget));
                diagnostics.extend(
                    is_sound.then(|| lr_diagnostics(&table, all.as_ref())).into_iter().flatten(),
                );
                all
            });
            (ParseTable::Lr(table), explanations)
        } else {
            let table = ll_table(file)?;
            if is_sound {
                diagnostics.extend(pipeline::check_top_down(grammar, &table));
            }
            (ParseTable::Ll(table), None)
        };
        diagnostics.sort_by_key(|diagnostic| (diagnostic.is_error(), diagnostic.span().start()));
        Ok(Self { table, explanations, diagnostics })
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// It searches again only if there are no explanations, or `%expect` has a say.
fn lr_diagnostics(table: &lr::Table, explanations: Option<&Explanations>) -> Vec<Diagnostic> {
    let causes = explanations.map_or(&[][..], Explanations::causes);
    if causes.is_empty() || table.grammar().expected_conflicts().is_some() {
        return explain::check(table, Budget::THOROUGH);
    }
    causes.iter().map(|cause| cause.diagnostic().clone()).collect()
}

/// Symbols by their plain names, as JSON has them.
pub fn names(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Value {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}
