//! Generates a parser as Rust tokens. It serves `parsekit::grammar!` and `parsekit expand`, and has
//! no stable interface of its own.
//!
//! | module | job |
//! |---|---|
//! | `source`, `report` | Rust tokens in, compile errors out |
//! | `include` | finds and reads a grammar file |
//! | `values` | types and actions; a *plan* says what to do on each shift and reduction |
//! | `scan` | the DFA as code, and the fused scanner of direct back ends |
//! | `flow` | turns a graph of blocks into loops and labelled blocks |
//! | `statics`, `table` | packed arrays, and a plan as the `Semantics` of a table driver |
//! | `direct` | an LR table as code |
//! | `descent` | an LL(1) table as code |
//! | `method` | picks the back end; the only module that knows LR from LL |
//! | `api`, `recover` | the public items, or stubs of them after an error |
//!
//! Generated code names the runtime `__rt` and takes even `Some` from there, since the user's
//! module may have its own. Its private items start with `__`, as actions can see them.

mod api;
mod descent;
mod direct;
mod flow;
mod include;
mod method;
mod recover;
mod report;
mod scan;
mod source;
mod statics;
mod table;
mod values;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, Span};
use parsekit_core::explain::Budget;
use parsekit_core::grammar::Grammar;
use parsekit_core::notation::guess::Doubt;
use parsekit_core::notation::outline::Outline;
use parsekit_core::notation::read_macro;
use parsekit_core::pipeline::{Analysis, Built, Goal};
use proc_macro2::TokenStream;
use quote::quote;

use api::{Api, Wrapper};
use scan::Scanner;
use source::Source;
use values::{Signature, Typed};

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

/// Expands the path of the runtime crate, as one token, followed by a grammar.
pub fn expand_macro(input: TokenStream, options: Options) -> Expansion {
    let mut input = input.into_iter();
    let runtime: TokenStream = input.next().into_iter().collect();
    let (source, file, tokens) = Source::of_tokens(input.collect());
    let reading = read_macro(&file, &tokens);
    let wrapper = Wrapper::new(runtime, &reading.outline.code, &source);
    match &reading.include {
        Some(include) => include::expand(wrapper, &source, &reading.outline, include, options),
        None => expand(&wrapper, &source, &reading.outline, reading.grammar, options),
    }
}

/// The parser for a grammar that was read from text, as `grammar!` would generate it.
pub fn expand_grammar(grammar: &Grammar, options: Options) -> Result<TokenStream, GrammarError> {
    let source = Source::of_files(grammar.sources().clone(), None);
    let (wrapper, outline) =
        (Wrapper::new(quote!(::parsekit), grammar.code(), &source), Outline::of_grammar(grammar));
    let items = generate(&wrapper, &source, &outline, grammar, options, &mut Vec::new())
        .map_err(|errors| grammar.error(errors))?;
    Ok(wrapper.wrap(items))
}

fn expand(
    wrapper: &Wrapper,
    source: &Source,
    outline: &Outline,
    grammar: Result<Grammar, GrammarError>,
    options: Options,
) -> Expansion {
    let mut warnings = Vec::new();
    let items = grammar
        .map_err(|error| error.diagnostics().to_vec())
        .and_then(|grammar| generate(wrapper, source, outline, &grammar, options, &mut warnings));
    let tokens = match items {
        Ok(items) => wrapper.wrap(items),
        Err(errors) => {
            let errors = errors.iter().map(|error| report::compile_error(source, error));
            let stubs = wrapper
                .wrap(Api::new(wrapper, outline, &Signature::new(outline, source)).items(None));
            let conditions = wrapper.conditions();
            quote!(#(#conditions #errors)* #stubs)
        }
    };
    let warnings = warnings.iter().map(|warning| report::warning(source, warning)).collect();
    Expansion { tokens, warnings }
}

/// Everything that is known of a correct grammar.
pub(crate) struct Unit<'a> {
    pub outline: &'a Outline,
    pub source: &'a Source,
    pub signature: &'a Signature,
    pub built: &'a Built,
    /// The grammar whose productions the parser reports.
    pub grammar: &'a Grammar,
    pub typed: &'a Typed<'a>,
    pub scanner: &'a Scanner<'a>,
}

/// The items, or else the errors.
fn generate(
    wrapper: &Wrapper,
    source: &Source,
    outline: &Outline,
    grammar: &Grammar,
    options: Options,
    warnings: &mut Vec<Diagnostic>,
) -> Result<TokenStream, Vec<Diagnostic>> {
    if source.doubt == Doubt::Structure {
        // Actions that are given the types of a wrong guess would show false errors.
        let message = "the grammar depends on which tokens touch, and their places are not known";
        return Err(vec![Diagnostic::error(DiagnosticKind::Unsupported, Span::default(), message)]);
    }
    let analysis = Analysis::new(grammar, Goal::Parser, Budget::default(), &mut |_| {});
    // The warnings of a refused grammar are shown too, since they may explain the errors.
    warnings.extend(analysis.diagnostics.iter().filter(|found| !found.is_error()).cloned());
    let built = analysis.into_built().map_err(|error| error.diagnostics().to_vec())?;
    let grammar = built.table.grammar();
    let signature = Signature::new(outline, source);
    let typed = Typed::new(grammar, source, &signature)?;
    let scanner = Scanner::new(&built);
    let unit = Unit {
        outline,
        source,
        signature: &signature,
        built: &built,
        grammar,
        typed: &typed,
        scanner: &scanner,
    };
    let reductions = table::Reductions::new(&unit);
    let method = method::Method::new(&unit, &reductions, wrapper.backend, options);
    let api = Api::new(wrapper, outline, &signature);
    api.check_names(grammar)?;
    let parts = [
        statics::language(&unit),
        scanner.items(),
        typed.action_functions(),
        table::values(&unit, &reductions),
        api.items(Some((&unit, &method))),
        method.items,
    ];
    match source.take_errors() {
        errors if errors.is_empty() => Ok(parts.into_iter().collect()),
        errors => Err(errors),
    }
}

/// An unsuffixed integer.
pub(crate) fn number(value: usize) -> proc_macro2::Literal {
    proc_macro2::Literal::usize_unsuffixed(value)
}

/// Inlining that is forced only in optimised builds; elsewhere it would just bloat stack frames.
pub(crate) fn always_inline() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
