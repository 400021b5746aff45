//! Writes `%inline` rules and optional parts out where they are used.
//!
//! An LR parser must decide on a rule as soon as it has read it, and on an empty one before reading
//! anything. Written out, `$(X),* $(,)?` needs no such early decision, and `E $(+ | -) E` gets the
//! precedence of each operator.

use super::rust::Origin;
use super::{Draft, Grammar, Production, ProductionId, RuleId, RuleKind, Symbol};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::limits::Limit;
use crate::sorting::SharedSort;

/// Each option doubles an alternative. Past this many copies, helpers stay rules, unless a
/// conflict needs them inlined: see [`lr::inlining`](crate::lr::inlining).
const MOST_COPIES: usize = 32;
/// How deep inlined rules may use each other; it bounds every recursion over an [`Origin`].
const MAX_DEPTH: usize = 100;
/// The symbols that one production may grow to.
const LONGEST_BODY: usize = 1000;

struct Inliner<'a> {
    draft: &'a Draft,
    /// The alternatives of each inlined rule, with no inlining left to do in them.
    expanded: Vec<Option<Vec<Production>>>,
    /// The rules that are being expanded, the outermost first.
    open: Vec<RuleId>,
    /// How many copies have been made so far.
    made: usize,
}

impl Draft {
    /// As [`finish`](Self::finish), and inlines the rules that are marked so.
    pub fn finish_inlined(mut self) -> Result<Grammar, GrammarError> {
        if !self.rules.iter().any(|rule| rule.inline) {
            return self.finish();
        }
        let expanded = vec![None; self.rules.len()];
        let mut inliner = Inliner { draft: &self, expanded, open: Vec::new(), made: 0 };
        let (mut productions, is_kept) = inliner.run().map_err(|error| self.error(vec![error]))?;
        let mut order: Vec<_> = (0..self.rules.len()).collect();
        order.shared_sort_by_key(|&rule| !is_kept[rule]);
        let mut new_ids = vec![RuleId::new(0); order.len()];
        order.iter().enumerate().for_each(|(new, &old)| new_ids[old] = RuleId::new(new));
        self.rules = order.iter().map(|&old| self.rules[old].clone()).collect();
        self.renumber_rules(&new_ids, &mut productions);

        let mut inlined = self.clone();
        inlined.rules.truncate(is_kept.iter().filter(|&&kept| kept).count());
        inlined.rules.iter_mut().for_each(|rule| rule.productions.clear());
        for (index, production) in productions.iter().enumerate() {
            inlined.rules[production.rule.index()].productions.push(ProductionId::new(index));
        }
        inlined.productions = productions;
        inlined.check_size()?;
        Ok(inlined.complete(Some(self.finish()?)))
    }

    fn renumber_rules(&mut self, new_ids: &[RuleId], others: &mut [Production]) {
        let renumber = |s: Symbol| s.rule().map_or(s, |rule| new_ids[rule.index()].into());
        for production in self.productions.iter_mut().chain(others) {
            production.rule = new_ids[production.rule.index()];
            production.symbols.iter_mut().for_each(|symbol| *symbol = renumber(*symbol));
        }
        for code in self.rules.iter_mut().map(|rule| &mut rule.code) {
            code.arguments.iter_mut().for_each(|(_, symbol)| *symbol = renumber(*symbol));
            code.shape = code.shape.map_element(&renumber);
        }
        for example in &mut self.examples {
            example.symbols.iter_mut().for_each(|(symbol, _)| *symbol = renumber(*symbol));
        }
        self.starts.iter_mut().for_each(|start| *start = new_ids[start.index()]);
    }
}

