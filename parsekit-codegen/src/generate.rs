//! Puts a whole parser together, or else the errors and stubs that stand in for it.

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, Span};
use parsekit_core::explain::Budget;
use parsekit_core::grammar::Grammar;
use parsekit_core::grammar::rust::Backend;
use parsekit_core::notation::guess::Doubt;
use parsekit_core::notation::outline::Outline;
use parsekit_core::pipeline::{Analysis, Goal, ParseTable};
use proc_macro2::TokenStream;
use quote::quote;

use crate::api::{Api, Wrapper};
use crate::method::MethodCode;
use crate::scan::Scanner;
use crate::source::Source;
use crate::unit::Unit;
use crate::values::{Reductions, Signature, TypedPlan, condition_code, late_action_warnings};
use crate::{language, messages, value_stacks};

/// What the generator knows of the build.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Direct code for a large grammar is only worth its build time when it is optimised.
    pub is_optimized: bool,
}

/// What a macro call expands to.
#[derive(Debug)]
pub struct Expansion {
    /// The parser, or compile errors and stubs.
    pub tokens: TokenStream,
    /// Mistakes that do not stop the build, ready to print.
    pub warnings: Vec<String>,
}

/// What is known of a grammar even if it has errors.
pub(crate) struct Generator {
    pub wrapper: Wrapper,
    pub source: Source,
    pub outline: Outline,
    pub options: Options,
}

impl Generator {
    /// For a grammar that was read from text, outside any macro call.
    pub fn of_grammar(grammar: &Grammar, options: Options) -> Self {
        let source = Source::of_files(grammar.sources().clone(), None);
        let wrapper = Wrapper::new(quote!(::parsekit), grammar.code(), &source);
        Self { wrapper, source, outline: Outline::of_grammar(grammar), options }
    }

    /// The errors that [`parser`](Self::parser) finds once it has the table, without the code.
    pub fn check(&self, grammar: &Grammar) -> Result<(), GrammarError> {
        let Self { wrapper, source, outline, .. } = self;
        let signature = &Signature::new(outline, source);
        if outline.has_values() || signature.extern_token.is_some() {
            TypedPlan::new(grammar, source, signature)?.action_functions();
        }
        Api { wrapper, outline, signature, parser: None }.check_names(grammar)?;
        condition_code(grammar, source, signature);
        self.check_backend(grammar)?;
        source.check_rust(grammar)
    }

    fn check_backend(&self, grammar: &Grammar) -> Result<(), GrammarError> {
        let mut tokens = grammar.terminals().map(|id| grammar.terminal(id));
        let token = tokens.find(|token| token.base().is_some());
        let Some(token) = token.filter(|_| self.wrapper.backend == Some(Backend::Direct)) else {
            return Ok(());
        };
        let message = "a grammar with `%when` runs from tables";
        let error = Diagnostic::error(DiagnosticKind::Unsupported, token.span(), message);
        Err(grammar.error(vec![error.with_help("remove `%backend direct;`")]))
    }

    pub fn expand(&self, grammar: Result<Grammar, GrammarError>) -> Expansion {
        let mut warnings = Vec::new();
        let parser = grammar.and_then(|grammar| self.parser(&grammar, &mut warnings));
        let tokens = parser.unwrap_or_else(|error| self.errors_and_stubs(error.diagnostics()));
        let warnings = warnings.iter().map(|warning| messages::warning(&self.source, warning));
        Expansion { tokens, warnings: warnings.collect() }
    }

    pub fn errors_and_stubs(&self, errors: &[Diagnostic]) -> TokenStream {
        let Self { wrapper, source, outline, .. } = self;
        let errors = errors.iter().map(|error| messages::compile_error(source, error));
        let signature = &Signature::new(outline, source);
        let stubs = Api { wrapper, outline, signature, parser: None }.items();
        let (conditions, stubs) = (wrapper.conditions(), wrapper.wrap(stubs));
        quote!(#(#conditions #errors)* #stubs)
    }

    /// Adds to `warnings` even if the grammar is refused, since they may explain the errors.
    pub fn parser(
        &self,
        grammar: &Grammar,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<TokenStream, GrammarError> {
        let Self { wrapper, source, outline, options } = self;
        if source.doubt == Doubt::Structure {
            // Actions that are given the types of a wrong guess would show false errors.
            let message =
                "the grammar depends on which tokens touch, and their places are not known";
            let error = Diagnostic::error(DiagnosticKind::Unsupported, Span::default(), message);
            return Err(grammar.error(vec![error]));
        }
        let analysis = Analysis::new(grammar, Goal::Parser, Budget::default(), &mut |_| {});
        warnings.extend(analysis.diagnostics.iter().filter(|found| !found.is_error()).cloned());
        let built = &analysis.into_built()?;
        if let ParseTable::Lr(table) = &built.table {
            warnings.extend(late_action_warnings(table, source));
        }
        self.check_backend(grammar)?;
        let (grammar, signature) = (built.table.grammar(), &Signature::new(outline, source));
        let (typed, scanner) = (TypedPlan::new(grammar, source, signature)?, Scanner::new(built));
        let reductions = Reductions::new(&typed);
        let unit = &Unit { outline, source, signature, built, grammar, typed, reductions, scanner };
        let method = MethodCode::new(unit, wrapper.backend, options.is_optimized);
        let api = Api { wrapper, outline, signature, parser: Some((unit, &method)) };
        api.check_names(grammar)?;
        let parts = [
            language::statics(unit),
            unit.scanner.items(),
            unit.typed.action_functions(),
            value_stacks::values(unit),
            api.items(),
            method.items,
        ];
        source.check_rust(grammar)?;
        Ok(wrapper.wrap(parts.into_iter().collect()))
    }
}
