//! From a file to checked tables: the one path that the macro, the library and the command share.
#![allow(missing_docs)]

use std::sync::Arc;

use parsekit_formats::messages::MessageTables;

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::explain::{self, Budget, Explanations};
use crate::grammar::{Algorithm, Grammar};
use crate::lexer::Lexer;
use crate::limits::Limits;
use crate::notation::outline::Outline;
use crate::notation::{Lookup, Reading};
use crate::source::{Format, SourceFile, SourceMap};
use crate::{bison, lint, ll, lr, messages, notation};

/// Reads a grammar file. An `algorithm` overrides the one that the file chooses. A Bison file that
/// has no errors also gives its [`Import`](bison::Import).
pub fn read(
    file: &Arc<SourceFile>,
    format: Format,
    limits: Limits,
    algorithm: Option<Algorithm>,
    lookup: Lookup<'_>,
) -> (Reading, Option<bison::Import>) {
    let (mut reading, import) = if format == Format::Bison {
        let import = bison::read_file(file, limits);
        let grammar = import.clone().map(|import| import.grammar().clone());
        let outline = grammar.as_ref().map_or_else(|_| Outline::empty(), Outline::of_grammar);
        let mut sources = SourceMap::default();
        sources.add(Arc::clone(file));
        (Reading { sources, outline, grammar, include: None }, import.ok())
    } else {
        (notation::read_file(file, limits, lookup), None)
    };
    if let (Ok(grammar), Some(algorithm)) = (&mut reading.grammar, algorithm) {
        *grammar = grammar.with_algorithm(algorithm);
    }
    (reading, import)
}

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

    /// `None` if the grammar has neither `%rule` nor `%message`.
    pub fn message_tables(&self) -> Option<MessageTables> {
        match self {
            Self::Lr(table) => messages::lr_message_tables(table),
            Self::Ll(table) => messages::ll_message_tables(table),
        }
    }
}

/// What a parser is made from.
#[derive(Clone, Debug)]
pub struct Built {
    pub lexer: Lexer,
    pub table: ParseTable,
    pub warnings: Vec<Diagnostic>,
}

/// The lexer and the table of a grammar that has no errors.
pub fn build(grammar: &Grammar, budget: Budget) -> Result<Built, GrammarError> {
    Analysis::new(grammar, Goal::Parser, budget, &mut |_| {}).into_built()
}

/// What an [`Analysis`] is for, which decides how much it builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// A parser. The analysis ends with the first stage that finds an error.
    Parser,
    /// The table, even of a grammar that has errors.
    Table,
    /// The table, and an explanation of every LR conflict, even those that `%expect` allows.
    Explanations,
}

/// The stages that may take long, for a caller that shows progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Table,
    Counterexamples,
}

/// As much of a parser as could be built, and all that is wrong with the grammar.
#[derive(Debug)]
pub struct Analysis {
    grammar: Grammar,
    /// `None` if it passes a limit.
    pub lexer: Option<Lexer>,
    /// `None` if it or the lexer passes a limit, or if the goal is a parser and the rules or tokens
    /// have errors.
    pub table: Option<ParseTable>,
    /// Only for an LR table and [`Goal::Explanations`].
    pub explanations: Option<Explanations>,
    /// Errors and warnings, stage by stage.
    pub diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    /// `budget` bounds the search for counterexamples. `on_stage` is called as each stage starts.
    pub fn new(
        grammar: &Grammar,
        goal: Goal,
        budget: Budget,
        on_stage: &mut dyn FnMut(Stage),
    ) -> Self {
        let (grammar, diagnostics) = (grammar.clone(), Vec::new());
        let mut analysis =
            Self { grammar, lexer: None, table: None, explanations: None, diagnostics };
        if let Err(refusal) = analysis.run(goal, budget, on_stage) {
            analysis.diagnostics.extend_from_slice(refusal.diagnostics());
        }
        analysis
    }

