//! The symbols that some rules lead to.

use super::BitSet;
use crate::grammar::{Draft, Production, RuleId, Symbol};

#[derive(Default)]
pub(crate) struct Reached(BitSet);

impl Reached {
    /// These rules, and the symbols that they lead to through the productions that `follow` admits.
    pub fn new(draft: &Draft, rules: &[RuleId], follow: &dyn Fn(&Production) -> bool) -> Self {
        let mut reached = Self::default();
        reached.add(draft, rules, follow);
        reached
    }

    /// Goes on from more rules. Returns the symbols that are new, depth first.
    pub fn add(
        &mut self,
        draft: &Draft,
        rules: &[RuleId],
        follow: &dyn Fn(&Production) -> bool,
    ) -> Vec<Symbol> {
        let mut pending: Vec<_> = rules.iter().map(|&rule| Symbol::Rule(rule)).collect();
        let mut added = Vec::new();
        while let Some(symbol) = pending.pop() {
            if self.0.insert(symbol.number()) {
                added.push(symbol);
                let Symbol::Rule(rule) = symbol else { continue };
                let ids = draft.rules[rule.index()].productions.iter().rev();
                for production in ids.map(|id| &draft.productions[id.index()]).filter(|p| follow(p))
                {
                    pending.extend(production.symbols.iter().rev());
                }
            }
        }
        added
    }

    pub fn contains(&self, symbol: impl Into<Symbol>) -> bool {
        self.0.contains(symbol.into().number())
    }
}