impl Inliner<'_> {
    /// The productions after inlining, and which rules remain.
    fn run(&mut self) -> Result<(Vec<Production>, Vec<bool>), Diagnostic> {
        let mut is_kept: Vec<_> = self.draft.rules.iter().map(|rule| !rule.inline).collect();
        let mut productions = Vec::new();
        for (index, production) in self.draft.productions.iter().enumerate() {
            if is_kept[production.rule.index()] {
                productions.extend(self.expand_production(ProductionId::new(index))?);
            }
        }
        let mut next = 0;
        while let Some(production) = productions.get(next) {
            for symbol in production.symbols.clone() {
                if let Symbol::Rule(rule) = symbol
                    && !std::mem::replace(&mut is_kept[rule.index()], true)
                {
                    productions.extend(self.expand_rule(rule)?);
                }
            }
            next += 1;
        }
        Ok((productions, is_kept))
    }

    fn expand_rule(&mut self, id: RuleId) -> Result<Vec<Production>, Diagnostic> {
        let done = self.expanded[id.index()].as_ref();
        let origins = done.into_iter().flatten().filter_map(|copy| copy.origin.as_ref());
        let below = origins.map(depth).max();
        let rule = &self.draft.rules[id.index()];
        if self.open.contains(&id) || self.open.len() + below.unwrap_or(1) > MAX_DEPTH {
            let reason = if self.open.contains(&id) {
                "it uses itself".to_owned()
            } else {
                format!("inlining nests more than {MAX_DEPTH} deep")
            };
            let message = format!("`{}` cannot be inlined: {reason}", rule.name);
            return Err(Diagnostic::error(DiagnosticKind::Unsupported, rule.span, message));
        }
        if let Some(done) = done {
            return Ok(done.clone());
        }
        self.open.push(id);
        let mut productions = Vec::new();
        for &production in &rule.productions {
            productions.extend(self.expand_production(production)?);
        }
        self.open.pop();
        Ok(self.expanded[id.index()].insert(productions).clone())
    }

    fn expand_production(&mut self, id: ProductionId) -> Result<Vec<Production>, Diagnostic> {
        let written = &self.draft.productions[id.index()];
        let origin = Some(Origin { production: id, inlined: Vec::new() });
        let mut copies = vec![Production {
            symbols: Vec::new(),
            semantics: Default::default(),
            origin,
            must_inline: Vec::new(),
            ..written.clone()
        }];
        // The copies that `must_inline` will cause count against `MOST_COPIES` from the start.
        let mut forced = Vec::new();
        for &position in &written.must_inline {
            let choices = self.choices(written.symbols[position], 1)?;
            forced.push((position, choices.map_or(1, |choices| choices.len())));
        }
        for (position, &symbol) in written.symbols.iter().enumerate() {
            let later = forced.iter().filter(|part| part.0 > position);
            let planned = later.fold(copies.len(), |all, part| all.saturating_mul(part.1));
            let is_needed = written.must_inline.contains(&position);
            let Some(choices) = self.choices(symbol, if is_needed { 1 } else { planned })? else {
                copies.iter_mut().for_each(|copy| append(copy, &[symbol], None));
                continue;
            };
            let (count, limits) = (copies.len() * choices.len(), &self.draft.limits);
            if self.made + count > limits.get(Limit::Productions).saturating_mul(2) {
                return Err(limits.refusal(Limit::Productions, "inlining", written.span));
            }
            let is_last = position + 1 == written.symbols.len();
            copies = copies
                .iter()
                .flat_map(|copy| choices.iter().map(move |choice| combine(copy, choice, is_last)))
                .collect();
            check_length(&copies, written)?;
        }
        check_length(&copies, written)?;
        self.made += copies.len();
        Ok(copies)
    }

    /// What to put in the place of `symbol`, if anything, in an alternative with so many copies.
    fn choices(
        &mut self,
        symbol: Symbol,
        copies: usize,
    ) -> Result<Option<Vec<Production>>, Diagnostic> {
        let Symbol::Rule(id) = symbol else { return Ok(None) };
        let rule = &self.draft.rules[id.index()];
        if !rule.inline {
            return Ok(None);
        }
        let choices = self.expand_rule(id)?;
        let is_too_many = rule.kind == RuleKind::Helper
            && copies > 1
            && copies.saturating_mul(choices.len()) > MOST_COPIES;
        Ok((!is_too_many).then_some(choices))
    }
}

fn append(copy: &mut Production, symbols: &[Symbol], inlined: Option<Origin>) {
    copy.symbols.extend_from_slice(symbols);
    if let Some(origin) = &mut copy.origin {
        origin.inlined.push(inlined);
    }
}

fn combine(copy: &Production, choice: &Production, is_last: bool) -> Production {
    let mut combined = copy.clone();
    append(&mut combined, &choice.symbols, choice.origin.clone());
    combined.prec = copy.prec.or(choice.prec);
    // In `if E then S $(else S)? %prefer`, the copy with the last part wins over the copy without.
    let drops_last_part = is_last && choice.symbols.is_empty();
    combined.prefer = choice.prefer || (copy.prefer && !drops_last_part);
    combined.fork = copy.fork || choice.fork;
    combined.rank = copy.rank.or(choice.rank);
    combined
}

fn check_length(copies: &[Production], written: &Production) -> Result<(), Diagnostic> {
    if copies.iter().all(|copy| copy.symbols.len() <= LONGEST_BODY.max(written.symbols.len())) {
        return Ok(());
    }
    let message =
        format!("inlining makes this alternative pass the limit of {LONGEST_BODY} symbols");
    Err(Diagnostic::error(DiagnosticKind::Limit, written.span, message))
}

fn depth(origin: &Origin) -> usize {
    1 + origin.inlined.iter().flatten().map(depth).max().unwrap_or(0)
}

impl Grammar {
    /// Whether a written alternative that has no rank takes that of the one rule it consists of.
    /// The first item of a repetition does not give its rank to the list.
    pub(crate) fn passes_rank_on(&self, id: ProductionId) -> bool {
        let production = self.production(id);
        let rule = self.rule(production.rule);
        matches!(production.symbols[..], [Symbol::Rule(_)])
            && (rule.inline || rule.kind != RuleKind::Helper)
    }
}
