//! Works out which values and spans the user's actions need, and gives each type a lane.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use parsekit_core::grammar::rust::Origin;
use parsekit_core::grammar::{Grammar, ProductionId, RuleKind, Symbol, TerminalId};
use proc_macro2::TokenStream;
use quote::quote;

use super::actions::{Recipe, mistake};
use super::types::Types;
use super::{Signature, TokenPattern};
use crate::source::Source;
use crate::source::trees::spelling;

/// The lane of `(start, end)` pairs.
pub(super) const SPANS: usize = 0;

/// The plan that runs the user's actions.
pub(crate) struct Typed<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) written: Grammar,
    pub(super) source: &'a Source,
    pub(super) signature: &'a Signature,
    pub(super) types: Types,
    /// For each written production.
    pub(super) recipes: Vec<Recipe>,
    pub(super) lanes: Vec<TokenStream>,
    /// The lane of each symbol whose value is built.
    value_lanes: HashMap<Symbol, usize>,
    /// The symbols that carry their spans.
    pub(super) spanned: HashSet<Symbol>,
    /// For each production, the runs of its symbols whose spans are read.
    pub(super) span_reads: Vec<Vec<Range<usize>>>,
}

impl<'a> Typed<'a> {
    pub fn new(
        grammar: &'a Grammar,
        source: &'a Source,
        signature: &'a Signature,
    ) -> Result<Self, GrammarError> {
        let written = grammar.as_written();
        let types = Types::new(&written, source, signature);
        if let Some(rule) = types.too_long {
            let message =
                "with its arguments filled in, this rule's type is too long; use a struct";
            return Err(grammar.error(vec![mistake(written.rule(rule).span(), message)]));
        }
        let (mut errors, mut recipes) = (check_declarations(&written, source), Vec::new());
        for id in written.productions() {
            match Recipe::new(&written, id, &types, source) {
                Ok(recipe) => recipes.push(recipe),
                Err(error) => errors.push(error),
            }
        }
        let mut typed = Self {
            grammar,
            written,
            source,
            signature,
            types,
            recipes,
            lanes: vec![quote!((usize, usize))],
            value_lanes: HashMap::new(),
            spanned: HashSet::new(),
            span_reads: Vec::new(),
        };
        if errors.is_empty() {
            errors.extend(typed.assign_lanes());
            typed.find_span_reads();
        }
        // Each instance of a parameterised rule repeats its mistakes.
        errors.sort_by_key(Diagnostic::span);
        errors.dedup_by_key(|error| error.span());
        if errors.is_empty() { Ok(typed) } else { Err(grammar.error(errors)) }
    }

    pub fn action_functions(&self) -> TokenStream {
        let function = |id: ProductionId| {
            let Recipe::Action(action) = &self.recipes[id.index()] else { return None };
            Some(action.function(
                self.written.production(id),
                &self.types,
                self.source,
                self.signature,
            ))
        };
        self.written.productions().filter_map(function).collect()
    }

    /// Whether the grammar has any action. Only actions show which reductions precede an error.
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
        let named = written.rules().filter(|&id| written.rule(id).kind() == RuleKind::Named);
        let mut wanted: Vec<_> = named.map(Symbol::from).collect();
        let mut seen: HashSet<_> = wanted.iter().copied().collect();
        let (mut keys, mut errors, mut next) = (HashMap::new(), Vec::new(), 0);
        while let Some(&symbol) = wanted.get(next) {
            next += 1;
            let value_type = self.types.of(symbol);
            if let Some(group) = value_type.mixed {
                let message = "the alternatives of this group have values of different types";
                let help = "make it a rule with a type, and give each alternative an action";
                errors.push(mistake(written.rule(group).span(), message).with_help(help));
            } else if !value_type.is_unit() {
                let lane = *keys.entry(&value_type.key).or_insert_with(|| {
                    self.lanes.push(value_type.tokens.clone());
                    self.lanes.len() - 1
                });
                self.value_lanes.insert(symbol, lane);
            }
            let Symbol::Rule(rule) = symbol else { continue };
            for &id in written.rule(rule).productions() {
                let symbols = written.production(id).symbols();
                let inputs = self.recipes[id.index()].inputs().into_iter().map(|at| symbols[at]);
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
            let end = part.as_ref().map_or(at + 1, |part| self.collect_span_reads(part, at, reads));
            bounds.push(end);
        }
        if let Recipe::Action(action) = &self.recipes[origin.production.index()] {
            reads.extend(action.spans.iter().map(|&position| run_of(position, &bounds)));
            // The error of a failing action has the span of the whole production.
            if action.may_fail {
                reads.push(run_of(None, &bounds));
            }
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
                let message = format!("`{rule}` has another type already");
                errors.push(Diagnostic::redefinition(again, first, message));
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
        let error = mistake(terminal.span(), message);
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
