//! The plan that runs the user's actions.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind};
use parsekit_core::grammar::rust::Origin;
use parsekit_core::grammar::{Grammar, ProductionId, RuleKind, Symbol, TerminalId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::actions::Recipe;
use super::evaluation::Evaluation;
use super::types::Types;
use super::{Plan, Signature, Step, TokenPattern};
use crate::source::Source;
use crate::source::trees::spelling;

/// The lane of `(start, end)` pairs.
const SPANS: usize = 0;

pub(crate) struct Typed<'a> {
    grammar: &'a Grammar,
    pub(super) written: Grammar,
    pub(super) source: &'a Source,
    pub(super) signature: &'a Signature,
    pub(super) types: Types,
    /// For each written production.
    pub(super) recipes: Vec<Recipe>,
    lanes: Vec<TokenStream>,
    /// The lane of each symbol whose value is built.
    value_lanes: HashMap<Symbol, usize>,
    spanned: HashSet<Symbol>,
    /// For each production, the runs of its symbols whose spans are read.
    span_reads: Vec<Vec<Range<usize>>>,
}

impl<'a> Typed<'a> {
    pub fn new(
        grammar: &'a Grammar,
        source: &'a Source,
        signature: &'a Signature,
    ) -> Result<Self, Vec<Diagnostic>> {
        let written = grammar.as_written();
        let types = Types::new(&written, source, signature);
        let mut errors = check_declarations(&written, source);
        let recipes = written
            .productions()
            .filter_map(|id| {
                Recipe::new(&written, id, &types, source).map_err(|error| errors.push(*error)).ok()
            })
            .collect();
        let (lanes, value_lanes, spanned) =
            (vec![quote!((usize, usize))], HashMap::new(), HashSet::new());
        let mut typed = Self {
            grammar,
            written,
            source,
            signature,
            types,
            recipes,
            lanes,
            value_lanes,
            spanned,
            span_reads: Vec::new(),
        };
        if errors.is_empty() {
            errors.extend(typed.assign_lanes());
            typed.find_span_reads();
        }
        // Each instance of a parameterised rule repeats its mistakes.
        errors.sort_by_key(Diagnostic::span);
        errors.dedup_by_key(|error| error.span());
        if errors.is_empty() { Ok(typed) } else { Err(errors) }
    }

    pub fn action_functions(&self) -> TokenStream {
        let function = |id: ProductionId| match &self.recipes[id.index()] {
            Recipe::Action(action) => Some(action.function(
                self.written.production(id),
                &self.types,
                self.source,
                self.signature,
            )),
            _ => None,
        };
        self.written.productions().filter_map(function).collect()
    }

    /// Whether it can be told which reductions were made before an error.
    pub fn has_actions(&self) -> bool {
        self.recipes.iter().any(|recipe| matches!(recipe, Recipe::Action(_)))
    }

    /// Whether any action that the production is made of can fail.
    pub fn may_fail(&self, origin: &Origin) -> bool {
        matches!(&self.recipes[origin.production.index()], Recipe::Action(action) if action.may_fail)
            || origin.inlined.iter().flatten().any(|part| self.may_fail(part))
    }

    /// The lane of a symbol's value, if that is built.
    pub fn value_lane(&self, symbol: Symbol) -> Option<usize> {
        self.value_lanes.get(&symbol).copied()
    }

    /// Named rules always build their values; tokens and helpers only if something takes them.
    fn assign_lanes(&mut self) -> Vec<Diagnostic> {
        let written = &self.written;
        let mut wanted: Vec<Symbol> = written
            .rules()
            .filter(|&id| written.rule(id).kind() == RuleKind::Named)
            .map(Symbol::from)
            .collect();
        let mut seen: HashSet<_> = wanted.iter().copied().collect();
        let (mut keys, mut errors, mut next) = (HashMap::new(), Vec::new(), 0);
        while let Some(&symbol) = wanted.get(next) {
            next += 1;
            let value_type = self.types.of(symbol);
            if let Some(group) = value_type.mixed {
                let error = Diagnostic::error(
                    DiagnosticKind::Value,
                    written.rule(group).span(),
                    "the alternatives of this group have values of different types",
                );
                errors.push(
                    error.with_help(
                        "make it a rule with a type, and give each alternative an action",
                    ),
                );
            } else if !value_type.is_unit() {
                let lane = *keys.entry(&value_type.key).or_insert(self.lanes.len());
                self.lanes.extend((lane == self.lanes.len()).then(|| value_type.tokens.clone()));
                self.value_lanes.insert(symbol, lane);
            }
            let Symbol::Rule(rule) = symbol else { continue };
            for &id in written.rule(rule).productions() {
                let inputs = self.recipes[id.index()]
                    .inputs()
                    .into_iter()
                    .map(|position| written.production(id).symbols()[position]);
                wanted.extend(inputs.filter(|&input| seen.insert(input)));
            }
        }
        errors
    }

    /// A span runs from its first symbol's start to its last one's end, so only those carry theirs.
    fn find_span_reads(&mut self) {
        let reads = |id| {
            let mut reads = Vec::new();
            self.collect_span_reads(&self.grammar.origin(id), 0, &mut reads);
            reads
        };
        self.span_reads = self.grammar.productions().map(reads).collect();
        let mut pending = Vec::new();
        for (id, reads) in self.grammar.productions().zip(&self.span_reads) {
            let symbols = self.grammar.production(id).symbols();
            for read in reads {
                pending.extend(symbols.get(read.start));
                pending.extend(symbols[read.clone()].last().filter(|_| read.end < symbols.len()));
            }
        }
        while let Some(symbol) = pending.pop() {
            if let (true, Symbol::Rule(rule)) = (self.spanned.insert(symbol), symbol) {
                for &id in self.grammar.rule(rule).productions() {
                    let symbols = self.grammar.production(id).symbols();
                    self.span_reads[id.index()].push(0..symbols.len());
                    pending.extend(symbols.first());
                }
            }
        }
    }

