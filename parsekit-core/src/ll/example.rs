//! The shortest input that leads to each conflict, and the conflict's cause.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::{Cause, Conflict, Rewritten, ambiguity};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use crate::sets::{Sets, Yields};
use crate::sorting::SharedSort;

/// How a parser comes to expand a rule: after so many tokens, from this place in a production.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    length: usize,
    from: Option<(ProductionId, usize)>,
    /// Whether the rest of that production is what supplies the terminal that must follow.
    supplies: bool,
}

/// A rule in the body of a production.
#[derive(Clone, Copy)]
struct Use {
    rule: RuleId,
    id: ProductionId,
    position: usize,
    /// The fewest tokens that the symbols before it derive.
    before: usize,
}

struct Examples<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    yields: Yields,
    /// By head.
    uses: Vec<Vec<Use>>,
    /// By rule: the shortest way to it, whatever follows.
    ways: Vec<Option<Way>>,
}

pub(super) fn explain(rewritten: &Rewritten, sets: &Sets, conflicts: &mut [Conflict]) {
    if conflicts.is_empty() {
        return;
    }
    let grammar = &rewritten.grammar;
    let examples = Examples::new(rewritten, sets);
    let mut search = ambiguity::Search::new(rewritten);
    let mut order: Vec<_> = conflicts.iter_mut().collect();
    order.shared_sort_by_key(|conflict| conflict.terminal);
    for column in order.chunk_by_mut(|a, b| a.terminal == b.terminal) {
        let (terminal, mut followed) = (column[0].terminal, None);
        for conflict in column {
            let symbols = |id: ProductionId| &grammar.production(id).symbols;
            let must_follow = !sets.first_of(symbols(conflict.productions[1])).contains(terminal);
            let ways = match must_follow {
                true => &*followed.get_or_insert_with(|| examples.ways_before(terminal)),
                false => &examples.ways,
            };
            let path = examples.path(conflict.rule, ways);
            conflict.example = examples.input(&path, terminal);
            let cycle = conflict.productions.iter().find_map(|id| rewritten.recursion[id.index()]);
            conflict.cause = match cycle {
                Some(cycle) => Cause::LeftRecursion(rewritten.cycles[cycle].clone()),
                None if shares_prefix(grammar, &conflict.productions) => Cause::CommonPrefix,
                None if search.proves(&conflict.productions, &path) => Cause::Ambiguity,
                None => Cause::Lookahead,
            };
        }
    }
}

fn shares_prefix(grammar: &Grammar, productions: &[ProductionId]) -> bool {
    let mut by_first = HashMap::new();
    productions.iter().map(|&id| &grammar.production(id).symbols).any(|symbols| {
        by_first.insert(symbols.first(), symbols).is_some_and(|other| other != symbols)
    })
}

impl<'a> Examples<'a> {
    fn new(rewritten: &'a Rewritten, sets: &'a Sets) -> Self {
        let grammar = &rewritten.grammar;
        let uses = vec![Vec::new(); grammar.rules().len()];
        let yields = Yields::new(grammar, usize::MAX);
        let mut this = Self { grammar, sets, yields, uses, ways: Vec::new() };
        for id in grammar.productions().filter(|&id| rewritten.is_usable(id)) {
            let (production, mut before) = (grammar.production(id), 0_usize);
            for (position, &symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol {
                    this.uses[production.rule.index()].push(Use { rule, id, position, before });
                }
                before = before.saturating_add(this.yields.length(symbol));
            }
        }
        this.ways = this.spread(this.starts(), &|_| true);
        this
    }

    fn starts(&self) -> Vec<(Way, RuleId)> {
        let way = Way { length: 0, from: None, supplies: false };
        self.grammar.starts().iter().map(|&start| (way, start)).collect()
    }

    /// Dijkstra's algorithm, through the uses whose rest `passes`.
    fn spread(
        &self,
        seeds: Vec<(Way, RuleId)>,
        passes: &dyn Fn(&[Symbol]) -> bool,
    ) -> Vec<Option<Way>> {
        let mut ways = vec![None; self.uses.len()];
        let mut queue: BinaryHeap<_> = seeds.into_iter().map(Reverse).collect();
        while let Some(Reverse((way, head))) = queue.pop() {
            if ways[head.index()].is_some() {
                continue;
            }
            ways[head.index()] = Some(way);
            for &Use { rule, id, position, before } in &self.uses[head.index()] {
                if ways[rule.index()].is_none() && passes(self.rest(id, position)) {
                    let (length, from) = (way.length.saturating_add(before), Some((id, position)));
                    queue.push(Reverse((Way { length, from, supplies: false }, rule)));
                }
            }
        }
        ways
    }

    fn rest(&self, id: ProductionId, position: usize) -> &[Symbol] {
        &self.grammar.production(id).symbols[position + 1..]
    }

    /// The ways to each rule on which the terminal can come right after it.
    fn ways_before(&self, terminal: TerminalId) -> Vec<Option<Way>> {
        let mut seeds = if terminal == TerminalId::END { self.starts() } else { Vec::new() };
        for (way, uses) in self.ways.iter().zip(&self.uses) {
            for &Use { rule, id, position, before } in uses {
                if let Some(way) = way
                    && self.sets.follow(rule).contains(terminal)
                    && self.sets.first_of(self.rest(id, position)).contains(terminal)
                {
                    let (length, from) = (way.length.saturating_add(before), Some((id, position)));
                    seeds.push((Way { length, from, supplies: true }, rule));
                }
            }
        }
        self.spread(seeds, &|rest| self.sets.all_nullable(rest))
    }

    /// The places of the expansions around a rule, the innermost first.
    fn path<'w>(
        &'w self,
        mut rule: RuleId,
        mut ways: &'w [Option<Way>],
    ) -> Vec<(ProductionId, usize)> {
        let mut path = Vec::new();
        while let Some(Way { from: Some(place), supplies, .. }) = ways[rule.index()] {
            path.push(place);
            rule = self.grammar.production(place.0).rule;
            ways = if supplies { &self.ways } else { ways };
        }
        path
    }

    /// The end of a shortest input that leads along the path, and then `last`.
    fn input(&self, path: &[(ProductionId, usize)], last: TerminalId) -> Vec<TerminalId> {
        let before =
            |&(id, position): &(_, usize)| &self.grammar.production(id).symbols[..position];
        let symbols: Vec<_> = path.iter().rev().flat_map(before).copied().collect();
        let mut input =
            self.yields.last_tokens(self.grammar, &symbols, Conflict::LONGEST_EXAMPLE - 1);
        input.push(last);
        input
    }
}
