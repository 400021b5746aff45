//! LEADING and TRAILING, the relations that they give, and the declarations that choose among them.

use std::cmp::Ordering;

use super::{OperatorTable, Relation};
use crate::grammar::{Associativity, Grammar, Precedence, Symbol, TerminalId, TerminalSet};

impl OperatorTable {
    pub(super) fn relate(grammar: &Grammar) -> Self {
        use Symbol::{Rule, Terminal};
        let count = grammar.terminals().len();
        let (leading, trailing) = (outermost(grammar, false), outermost(grammar, true));
        let mut cells = vec![0; count * count];
        let mut add = |top: TerminalId, relation: Relation, next: TerminalId| {
            cells[top.index() * count + next.index()] |= relation.bit();
        };
        let bodies = grammar.productions().map(|id| grammar.production(id).symbols());
        let end = Terminal(TerminalId::END);
        let ends =
            grammar.starts().iter().flat_map(|&start| [[end, Rule(start)], [Rule(start), end]]);
        let ends: Vec<_> = ends.collect();
        for body in bodies.chain(ends.iter().map(|pair| &pair[..])) {
            for index in 0..body.len() {
                match body[index..] {
                    [Terminal(top), Rule(rule), ..] => {
                        leading[rule.index()].iter().for_each(|t| add(top, Relation::Yields, t));
                    }
                    [Rule(rule), Terminal(next), ..] => {
                        trailing[rule.index()].iter().for_each(|t| add(t, Relation::Takes, next));
                    }
                    _ => {}
                }
                if let [Terminal(top), Terminal(next), ..]
                | [Terminal(top), Rule(_), Terminal(next), ..] = body[index..]
                {
                    add(top, Relation::Equal, next);
                }
            }
        }
        let mut table = Self { grammar: grammar.clone(), leading, trailing, cells };
        table.settle();
        table
    }

    /// Decides between ending a handle and going on, as an LR table does.
    fn settle(&mut self) {
        let ending = ending_precedence(&self.grammar);
        for (top, next) in self.conflicts().collect::<Vec<_>>() {
            let (index, takes) = (self.index(top, next), Relation::Takes.bit());
            let (Some(left), Some(right)) =
                (ending[top.index()], self.grammar.terminal(next).precedence())
            else {
                continue;
            };
            if self.cells[index] & takes == 0 {
                continue;
            }
            self.cells[index] &= match (left.level().cmp(&right.level()), right.associativity()) {
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => takes,
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => !takes,
                (Ordering::Equal, Associativity::NonAssociative) => 0,
                (Ordering::Equal, _) => !0,
            };
        }
    }
}

/// By terminal, the precedence of the productions whose last terminal it is, if they agree.
fn ending_precedence(grammar: &Grammar) -> Vec<Option<Precedence>> {
    let mut found = vec![None; grammar.terminals().len()];
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let mut symbols = production.symbols().iter();
        if let Some(Symbol::Terminal(last)) = symbols.rfind(|s| matches!(s, Symbol::Terminal(_))) {
            let agreed = found[last.index()].get_or_insert(production.precedence());
            *agreed = agreed.filter(|_| *agreed == production.precedence());
        }
    }
    found.into_iter().map(Option::flatten).collect()
}

/// By rule, its LEADING set, or `from_end` its TRAILING set.
fn outermost(grammar: &Grammar, from_end: bool) -> Vec<TerminalSet> {
    let mut sets = vec![TerminalSet::new(); grammar.rules().len()];
    let (mut users, mut pending) = (vec![Vec::new(); sets.len()], Vec::new());
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let mut symbols = production.symbols().iter();
        while let Some(&symbol) = if from_end { symbols.next_back() } else { symbols.next() } {
            match symbol {
                Symbol::Rule(rule) => users[rule.index()].push(production.rule()),
                Symbol::Terminal(terminal) => {
                    pending.push((production.rule(), terminal));
                    break;
                }
            }
        }
    }
    while let Some((rule, terminal)) = pending.pop() {
        if sets[rule.index()].insert(terminal) {
            pending.extend(users[rule.index()].iter().map(|&user| (user, terminal)));
        }
    }
    sets
}
