//! Left corners: the rules that can stand first in what a rule derives.

use super::{components, derives};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol};

/// A rule that a production can begin with, after `position` nullable symbols.
#[derive(Clone, Copy)]
pub(crate) struct Corner {
    pub rule: RuleId,
    pub production: ProductionId,
    pub position: usize,
    /// Whether all else in the production can be empty.
    pub is_alone: bool,
}

pub(crate) struct Corners {
    /// By rule, its corners that lead back to it.
    pub cyclic: Vec<Vec<Corner>>,
    /// By rule: the least rule of its strongly connected component.
    pub component: Vec<usize>,
}

impl Corners {
    /// The cycles among the corners that `admit` lets through.
    pub fn new(grammar: &Grammar, admit: &dyn Fn(&Corner) -> bool) -> Self {
        let nullable = derives::nullable(grammar);
        let mut cyclic = vec![Vec::new(); grammar.rules().len()];
        for production in grammar.productions() {
            let Production { rule: head, symbols, .. } = grammar.production(production);
            let last_needed = symbols.iter().rposition(|&s| !derives::is_nullable(s, &nullable));
            for (position, symbol) in derives::leading(symbols, &nullable).iter().enumerate() {
                let Symbol::Rule(rule) = *symbol else { continue };
                let is_alone = last_needed.is_none_or(|last| last == position);
                let corner = Corner { rule, production, position, is_alone };
                if admit(&corner) {
                    cyclic[head.index()].push(corner);
                }
            }
        }
        let targets =
            |corners: &Vec<Corner>| corners.iter().map(|corner| corner.rule.index()).collect();
        let component = components(&cyclic.iter().map(targets).collect::<Vec<_>>());
        for (rule, corners) in cyclic.iter_mut().enumerate() {
            corners.retain(|corner| component[corner.rule.index()] == component[rule]);
        }
        Self { cyclic, component }
    }

    /// The rules of each component that has a cycle.
    pub fn groups(&self) -> Vec<Vec<RuleId>> {
        let mut groups = vec![Vec::new(); self.cyclic.len()];
        for rule in (0..self.cyclic.len()).filter(|&rule| !self.cyclic[rule].is_empty()) {
            groups[self.component[rule]].push(RuleId::new(rule));
        }
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// A shortest way from a rule on a cycle back to it.
    pub fn cycle(&self, root: RuleId) -> Vec<Corner> {
        let mut reached_by = std::collections::HashMap::new();
        let (mut queue, mut next) = (vec![root], 0);
        while !reached_by.contains_key(&root) {
            let from = queue[next];
            next += 1;
            for corner in &self.cyclic[from.index()] {
                reached_by.entry(corner.rule).or_insert_with(|| {
                    queue.push(corner.rule);
                    (from, *corner)
                });
            }
        }
        let (mut cycle, mut rule) = (Vec::new(), root);
        while cycle.is_empty() || rule != root {
            cycle.push(reached_by[&rule].1);
            rule = reached_by[&rule].0;
        }
        cycle.reverse();
        cycle
    }
}
