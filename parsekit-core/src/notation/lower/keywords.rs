//! Tells a keyword that is named as a rule is, as in `While -> while Cond Block`, from a reference
//! to that rule in the wrong case.

use std::collections::HashSet;

use super::Lowering;
use crate::grammar::{RuleId, Symbol};

impl Lowering<'_> {
    /// A word in use is a mistake if the rule of its name would otherwise be unused.
    pub(super) fn check_keywords(&mut self) {
        if self.keywords.is_empty() {
            return;
        }
        let mut used = HashSet::new();
        self.mark_used(self.draft.starts.clone(), &mut used);
        let mut unchecked = std::mem::take(&mut self.keywords);
        let mut seen = HashSet::new();
        unchecked.retain(|&(_, literal)| seen.insert(literal));
        while let Some(at) = unchecked.iter().position(|entry| used.contains(&entry.1.into())) {
            let (word, _) = unchecked.remove(at);
            for name in self.ast.rule_names().filter(|name| name.to_lowercase() == word.text) {
                let instances = self.instances(name);
                if !instances.iter().any(|&rule| used.contains(&rule.into())) {
                    self.refuse_near_miss(word, name);
                    // Once the word is corrected, the words in that rule are in use too.
                    self.mark_used(instances, &mut used);
                }
            }
        }
    }

    /// The rule with this name, or one for each use if it has parameters.
    fn instances(&self, name: &str) -> Vec<RuleId> {
        let has_name = |id: &RuleId| self.draft.rules[id.index()].base_name() == name;
        (0..self.draft.rules.len()).map(RuleId::new).filter(has_name).collect()
    }

    /// Adds these rules, and every symbol that they lead to.
    fn mark_used(&self, rules: Vec<RuleId>, used: &mut HashSet<Symbol>) {
        let mut pending: Vec<_> = rules.into_iter().map(Symbol::Rule).collect();
        while let Some(symbol) = pending.pop() {
            if let (true, Symbol::Rule(rule)) = (used.insert(symbol), symbol) {
                for id in &self.draft.rules[rule.index()].productions {
                    pending.extend(&self.draft.productions[id.index()].symbols);
                }
            }
        }
    }
}
