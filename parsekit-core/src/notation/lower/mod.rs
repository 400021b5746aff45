//! Resolves the names of an [`Ast`] and gives a [`Grammar`]. After it, no undefined name, no
//! parameter and no `$(...)` is left.

mod conditions;
mod helpers;
mod keywords;
mod lexicon;
mod messages;
mod names;
mod patterns;
mod rules;

use std::collections::HashMap;

use super::ast::{Ast, Atom, Name, RuleDefinition};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, MOST_ERRORS, Span};
use crate::grammar::{Draft, Grammar, RuleId, Symbol, TerminalId};

struct Lowering<'a> {
    ast: &'a Ast,
    draft: Draft,
    /// The definitions of each rule; a head may come more than once.
    definitions: HashMap<&'a str, Vec<&'a RuleDefinition>>,
    /// Named rules, instances of parameterised rules, and helpers, by their full names.
    rules: HashMap<String, RuleId>,
    tokens: HashMap<&'a str, TerminalId>,
    literals: HashMap<&'a str, TerminalId>,
    error_terminal: Option<TerminalId>,
    /// Instances whose alternatives are still to be lowered.
    pending: Vec<rules::Instance<'a>>,
    /// Helpers' productions, which are numbered after all written ones.
    helper_productions: Vec<(RuleId, Vec<Symbol>)>,
    /// For each `%prec`, its production.
    prec_uses: Vec<(usize, &'a Atom)>,
    /// Bare words that differ from a rule's name only in case, and the literals that they became.
    keywords: Vec<(&'a Name, TerminalId)>,
    /// The undefined names that have been reported, so that each is reported only once.
    reported: Vec<&'a str>,
    errors: Vec<Diagnostic>,
}

pub(crate) fn lower(ast: &Ast, mut draft: Draft) -> Result<Grammar, GrammarError> {
    draft.limits = ast.limits_over(&draft.limits);
    draft.algorithm = ast.algorithm.unwrap_or_default();
    draft.expect = ast.expect;
    draft.code = ast.code.clone();
    draft.has_qualified_names = ast.imported_names.iter().any(|name| name.contains("::"));
    let mut lowering = Lowering {
        ast,
        draft,
        definitions: HashMap::new(),
        rules: HashMap::new(),
        tokens: HashMap::new(),
        literals: HashMap::new(),
        error_terminal: None,
        pending: Vec::new(),
        helper_productions: Vec::new(),
        prec_uses: Vec::new(),
        keywords: Vec::new(),
        reported: Vec::new(),
        errors: Vec::new(),
    };
    lowering.declare_rules();
    lowering.declare_tokens();
    lowering.lower_rules();
    lowering.choose_starts();
    // A name that was not resolved would also be missed by whatever else mentions it.
    if lowering.errors.is_empty() {
        lowering.check_keywords();
        lowering.lower_precedence();
        lowering.lower_display_names();
        lowering.lower_examples();
    }
    lowering.lower_lexicon();
    match lowering.errors.is_empty() {
        true => crate::lr::inlining::finish(lowering.draft),
        false => Err(lowering.draft.error(lowering.errors)),
    }
}

impl Lowering<'_> {
    /// A parameterised rule is lowered once for each instance, but each mistake is reported once.
    fn report(&mut self, error: Diagnostic) {
        if self.errors.len() < MOST_ERRORS && !self.errors.contains(&error) {
            self.errors.push(error);
        }
    }

    fn report_with_help(&mut self, kind: DiagnosticKind, span: Span, message: &str, help: &str) {
        self.report(Diagnostic::error(kind, span, message).with_help(help));
    }

    fn redefined(&mut self, span: Span, first: Span, message: String) {
        self.report(Diagnostic::redefinition(span, first, message));
    }
}
