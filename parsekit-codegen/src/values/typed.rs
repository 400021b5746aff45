//! Works out which values and spans the user's actions need, and gives each type a lane.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use parsekit_core::diagnostic::{Diagnostic, GrammarError};
use parsekit_core::grammar::rust::Origin;
use parsekit_core::grammar::{Grammar, ProductionId, RuleKind, Symbol};
use parsekit_core::sorting::SharedSort;
use proc_macro2::TokenStream;
use quote::quote;

use super::computation::Computation;
use super::types::Types;
use super::{Signature, pattern, value_error};
use crate::source::Source;
use crate::source::trees::spelling;

/// The lane of `(start, end)` pairs.
pub(super) const SPANS: usize = 0;

/// The plan that runs the user's actions.
pub(crate) struct TypedPlan<'a> {
    /// The grammar whose productions the parser reports. Inlining may have joined several written
    /// productions into one; its [`Origin`] says which.
    pub(super) grammar: &'a Grammar,
    /// The grammar before inlining, whose productions have the types and actions.
    pub(super) written: Grammar,
    pub(super) source: &'a Source,
    pub(super) signature: &'a Signature,
    pub(super) types: Types,
    /// For each written production.
    pub(super) computations: Vec<Computation>,
    pub(super) lanes: Vec<TokenStream>,
    /// The lane of each symbol whose value is built.
    value_lanes: HashMap<Symbol, usize>,
    /// The symbols that carry their spans.
    pub(super) spanned: HashSet<Symbol>,
    /// For each production, the ranges of its symbols whose spans are read.
    pub(super) span_reads: Vec<Vec<Range<usize>>>,
}

impl<'a> TypedPlan<'a> {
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
            return Err(grammar.error(vec![value_error(written.rule(rule).span(), message)]));
        }
        let mut errors = check_declarations(&written, source);
        let mut typed = Self {
            grammar,
            written,
            source,
            signature,
            types,
            computations: Vec::new(),
            lanes: vec![quote!((usize, usize))],
            value_lanes: HashMap::new(),
            spanned: HashSet::new(),
            span_reads: Vec::new(),
        };
        for id in typed.written.productions() {
            match Computation::new(&typed, id) {
                Ok(computation) => typed.computations.push(computation),
                Err(error) => errors.push(error),
            }
        }
        if errors.is_empty() {
            errors.extend(typed.assign_lanes());
            typed.find_span_reads();
        }
        // Each instance of a parameterised rule repeats its mistakes.
        errors.shared_sort_by_key(Diagnostic::span);
        errors.dedup_by_key(|error| error.span());
        if errors.is_empty() { Ok(typed) } else { Err(grammar.error(errors)) }
    }

    pub fn action_functions(&self) -> TokenStream {
        let function = |id: ProductionId| {
            let Computation::Action(action) = &self.computations[id.index()] else { return None };
            Some(action.function(self.written.production(id), self))
        };
        self.written.productions().filter_map(function).collect()
    }

    /// Whether any action that the production is made of can fail.
    pub fn may_fail(&self, origin: &Origin) -> bool {
        matches!(&self.computations[origin.production.index()], Computation::Action(action) if action.may_fail)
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
            if let Some(group) = value_type.mixed_group {
                let message = "the alternatives of this group have values of different types";
                let help = "make it a rule with a type, and give each alternative an action";
                errors.push(value_error(written.rule(group).span(), message).with_help(help));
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
                let inputs =
                    self.computations[id.index()].inputs().into_iter().map(|at| symbols[at]);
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
                // The end of the whole production is `last_end`, which no symbol has to carry.
                if read.end < symbols.len() {
                    pending.extend(symbols[read.clone()].last());
                }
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

    /// Adds to `reads` the ranges whose spans the actions of `origin` read. The symbols of `origin`
    /// begin at position `start` of the inlined production; the result is the position after them.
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
        if let Computation::Action(action) = &self.computations[origin.production.index()] {
            reads.extend(action.spans.iter().map(|&position| symbol_range(position, &bounds)));
            // The error of a failing action has the span of the whole production.
            if action.may_fail {
                reads.push(symbol_range(None, &bounds));
            }
        }
        bounds[bounds.len() - 1]
    }
}

/// The range of symbols that inlining made of the written symbol at `position`, or of the whole
/// written production. `bounds` has the start of each written symbol's range, and then the end.
pub(super) fn symbol_range(position: Option<usize>, bounds: &[usize]) -> Range<usize> {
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
    errors.extend(written.terminals().filter_map(|id| pattern::check(written, id, source)));
    errors
}
