//! A grammar's rules in a form that is easy to change.

use std::collections::HashSet;

use crate::diagnostic::GrammarError;
use crate::grammar::is_word_char;
use crate::sorting::SharedSort;

use crate::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId};
use crate::limits::Limit;

/// How many symbols a transformation may write for each production that the limit allows.
const SYMBOLS_PER_PRODUCTION: usize = 100;

/// A part of a body. Markers travel with the symbols when rules are rewritten, so a top-down parser
/// still reports the reductions of the grammar as written, in a bottom-up parser's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Reads a token and reports it.
    Match(TerminalId),
    /// Predicts an alternative of the rule.
    Expand(RuleId),
    /// Reports that a written production is complete.
    Reduce(ProductionId),
    /// Reads a separator, but does not report it until the next token shows whether it trails.
    Hold(TerminalId),
    /// Reports the token that was held.
    Release(TerminalId),
}

impl Step {
    /// `None` for a marker.
    pub fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Match(terminal) | Self::Hold(terminal) => Some(terminal.into()),
            Self::Expand(rule) => Some(rule.into()),
            Self::Reduce(_) | Self::Release(_) => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Body {
    pub steps: Vec<Step>,
    /// The written productions that it stands for; none if it only ends a repetition.
    pub sources: Vec<ProductionId>,
    pub prefer: bool,
}

impl Body {
    pub fn with_steps(&self, steps: Vec<Step>) -> Self {
        Self { steps, sources: self.sources.clone(), prefer: self.prefer }
    }

    pub fn starts_with(&self, rule: RuleId) -> bool {
        self.steps.first() == Some(&Step::Expand(rule))
    }
}

/// The written rules keep their ids; new ones come after them.
pub(crate) struct Rules {
    pub written: Grammar,
    pub bodies: Vec<Vec<Body>>,
    /// The written rule that each rule is, or was split from.
    pub owners: Vec<RuleId>,
    pub names: Vec<String>,
    taken: HashSet<String>,
    symbols_made: usize,
}

impl Rules {
    pub fn new(grammar: &Grammar) -> Self {
        let written = grammar.as_written();
        let step = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Step::Match(terminal),
            Symbol::Rule(rule) => Step::Expand(rule),
        };
        let body = |&id: &ProductionId| {
            let production = written.production(id);
            let steps = production.symbols.iter().map(step).collect();
            Body { steps, sources: vec![id], prefer: production.prefer }
        };
        let bodies = |rule| written.rule(rule).productions.iter().map(body).collect();
        let names: Vec<_> = written.rules().map(|rule| written.name(rule).to_owned()).collect();
        let terminals = written.terminals().map(|terminal| written.name(terminal).to_owned());
        Self {
            bodies: written.rules().map(bodies).collect(),
            owners: written.rules().collect(),
            taken: terminals.chain(names.iter().cloned()).collect(),
            names,
            written,
            symbols_made: 0,
        }
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = RuleId> + use<> {
        (0..self.bodies.len()).map(RuleId::new)
    }

    /// Adds a rule with no alternatives, named `A'`, `A''`, `A'''` and then `A_4` after `A`.
    pub fn split_from(&mut self, rule: RuleId) -> RuleId {
        let owner = self.owners[rule.index()];
        let stem = self.written.name(owner);
        let is_word = stem.trim_end_matches('\'').chars().all(is_word_char);
        let mut count = 1;
        let name = loop {
            let name = match count {
                1..=3 => stem.to_owned() + &"'".repeat(count),
                _ if is_word => format!("{}_{count}", stem.trim_end_matches('\'')),
                _ => format!("{stem}_{count}"),
            };
            if self.taken.insert(name.clone()) {
                break name;
            }
            // Past a few names, the number of rules is a quick way to a free one.
            count = if count == 9 { self.names.len().max(10) } else { count + 1 };
        };
        self.names.push(name);
        self.owners.push(owner);
        self.bodies.push(Vec::new());
        RuleId::new(self.bodies.len() - 1)
    }

