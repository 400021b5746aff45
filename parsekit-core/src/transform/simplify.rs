//! Removal of useless, empty, unit and cyclic rules (Hopcroft and Ullman, "Introduction to Automata
//! Theory, Languages, and Computation", 1979, section 4.4).

use std::collections::HashSet;

use super::rules::{Body, Rules, Step};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::{Grammar, RuleId};
use crate::sets::{Corners, Reached, derives};
use crate::sorting::SharedSort;

impl Rules {
    pub(super) fn set_distinct(&mut self, rule: RuleId, mut bodies: Vec<Body>) {
        let mut seen = HashSet::new();
        bodies.retain(|body| seen.insert(body.steps.clone()));
        self.bodies[rule.index()] = bodies;
    }

    /// Drops every alternative that derives no sentence. A start rule must keep one.
    pub(super) fn remove_unproductive(&mut self) -> Result<(), GrammarError> {
        let productive = derives::productive(&self.snapshot()?.0);
        if let Some(&start) = self.written.starts().iter().find(|s| !productive[s.index()]) {
            let rule = self.written.rule(start);
            let message = format!("`{rule}` derives no sentence, so nothing would be left of it");
            let error = Diagnostic::error(DiagnosticKind::UnproductiveRule, rule.span, message);
            return Err(self.written.error(vec![error]));
        }
        let is_dead = |step: &Step| matches!(step, Step::Expand(rule) if !productive[rule.index()]);
        for bodies in &mut self.bodies {
            bodies.retain(|body| !body.steps.iter().any(is_dead));
        }
        Ok(())
    }

    /// Afterwards only a start rule that no body uses can be empty.
    pub(super) fn remove_empty(&mut self) -> Result<(), GrammarError> {
        let mut nullable = derives::nullable(&self.snapshot()?.0);
        nullable.truncate(self.bodies.len());
        for rule in self.ids() {
            let mut bodies = Vec::new();
            for body in std::mem::take(&mut self.bodies[rule.index()]) {
                bodies.extend(self.variants(rule, &body, &nullable)?);
            }
            bodies.retain(|body| !body.steps.is_empty());
            self.set_distinct(rule, bodies);
        }
        let starts = self.written.starts().to_vec();
        for start in starts.into_iter().filter(|start| nullable[start.index()]) {
            let used = Step::Expand(start);
            if self.bodies.iter().flatten().any(|body| body.steps.contains(&used)) {
                // The start rule keeps its name, so its alternatives move to the new rule.
                let nonempty = self.split_from(start);
                self.bodies.swap(start.index(), nonempty.index());
                let steps = self.bodies.iter_mut().flatten().flat_map(|body| &mut body.steps);
                steps.filter(|step| **step == used).for_each(|step| *step = Step::Expand(nonempty));
                self.bodies[start.index()]
                    .push(Body { steps: vec![Step::Expand(nonempty)], ..Body::default() });
            }
            self.bodies[start.index()].push(Body::default());
        }
        self.remove_unproductive()
    }

    /// The body with each choice of its nullable symbols left out.
    fn variants(
        &mut self,
        rule: RuleId,
        body: &Body,
        nullable: &[bool],
    ) -> Result<Vec<Body>, GrammarError> {
        let mut variants = vec![body.with_steps(Vec::new())];
        for &step in &body.steps {
            let can_vanish = matches!(step, Step::Expand(rule) if nullable[rule.index()]);
            let without = if can_vanish { variants.clone() } else { Vec::new() };
            variants.iter_mut().for_each(|variant| variant.steps.push(step));
            if can_vanish {
                let mut seen: HashSet<_> = variants.iter().map(|v| v.steps.clone()).collect();
                for variant in without {
                    self.charge(rule, &variant, variants.len())?;
                    if seen.insert(variant.steps.clone()) {
                        variants.push(variant);
                    }
                }
            }
        }
        Ok(variants)
    }

    /// Replaces each `A -> B` for which `applies(A, B)` by the alternatives of `B`.
    pub(super) fn remove_units(
        &mut self,
        applies: &dyn Fn(RuleId, RuleId) -> bool,
    ) -> Result<(), GrammarError> {
        let before = self.bodies.clone();
        let mut visitor = vec![None; before.len()];
        let mut count = 0;
        for rule in self.ids() {
            visitor[rule.index()] = Some(rule);
            let mut pending: Vec<_> = before[rule.index()].iter().rev().collect();
            let mut bodies = Vec::new();
            while let Some(body) = pending.pop() {
                self.charge(rule, body, count)?;
                match body.steps[..] {
                    [Step::Expand(unit)] if applies(rule, unit) => {
                        if visitor[unit.index()].replace(rule) != Some(rule) {
                            pending.extend(before[unit.index()].iter().rev());
                        }
                    }
                    _ => bodies.push(body.clone()),
                }
            }
            self.set_distinct(rule, bodies);
            count += self.bodies[rule.index()].len();
        }
        self.remove_unproductive()
    }

    /// Afterwards no rule derives itself.
    pub(super) fn remove_cycles(&mut self) -> Result<(), GrammarError> {
        let grammar = self.snapshot()?.0;
        let corners = Corners::new(&grammar, &|corner| corner.is_alone);
        let is_unit = |id| grammar.production(id).symbols.len() == 1;
        match corners.cyclic.iter().flatten().all(|corner| is_unit(corner.production)) {
            true => self.remove_unit_cycles(&corners),
            false => self.remove_cycles_and_empty(),
        }
    }

    pub(super) fn remove_cycles_and_empty(&mut self) -> Result<(), GrammarError> {
        self.remove_empty()?;
        self.remove_unit_cycles(&Corners::new(&self.snapshot()?.0, &|corner| corner.is_alone))
    }

    fn remove_unit_cycles(&mut self, corners: &Corners) -> Result<(), GrammarError> {
        let component = &corners.component;
        self.remove_units(&|head, unit| component[head.index()] == component[unit.index()])
    }

    /// The grammar of the rules that have alternatives, each new rule after its owner. Rules that
    /// no start rule leads to are kept only if `keep_unreachable`, and they were so before.
    pub(crate) fn finish(mut self, keep_unreachable: bool) -> Result<Grammar, GrammarError> {
        self.remove_unproductive()?;
        let was_reachable = derives::reachable(&self.written, &|_| true);
        let is_root = |rule: &RuleId| {
            self.written.starts().contains(rule)
                || keep_unreachable && !was_reachable[self.owners[rule.index()].index()]
        };
        let roots: Vec<_> = self.ids().filter(is_root).collect();
        let kept = Reached::new(self.snapshot()?.0.data(), &roots, &|_| true);
        let mut order: Vec<_> = self.ids().collect();
        order.retain(|&rule| kept.contains(rule) && !self.bodies[rule.index()].is_empty());
        order.shared_sort_by_key(|rule| self.owners[rule.index()]);
        let mut draft = self.to_grammar(&order)?.0.to_draft();
        // The old count of conflicts says nothing about the new rules.
        draft.expect = None;
        draft.bison = Default::default();
        draft.warnings.clear();
        crate::lr::inlining::finish(draft)
    }
}
