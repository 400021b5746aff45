//! Removal of left recursion (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.19).

use super::rules::{Body, Rules, Step};
use crate::diagnostic::GrammarError;
use crate::grammar::RuleId;
use crate::sets::Corners;

impl Rules {
    /// Turns `A -> A α | β` into `A -> β A'` and `A' -> α A' | ε`, and returns `A'`.
    pub(crate) fn remove_direct_recursion(&mut self, rule: RuleId) -> Option<RuleId> {
        let bodies = &mut self.bodies[rule.index()];
        bodies.retain(|body| body.steps != [Step::Expand(rule)]);
        let recursive = bodies.iter().filter(|body| body.starts_with(rule)).count();
        if recursive == 0 || recursive == bodies.len() {
            return None;
        }
        let tail = self.split_from(rule);
        for mut body in std::mem::take(&mut self.bodies[rule.index()]) {
            let head = if body.starts_with(rule) { tail } else { rule };
            body.steps.drain(..usize::from(head == tail));
            body.steps.push(Step::Expand(tail));
            self.bodies[head.index()].push(body);
        }
        self.bodies[tail.index()].push(Body::default());
        Some(tail)
    }

    /// Afterwards no rule derives a form that begins with itself, except through `$(...)+` alone.
    pub(crate) fn remove_left_recursion(&mut self) -> Result<(), GrammarError> {
        self.remove_unproductive()?;
        // The textbook's substitutions see only first symbols, and need a grammar with no cycles.
        let is_hidden =
            |corners: &Corners| corners.cyclic.iter().flatten().any(|corner| corner.position > 0);
        let grammar = self.snapshot()?.0;
        let has_cycle = !Corners::new(&grammar, &|corner| corner.is_alone).groups().is_empty();
        if has_cycle || is_hidden(&Corners::new(&grammar, &|_| true)) {
            self.remove_cycles_and_empty()?;
        }
        let mut repetitions = Vec::new();
        for group in Corners::new(&self.snapshot()?.0, &|_| true).groups() {
            if matches!(group[..], [rule] if self.is_helper(rule)) {
                repetitions.push(group[0]);
                continue;
            }
            for &rule in &group {
                self.substitute_first(rule, &|first| {
                    first < rule && group.binary_search(&first).is_ok()
                })?;
                self.remove_direct_recursion(rule);
            }
        }
        if !self.keeps_helpers() {
            repetitions.into_iter().for_each(|rule| _ = self.remove_direct_recursion(rule));
        }
        Ok(())
    }

    /// Writes out the first symbol of each alternative for as long as it `is_earlier`.
    fn substitute_first(
        &mut self,
        rule: RuleId,
        is_earlier: &dyn Fn(RuleId) -> bool,
    ) -> Result<(), GrammarError> {
        let mut pending = std::mem::take(&mut self.bodies[rule.index()]);
        pending.reverse();
        let mut done = Vec::new();
        while let Some(body) = pending.pop() {
            match body.steps.first() {
                Some(&Step::Expand(first)) if is_earlier(first) => {
                    for index in (0..self.bodies[first.index()].len()).rev() {
                        let start = &self.bodies[first.index()][index].steps;
                        let longer = body.with_steps([start, &body.steps[1..]].concat());
                        self.charge(rule, &longer, pending.len() + done.len() + 1)?;
                        pending.push(longer);
                    }
                }
                _ => done.push(body),
            }
        }
        self.set_distinct(rule, done);
        Ok(())
    }
}
