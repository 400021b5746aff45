//! The grammar that a top-down parser predicts from, with markers for the written reductions.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::rust::Shape;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use crate::sets::{Corners, derives};
use crate::transform::rules::{Body, Rules, Step};

/// A grammar in which lists, and perhaps the user's rules, recur on the right.
#[derive(Clone, Debug)]
pub struct Rewritten {
    pub(super) written: Grammar,
    pub(super) grammar: Grammar,
    pub(super) bodies: Vec<Body>,
    pub(super) owners: Vec<RuleId>,
    /// By production, whether it derives a sentence.
    pub(super) usable: Vec<bool>,
    /// By rule, whether a sentence uses it.
    pub(super) reachable: Vec<bool>,
    /// One cycle of each group of left-recursive rules.
    pub(super) cycles: Vec<Vec<ProductionId>>,
    /// By production, the index of the cycle whose group it leads into.
    pub(super) recursion: Vec<Option<usize>>,
}

impl Rewritten {
    /// With `everything`, the user's direct left recursion and common prefixes go too.
    pub fn new(grammar: &Grammar, everything: bool) -> Result<Self, GrammarError> {
        Self::refuse_written_end(grammar)?;
        let mut rules = Rules::new(grammar);
        let written = rules.written.clone();
        for body in rules.bodies.iter_mut().flatten() {
            body.steps.push(Step::Reduce(body.sources[0]));
        }
        prefer_last_parts(&mut rules);
        join_trailing_separators(&mut rules);
        for rule in written.rules() {
            if everything || matches!(written.rule(rule).code.shape, Shape::OneOrMore(_)) {
                rules.remove_direct_recursion(rule);
            }
        }
        if everything {
            rules.factor_all();
        }
        let (grammar, bodies) = rules.snapshot()?;
        let productive = derives::productive(&grammar);
        let is_usable = |production: &_| derives::is_usable(production, &productive);
        let usable: Vec<_> = grammar.data().productions.iter().map(is_usable).collect();
        let reachable = derives::reachable(&grammar, &is_usable);
        let corners = Corners::new(&grammar, &|corner| {
            usable[corner.production.index()] && reachable[corner.rule.index()]
        });
        let (mut cycles, mut recursion) = (Vec::new(), vec![None; bodies.len()]);
        for group in corners.groups() {
            for corner in group.iter().flat_map(|rule| &corners.cyclic[rule.index()]) {
                recursion[corner.production.index()] = Some(cycles.len());
            }
            cycles.push(corners.cycle(group[0]).iter().map(|corner| corner.production).collect());
        }
        let owners = rules.owners;
        Ok(Self { written, grammar, bodies, owners, usable, reachable, cycles, recursion })
    }

    /// A Bison grammar can name the end of input in a rule, which only LR parsers shift.
    pub fn refuse_written_end(grammar: &Grammar) -> Result<(), GrammarError> {
        let mut productions = grammar.productions().map(|id| grammar.production(id));
        let Some(found) = productions.find(|p| p.symbols.contains(&TerminalId::END.into())) else {
            return Ok(());
        };
        let message = "this alternative names the end of input, which only LR parsers can read";
        let error = Diagnostic::error(DiagnosticKind::Unsupported, found.span, message);
        Err(grammar.error(vec![error.with_help("leave it out: it follows every start rule")]))
    }

    /// The grammar whose productions the markers name.
    pub fn written(&self) -> &Grammar {
        &self.written
    }

    /// The new rules, without markers.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// A new production's body, with its markers.
    pub fn steps(&self, production: ProductionId) -> &[Step] {
        &self.bodies[production.index()].steps
    }

    /// Whether a new production derives a sentence.
    pub fn is_usable(&self, production: ProductionId) -> bool {
        self.usable[production.index()]
    }

    /// The written rule that a rule is, or was split from.
    pub fn owner(&self, rule: RuleId) -> RuleId {
        self.owners[rule.index()]
    }
}

