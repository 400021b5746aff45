//! Tells a keyword that is named as a rule is, as in `While -> while Cond Block`, from a reference
//! to that rule in the wrong case.

use std::collections::HashSet;

use super::Lowering;
use crate::grammar::RuleId;
use crate::sets::Reached;

impl Lowering<'_> {
    /// A word in use is a mistake if the rule of its name would otherwise be unused.
    pub(super) fn check_keywords(&mut self) {
        if self.keywords.is_empty() {
            return;
        }
        let mut used = Reached::new(&self.draft, &self.draft.starts, &|_| true);
        let mut unchecked = std::mem::take(&mut self.keywords);
        let mut seen = HashSet::new();
        unchecked.retain(|&(_, literal)| seen.insert(literal));
        while let Some(at) = unchecked.iter().position(|entry| used.contains(entry.1)) {
            let (word, _) = unchecked.remove(at);
            for name in self.ast.rule_names().filter(|name| name.to_lowercase() == word.text) {
                let instances = self.instances(name);
                if !instances.iter().any(|&rule| used.contains(rule)) {
                    self.refuse_near_miss(word, name);
                    // Once the word is corrected, the words in that rule are in use too.
                    used.add(&self.draft, &instances, &|_| true);
                }
            }
        }
    }

    /// The rule with this name, or one for each use if it has parameters.
    fn instances(&self, name: &str) -> Vec<RuleId> {
        let has_name = |id: &RuleId| self.draft.rules[id.index()].base_name() == name;
        (0..self.draft.rules.len()).map(RuleId::new).filter(has_name).collect()
    }
}
