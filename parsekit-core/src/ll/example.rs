//! The shortest input that leads to each conflict, and the conflict's cause.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::{Cause, Conflict, Rewritten, ambiguity};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use crate::sets::Sets;

/// How a parser comes to expand a rule: after so many tokens, from this place in a production.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    length: u64,
    from: Option<(ProductionId, usize)>,
    /// Whether the rest of that production is what supplies the terminal that must follow.
    supplies: bool,
}

/// A use of a rule: its production, its position, and the fewest tokens before it there.
type Use = (RuleId, ProductionId, usize, u64);

struct Examples<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// By rule, the length of its shortest sentence and the production that begins it.
    shortest: Vec<Option<(u64, ProductionId)>>,
    /// By head.
    uses: Vec<Vec<Use>>,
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
    order.sort_by_key(|conflict| conflict.terminal);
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
        let mut this = Self { grammar, sets, shortest: shortest(grammar), uses, ways: Vec::new() };
        for id in grammar.productions().filter(|&id| rewritten.is_usable(id)) {
            let (production, mut before) = (grammar.production(id), 0_u64);
            for (position, &symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Rule(rule) = symbol {
                    this.uses[production.rule.index()].push((rule, id, position, before));
                }
                before = before.saturating_add(length(&this.shortest, symbol));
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
            for &(rule, id, position, before) in &self.uses[head.index()] {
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
            for &(rule, id, position, before) in uses {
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

    /// Written from its end, since a shortest sentence can be exponentially long.
    fn input(&self, path: &[(ProductionId, usize)], last: TerminalId) -> Vec<TerminalId> {
        let before =
            |&(id, position): &(_, usize)| &self.grammar.production(id).symbols[..position];
        let mut pending: Vec<_> = path.iter().rev().flat_map(before).copied().collect();
        let mut input = vec![last];
        while let Some(symbol) = pending.pop().filter(|_| input.len() < Conflict::LONGEST_EXAMPLE) {
            match symbol {
                Symbol::Terminal(terminal) => input.push(terminal),
                Symbol::Rule(rule) => {
                    if let Some((1.., id)) = self.shortest[rule.index()] {
                        pending.extend(&self.grammar.production(id).symbols);
                    }
                }
            }
        }
        input.reverse();
        input
    }
}

fn length(shortest: &[Option<(u64, ProductionId)>], symbol: Symbol) -> u64 {
    match symbol {
        Symbol::Terminal(_) => 1,
        Symbol::Rule(rule) => shortest[rule.index()].map_or(u64::MAX, |(length, _)| length),
    }
}

/// Knuth, "A Generalization of Dijkstra's Algorithm" (1977).
fn shortest(grammar: &Grammar) -> Vec<Option<(u64, ProductionId)>> {
    let mut shortest = vec![None; grammar.rules().len()];
    let (mut users, mut waiting) = (vec![Vec::new(); shortest.len()], Vec::new());
    let mut queue = BinaryHeap::new();
    for id in grammar.productions() {
        let symbols = &grammar.production(id).symbols;
        waiting.push(0);
        for symbol in symbols {
            if let Symbol::Rule(rule) = symbol {
                users[rule.index()].push(id);
                waiting[id.index()] += 1;
            }
        }
        queue.extend((waiting[id.index()] == 0).then_some(Reverse((symbols.len() as u64, id))));
    }
    while let Some(Reverse(best)) = queue.pop() {
        let head = grammar.production(best.1).rule.index();
        shortest[head].get_or_insert(best);
        for id in std::mem::take(&mut users[head]) {
            waiting[id.index()] -= 1;
            if waiting[id.index()] == 0 {
                let lengths = grammar.production(id).symbols.iter().map(|&s| length(&shortest, s));
                queue.push(Reverse((lengths.fold(0, u64::saturating_add), id)));
            }
        }
    }
    shortest
}