/// In `if E then S $(else S)? %prefer`, taking the last part wins over leaving it out.
fn prefer_last_parts(rules: &mut Rules) {
    let written = rules.written.clone();
    for production in written.productions().map(|id| written.production(id)) {
        let mut last = production.symbols.last().filter(|_| production.prefer);
        while let Some(&Symbol::Rule(id)) = last.take() {
            let rule = written.rule(id);
            match rule.code.shape {
                Shape::Optional(_) => rules.bodies[id.index()][0].prefer = true,
                Shape::OneOrMore(_) => rules.bodies[id.index()][1].prefer = true,
                Shape::ZeroOrMore(_) => {
                    rules.bodies[id.index()][0].prefer = true;
                    last = written.production(rule.productions[0]).symbols.first();
                }
                Shape::Named | Shape::Group => {}
            }
        }
    }
}

/// Gives each `$(X),* $(,)?` one rule, which decides after the separator and not before it.
fn join_trailing_separators(rules: &mut Rules) {
    let mut joined = HashMap::new();
    for rule in rules.written.rules() {
        for index in 0..rules.bodies[rule.index()].len() {
            let mut steps: Vec<Step> = Vec::new();
            for step in rules.bodies[rule.index()][index].steps.clone() {
                if let (Some(&Step::Expand(list)), Step::Expand(option)) = (steps.last(), step)
                    && let Some(both) =
                        *joined.entry((list, option)).or_insert_with(|| join(rules, list, option))
                {
                    steps.pop();
                    steps.push(Step::Expand(both));
                } else {
                    steps.push(step);
                }
            }
            rules.bodies[rule.index()][index].steps = steps;
        }
    }
}

/// The `$(X),+` that `list` is or holds, and its separator, if `option` is that separator.
fn separated(written: &Grammar, list: RuleId, option: RuleId) -> Option<(RuleId, TerminalId)> {
    let shape = |rule: RuleId| written.data().rules[rule.index()].code.shape;
    let symbols =
        |rule, index: usize| &written.production(written.rule(rule).productions[index]).symbols[..];
    if list.index().max(option.index()) >= written.rules().len() {
        return None;
    }
    let Shape::Optional(Symbol::Terminal(separator)) = shape(option) else { return None };
    let some = match (shape(list), symbols(list, 0)) {
        (Shape::OneOrMore(_), _) => list,
        (Shape::ZeroOrMore(_), &[Symbol::Rule(some)]) => some,
        _ => return None,
    };
    matches!(symbols(some, 1), &[_, between, _] if between == separator.into())
        .then_some((some, separator))
}

fn join(rules: &mut Rules, list: RuleId, option: RuleId) -> Option<RuleId> {
    use Step::{Expand, Hold, Reduce, Release};
    let written = rules.written.clone();
    let (some, separator) = separated(&written, list, option)?;
    let [first, further] = written.rule(some).productions[..] else { return None };
    let [present, absent] = written.rule(option).productions[..] else { return None };
    let [filled, empty] = written.rule(list).productions[..] else { return None };
    let element = rules.bodies[some.index()][0].steps[0];
    let close = if some == list { Vec::new() } else { vec![Reduce(filled)] };
    let [whole, tail, after] = [(); 3].map(|()| rules.split_from(list));
    let mut add = |rule: RuleId, source: Option<ProductionId>, steps: Vec<Step>| {
        let sources = Vec::from_iter(source);
        rules.bodies[rule.index()].push(Body { steps, sources, prefer: false });
    };
    add(whole, Some(first), vec![element, Reduce(first), Expand(tail)]);
    if some != list {
        add(whole, Some(empty), vec![Reduce(empty), Expand(option)]);
    }
    add(tail, Some(further), vec![Hold(separator), Expand(after)]);
    add(tail, None, [&close[..], &[Reduce(absent)]].concat());
    add(after, Some(further), vec![Release(separator), element, Reduce(further), Expand(tail)]);
    add(after, None, [&close[..], &[Release(separator), Reduce(present)]].concat());
    Some(whole)
}