    /// Fails if the lexer or the table cannot be built at all.
    fn run(
        &mut self,
        goal: Goal,
        budget: Budget,
        on_stage: &mut dyn FnMut(Stage),
    ) -> Result<(), GrammarError> {
        let lexer = self.lexer.insert(Lexer::new(&self.grammar)?);
        self.diagnostics = [&lint::check(&self.grammar), lexer.diagnostics()].concat();
        // After an error in the rules or tokens, conflicts would only repeat that error.
        let reports_conflicts = !self.has_errors();
        if goal == Goal::Parser && !reports_conflicts {
            return Ok(());
        }
        on_stage(Stage::Table);
        if !self.grammar.algorithm().is_lr() {
            let table = ll::Table::new(&self.grammar)?;
            if reports_conflicts {
                self.diagnostics.extend(check_top_down(&self.grammar, &table));
            }
            self.table = Some(ParseTable::Ll(table));
            return Ok(());
        }
        let table = lr::Table::new(&self.grammar, self.grammar.algorithm())?;
        on_stage(Stage::Counterexamples);
        if goal == Goal::Explanations {
            let budget = if reports_conflicts { budget } else { Budget::QUICK };
            self.explanations = Some(explain::explain(&table, budget));
        }
        if reports_conflicts {
            self.diagnostics.extend(check_bottom_up(&table, self.explanations.as_ref(), budget));
            // With a conflict, an example may fail only by the way that the table settles it.
            if !self.has_errors() {
                self.diagnostics.extend(messages::check_examples(&table));
            }
            // A build does not wait for this search, since what it finds are only warnings.
            if goal != Goal::Parser {
                self.diagnostics.extend(explain::ambiguous_forks(&table, budget));
            }
        }
        self.table = Some(ParseTable::Lr(table));
        Ok(())
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The parts of a parser, or else the errors without the warnings.
    pub fn into_built(self) -> Result<Built, GrammarError> {
        let (errors, warnings): (Vec<_>, _) =
            self.diagnostics.into_iter().partition(Diagnostic::is_error);
        match (self.lexer, self.table) {
            (Some(lexer), Some(table)) if errors.is_empty() => Ok(Built { lexer, table, warnings }),
            _ => Err(self.grammar.error(errors)),
        }
    }
}

/// The errors and warnings of an LR table. Explanations that are at hand spare a second search,
/// unless `%expect` or a fork decides which conflicts are errors.
fn check_bottom_up(
    table: &lr::Table,
    explanations: Option<&Explanations>,
    budget: Budget,
) -> Vec<Diagnostic> {
    let causes = explanations.map_or(&[][..], Explanations::causes);
    if causes.is_empty() || table.grammar().expected_conflicts().is_some() || table.has_forks() {
        return explain::check(table, budget);
    }
    causes.iter().map(|cause| cause.diagnostic().clone()).collect()
}

/// The errors of an LL(1) table, and warnings of what only LR parsers heed.
fn check_top_down(grammar: &Grammar, table: &ll::Table) -> Vec<Diagnostic> {
    let precedence = grammar.data().precedence_names.first().map(|name| (name.span, "precedence"));
    let error = grammar.error_terminal().map(|id| (grammar.terminal(id).span(), "`$error`"));
    let mut productions = grammar.data().productions.iter();
    let fork = productions.find(|production| production.fork).map(|it| (it.span, "`%fork`"));
    let mut diagnostics = table.diagnostics();
    diagnostics.extend(messages::refuse_examples(grammar));
    if let Some(token) = grammar.data().terminals.iter().find(|token| token.base.is_some()) {
        let message = "a token with `%when` needs an LR parser";
        diagnostics.push(Diagnostic::error(DiagnosticKind::Unsupported, token.span, message));
    }
    for (span, what) in [precedence, error, fork].into_iter().flatten() {
        let message = format!("an LL(1) parser ignores {what}");
        diagnostics.push(Diagnostic::warning(DiagnosticKind::Unsupported, span, message));
    }
    diagnostics
}