    /// Returns where the symbols that `origin` became end, given where they start.
    fn collect_span_reads(
        &self,
        origin: &Origin,
        start: usize,
        reads: &mut Vec<Range<usize>>,
    ) -> usize {
        let mut bounds = vec![start];
        for part in &origin.inlined {
            let at = bounds[bounds.len() - 1];
            bounds.push(
                part.as_ref().map_or(at + 1, |part| self.collect_span_reads(part, at, reads)),
            );
        }
        if let Recipe::Action(action) = &self.recipes[origin.production.index()] {
            let failure = action.may_fail.then_some(&None);
            reads.extend(
                action.spans.iter().chain(failure).map(|&position| run_of(position, &bounds)),
            );
        }
        bounds[bounds.len() - 1]
    }
}

/// The symbols of one part of a written production, or of all, given the bounds of its parts.
pub(super) fn run_of(position: Option<usize>, bounds: &[usize]) -> Range<usize> {
    position.map_or(bounds[0]..bounds[bounds.len() - 1], |position| {
        bounds[position]..bounds[position + 1]
    })
}

fn check_declarations(written: &Grammar, source: &Source) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for rule in written.rules().map(|id| written.rule(id)) {
        for &(first, again) in &rule.code().repeated_types {
            if spelling(&source.rust_type(first)) != spelling(&source.rust_type(again)) {
                let error = Diagnostic::error(
                    DiagnosticKind::Redefinition,
                    again,
                    format!("`{}` has another type already", rule.name()),
                );
                errors.push(error.with_label(first, "the first is here"));
            }
        }
    }
    errors.extend(written.terminals().filter_map(|id| check_pattern(written, id, source)));
    errors
}

/// The mistake in the `%match` of an outside lexer's token, if there is one.
fn check_pattern(written: &Grammar, id: TerminalId, source: &Source) -> Option<Diagnostic> {
    let (terminal, pattern) = (written.terminal(id), TokenPattern::of(written, id, source)?);
    if pattern.has_payload() != terminal.code().payload.is_some() {
        let message = "a token with a type has `$value` in its `%match`, and one without has not";
        let error = Diagnostic::error(DiagnosticKind::Value, terminal.span(), message);
        return Some(error.with_help("write `%token Num: i64 %match { Token::Num($value) };`"));
    }
    let name = terminal.soft_name()?;
    let name_pattern = TokenPattern::of(written, name, source)?;
    (name_pattern.has_payload() && name_pattern.excludes(&pattern)).then(|| {
        let (keyword, name) = (terminal.name(), written.name(name));
        let message = format!(
            "the soft keyword `{keyword}` does not fit the pattern of `{name}`, so it has no value to give it"
        );
        Diagnostic::error(DiagnosticKind::Unsupported, terminal.span(), message).with_help(format!(
            "match it as a `{name}` with this text, or write a rule that takes `{name} | {keyword:?}`"
        ))
    })
}

impl Plan for Typed<'_> {
    fn lanes(&self) -> &[TokenStream] {
        &self.lanes
    }

    fn carried(&self, symbol: Symbol) -> Vec<usize> {
        self.value_lane(symbol)
            .into_iter()
            .chain(self.spanned.contains(&symbol).then_some(SPANS))
            .collect()
    }

    fn shift(&self, terminal: TerminalId) -> Step {
        let output = |lane| {
            if lane == SPANS { quote!((start, end)) } else { quote!(__rt::text(input, start, end)) }
        };
        Step {
            statements: TokenStream::new(),
            outputs: self.carried(terminal.into()).into_iter().map(output).collect(),
        }
    }

    fn reduce(&self, id: ProductionId, arguments: &[Vec<Ident>]) -> Step {
        let production = self.grammar.production(id);
        let symbols = production.symbols();
        let mut evaluation = Evaluation::new(self, symbols, arguments);
        let value = evaluation.value(&self.grammar.origin(id));
        let output =
            |lane| if lane == SPANS { evaluation.span(0..symbols.len()) } else { value.clone() };
        Step {
            outputs: self.carried(production.rule().into()).into_iter().map(output).collect(),
            statements: evaluation.statements,
        }
    }

    fn needs_next_start(&self, id: ProductionId) -> bool {
        self.span_reads[id.index()]
            .iter()
            .any(|read| read.start == self.grammar.production(id).symbols().len())
    }

    fn needs_last_end(&self) -> bool {
        self.span_reads.iter().any(|reads| !reads.is_empty())
    }

    fn parameters(&self) -> TokenStream {
        self.signature
            .context
            .iter()
            .map(|context| &context.value_type)
            .map(|value_type| quote!(context: &mut #value_type,))
            .collect()
    }

    fn result(&self, start: usize, carried: &[Ident]) -> (TokenStream, TokenStream) {
        let value = carried
            .first()
            .filter(|_| self.value_lane(self.grammar.starts()[start].into()).is_some());
        (
            self.signature.start_types[start].clone(),
            value.map_or(quote!(()), |value| quote!(#value)),
        )
    }
}