    /// Counts a new body, after which `rule` has `count` of them, and refuses runaway growth.
    pub fn charge(&mut self, rule: RuleId, body: &Body, count: usize) -> Result<(), GrammarError> {
        let limits = self.written.limits();
        let limit = limits.get(Limit::Productions);
        self.symbols_made += body.steps.len() + 1;
        if count <= limit && self.symbols_made <= limit.saturating_mul(SYMBOLS_PER_PRODUCTION) {
            return Ok(());
        }
        let owner = self.written.rule(self.owners[rule.index()]);
        let subject = format!("transforming `{owner}`");
        Err(self.written.error(vec![limits.refusal(Limit::Productions, &subject, owner.span)]))
    }

    /// Whether a rule's alternatives are not those written.
    pub fn is_changed(&self, rule: RuleId) -> bool {
        let is_same = |(body, &id): (&Body, &ProductionId)| self.is_as_written(body, id);
        self.owners[rule.index()] != rule || {
            let (now, then) = (&self.bodies[rule.index()], &self.written.rule(rule).productions);
            now.len() != then.len() || !now.iter().zip(then).all(is_same)
        }
    }

    pub fn is_helper(&self, rule: RuleId) -> bool {
        self.written.rule(self.owners[rule.index()]).kind == RuleKind::Helper
    }

    /// `$(...)` can be written only while its rules have the shape that it stands for.
    pub fn keeps_helpers(&self) -> bool {
        !self.ids().any(|rule| self.is_helper(rule) && self.is_changed(rule))
    }

    fn is_as_written(&self, body: &Body, id: ProductionId) -> bool {
        let symbols = body.steps.iter().filter_map(|step| step.symbol());
        symbols.eq(self.written.production(id).symbols.iter().copied())
    }

    /// A grammar of the rules in `order`, and the body of each of its productions. Productions
    /// keep their written order if nothing has changed.
    pub fn to_grammar(&self, order: &[RuleId]) -> Result<(Grammar, Vec<Body>), GrammarError> {
        let mut draft = self.written.to_draft();
        // An example may name a rule that is gone.
        draft.examples.clear();
        let written_rules = std::mem::take(&mut draft.rules);
        draft.productions.clear();
        let mut new_ids = vec![RuleId::new(0); self.bodies.len()];
        order.iter().enumerate().for_each(|(new, old)| new_ids[old.index()] = RuleId::new(new));
        let renumber = |s: Symbol| s.rule().map_or(s, |rule| new_ids[rule.index()].into());
        let keeps_helpers = self.keeps_helpers();
        let mut bodies = Vec::new();
        for &rule in order {
            let owner = &written_rules[self.owners[rule.index()].index()];
            let id = draft.add_rule(&self.names[rule.index()], RuleKind::Named, owner.span);
            if owner.name == self.names[rule.index()] {
                draft.rules[id.index()].display_name.clone_from(&owner.display_name);
            }
            if keeps_helpers && owner.kind == RuleKind::Helper {
                let helper = &mut draft.rules[id.index()];
                (helper.kind, helper.inline) = (RuleKind::Helper, owner.inline);
                helper.code.shape = owner.code.shape.map_element(&renumber);
            }
            bodies.extend(self.bodies[rule.index()].iter().map(|body| (id, body)));
        }
        if !order.iter().any(|&rule| self.is_changed(rule)) {
            bodies.shared_sort_by_key(|(_, body)| body.sources.first().copied());
        }
        for &(rule, body) in &bodies {
            let source = body.sources.first().map(|&id| (id, self.written.production(id)));
            let span = source.map_or(draft.rules[rule.index()].span, |source| source.1.span);
            let symbols = body.steps.iter().filter_map(|step| step.symbol()).map(renumber);
            let production = draft.add_production(rule, symbols.collect(), span);
            production.prefer = body.prefer;
            production.fork = body.sources.iter().any(|&id| self.written.production(id).fork);
            if let Some((_, source)) = source.filter(|source| self.is_as_written(body, source.0)) {
                (production.prec, production.rank) = (source.prec, source.rank);
            }
        }
        draft.starts.iter_mut().for_each(|start| *start = new_ids[start.index()]);
        Ok((draft.finish()?, bodies.into_iter().map(|(_, body)| body.clone()).collect()))
    }

    /// Every rule with its id and without its markers, for analyses.
    pub fn snapshot(&self) -> Result<(Grammar, Vec<Body>), GrammarError> {
        self.to_grammar(&self.ids().collect::<Vec<_>>())
    }
}
