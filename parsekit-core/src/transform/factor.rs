//! Left factoring (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.21).

use std::collections::HashMap;

use super::rules::{Body, Rules, Step};
use crate::grammar::RuleId;
use crate::sorting::SharedSort;

impl Rules {
    /// Afterwards no two alternatives of a rule begin with the same symbol.
    pub(crate) fn factor_all(&mut self) {
        let mut next = 0;
        while next < self.bodies.len() {
            self.factor(RuleId::new(next));
            next += 1;
        }
    }

    fn factor(&mut self, rule: RuleId) {
        let (mut groups, mut group_of) = (Vec::<Vec<Body>>::new(), HashMap::new());
        for body in std::mem::take(&mut self.bodies[rule.index()]) {
            let index = *group_of.entry(body.steps.first().copied()).or_insert(groups.len());
            groups.resize_with(groups.len().max(index + 1), Vec::new);
            groups[index].push(body);
        }
        for mut group in groups {
            let is_alone = group.iter().all(|body| body.steps == group[0].steps);
            let body = if is_alone { group.swap_remove(0) } else { self.merge(rule, group) };
            self.bodies[rule.index()].push(body);
        }
    }

    /// Turns `α β | α γ` into `α A'`, with `A' -> β | γ`.
    fn merge(&mut self, rule: RuleId, mut group: Vec<Body>) -> Body {
        let shared = |body: &Body| {
            body.steps.iter().zip(&group[0].steps).take_while(|(a, b)| a == b).count()
        };
        let length = group.iter().map(shared).min().unwrap_or(0);
        let rest = self.split_from(rule);
        let merged = Body {
            steps: [&group[0].steps[..length], &[Step::Expand(rest)]].concat(),
            sources: group.iter().flat_map(|body| body.sources.iter().copied()).collect(),
            prefer: group.iter().any(|body| body.prefer),
        };
        group.iter_mut().for_each(|body| drop(body.steps.drain(..length)));
        group.shared_sort_by_key(|body| body.steps.is_empty());
        self.bodies[rest.index()] = group;
        merged
    }
}
