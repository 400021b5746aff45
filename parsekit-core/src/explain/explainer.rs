//! Runs the searches, sharing the budget among the conflicts, and makes causes of their results.

use super::budget::Steps;
use super::evidence::{self, Samples};
use super::fix::{algorithm, fork, inline, precedence, prefer};
use super::group::{self, Group, Key, Kind};
use super::message::Message;
use super::overlap::{self, Finder};
use super::search::{self, Graph, Run};
use super::{Budget, Cause, Choice, Derivation, Diagnosis, Explanation, forks};
use crate::diagnostic::Diagnostic;
use crate::lr::{Conflict, Table};
use crate::sorting::SharedSort;

/// The steps of the first search for each conflict. Most ambiguities need fewer.
const FIRST_ROUND: usize = 4_000;
/// Each round searches afresh, with so many times the steps.
const GROWTH: usize = 6;
/// One search takes at most this part of the budget, which also bounds its memory.
const SHARES: usize = 12;
/// The searches for overlaps and for lost sentences get this part of the budget each, on top of it.
const ADVICE_SHARES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    EveryConflict,
    /// Only what the messages of so many causes need, of the conflicts that `%expect` counts.
    Causes(usize),
    /// Only the conflicts that fork.
    Forks,
}

/// What the searches have found for one conflict.
#[derive(Clone, Default)]
struct Findings {
    /// Two actions, and one sentence that takes either.
    proof: Option<([Choice; 2], Run)>,
    /// The most steps that a search for one has had; `usize::MAX` if more would not help.
    searched: usize,
    /// Whether a stronger algorithm does not have the conflict.
    is_spurious: bool,
    explanation: Option<Explanation>,
}

pub(super) struct Explainer<'a> {
    graph: Graph<'a>,
    samples: Samples,
    scope: Scope,
    budget: Budget,
    steps: Steps,
    /// For the sentences that `%prefer` would lose.
    advice_steps: Steps,
    /// By conflict.
    findings: Vec<Findings>,
}

impl<'a> Explainer<'a> {
    pub fn new(table: &'a Table, budget: Budget, scope: Scope) -> Self {
        let (graph, samples) = (Graph::new(table), Samples::new(table.grammar()));
        let findings = vec![Findings::default(); table.conflicts().len()];
        let (steps, advice_steps) =
            (Steps::new(budget.steps()), Steps::new(budget.steps() / ADVICE_SHARES));
        Self { graph, samples, scope, budget, steps, advice_steps, findings }
    }

    /// The conflicts in scope, by their causes. Each group starts with a proved ambiguity, if it has
    /// one.
    fn searched_groups(&mut self) -> Vec<Group> {
        let table = self.graph.table;
        let counts_forks = table.counted_conflicts().any(Conflict::forks);
        let is_in_scope = |conflict: &Conflict| match self.scope {
            Scope::EveryConflict => true,
            Scope::Causes(_) => counts_forks || !conflict.forks(),
            Scope::Forks => conflict.forks(),
        };
        let mut groups = group::groups(&self.graph, &is_in_scope);
        for group in groups.iter().filter(|group| matches!(group.kind, Kind::Weak(_))) {
            group.members.iter().for_each(|&index| self.findings[index].is_spurious = true);
        }
        self.search_in_rounds(&mut groups);
        for group in &mut groups {
            let proved =
                group.members.iter().position(|&index| self.findings[index].proof.is_some());
            group.members[..=proved.unwrap_or(0)].rotate_right(1);
            if proved.is_some() {
                group.overlaps.clear();
            }
        }
        overlap::unite(&mut groups);
        group::merge(table, groups, &|group| self.cause_key(group))
    }

    pub fn ambiguous_forks(&mut self) -> Vec<Diagnostic> {
        let (table, mut warnings) = (self.graph.table, Vec::new());
        for Group { members, .. } in self.searched_groups() {
            for at in 0..members.len() {
                if self.findings[members[at]].proof.is_none() {
                    continue;
                }
                let (shown, samples) = (&self.find_examples(members[at], true), &self.samples);
                let message =
                    Message { table, members: &members[at..], shown, samples, overlaps: &[] };
                if let Some(warning) = forks::warning(&message) {
                    warnings.push(warning);
                    break;
                }
            }
        }
        warnings
    }

    pub fn causes(&mut self) -> Vec<Cause> {
        let mut groups = self.searched_groups();
        if let Scope::Causes(most) = self.scope {
            groups.truncate(most);
        }
        let mut causes: Vec<_> = groups.into_iter().map(|group| self.make_cause(group)).collect();
        causes.shared_sort_by_key(|cause| cause.diagnostic.span());
        causes
    }

    /// Searches for ambiguous sentences, in rounds of more and more steps. Each round takes first
    /// the conflicts that messages show, and then the others.
    fn search_in_rounds(&mut self, groups: &mut [Group]) {
        let most = (self.budget.steps() / SHARES).max(FIRST_ROUND);
        let mut round = FIRST_ROUND;
        loop {
            for group in groups.iter() {
                // An overlap has its advice, and is seldom ambiguous: a long search would be wasted.
                let is_worthwhile = group.overlaps.is_empty() || round <= FIRST_ROUND * GROWTH;
                if self.needs_proof(group) && is_worthwhile {
                    self.search(group.members[0], round);
                }
            }
            if round == FIRST_ROUND && self.scope != Scope::Forks {
                self.find_overlaps(groups);
                self.try_inlining(groups);
            }
            let reserve = if round < most { self.steps.left() / 2 } else { 0 };
            for group in groups.iter().filter(|g| matches!(g.kind, Kind::Open | Kind::Operators)) {
                let mut is_wanted =
                    self.needs_proof(group) && (group.overlaps.is_empty() || round == FIRST_ROUND);
                for &index in &group.members {
                    if (is_wanted || !matches!(self.scope, Scope::Causes(_)))
                        && self.steps.left() > reserve
                    {
                        is_wanted &= !self.search(index, round);
                    }
                }
            }
            if round == most {
                return;
            }
            round = round.saturating_mul(GROWTH).min(most);
        }
    }

    fn needs_proof(&self, group: &Group) -> bool {
        matches!(group.kind, Kind::Open | Kind::Operators)
            && group.members.iter().all(|&index| self.findings[index].proof.is_none())
    }

    /// Returns whether the conflict is proved ambiguous.
    fn search(&mut self, index: usize, round: usize) -> bool {
        let (found, conflict) = (&mut self.findings[index], &self.graph.table.conflicts()[index]);
        if found.proof.is_none() && found.searched < round {
            found.searched = usize::MAX;
            for pair in search::pairs(conflict) {
                self.steps.lend(round.min(self.steps.left()), |steps| {
                    found.proof =
                        search::unify(&self.graph, conflict, pair, steps).map(|run| (pair, run));
                    found.searched = if steps.left() == 0 { round } else { found.searched };
                });
                if found.proof.is_some() || self.steps.left() == 0 {
                    break;
                }
            }
        }
        found.proof.is_some()
    }

    fn find_overlaps(&self, groups: &mut [Group]) {
        let graph = &self.graph;
        let mut finder = Finder::new(graph, Steps::new(self.budget.steps() / ADVICE_SHARES));
        for group in groups {
            if group.kind == Kind::Open && self.needs_proof(group) && finder.steps.left() > 0 {
                let conflict = &graph.table.conflicts()[group.members[0]];
                let runs = search::reach(graph, conflict, true, &mut finder.steps);
                let shown =
                    evidence::explanation(graph.grammar, &self.samples, conflict, runs, None);
                group.overlaps.extend(finder.find(&shown.readings));
            }
        }
    }

    /// Where inlining removes the conflicts, a longer search for an ambiguity would be wasted.
    fn try_inlining(&mut self, groups: &mut [Group]) {
        let table = self.graph.table;
        let mut steps = Steps::new(self.steps.left() / 2);
        let (granted, cost) = (steps.left(), inline::cost(table));
        // The overlaps that inlining did not cure, by their narrow and wide rules.
        let mut uncured = Vec::new();
        for group in groups {
            let rules = group.overlaps.first().map(|overlap| (overlap.narrow, overlap.wide));
            let is_hopeless = rules.is_some_and(|rules| uncured.contains(&rules));
            if group.kind != Kind::Open || !self.needs_proof(group) || is_hopeless {
                continue;
            }
            match inline::fix(table, &group.members, cost, &mut steps) {
                Some(fix) => (group.kind, group.overlaps) = (Kind::Lookahead(fix), Vec::new()),
                None => uncured.extend(rules),
            }
        }
        self.steps.spend(granted - steps.left());
    }

    /// After the searches: what open groups with one cause have in common.
    fn cause_key(&self, group: &Group) -> Key {
        let (grammar, index) = (self.graph.grammar, group.members[0]);
        let written = |id| grammar.written_id(id);
        match &self.findings[index].proof {
            None if !group.overlaps.is_empty() => Key::Overlap(group.overlaps[0].wide),
            None => {
                let reductions = self.graph.table.conflicts()[index].reductions();
                Key::Reductions(reductions.iter().copied().map(written).collect())
            }
            Some(([Choice::Shift, _], run)) => {
                Key::Shift(evidence::holder(grammar, &run.moves, 0).map(written))
            }
            Some((_, run)) => {
                let [a, b] = [0, 1].map(|side| Derivation::replay(grammar, &run.moves, side));
                let [a, b] = Derivation::differing_parts([&a, &b]).map(|t| t.root().production());
                Key::Fork(a.min(b), a.max(b))
            }
        }
    }

    pub fn explanation(&mut self, index: usize) -> Explanation {
        self.findings[index].explanation.take().unwrap_or_else(|| self.find_examples(index, false))
    }

    fn find_examples(&mut self, index: usize, is_shown: bool) -> Explanation {
        let (graph, found, steps) = (&self.graph, &self.findings[index], &mut self.steps);
        let conflict = &graph.table.conflicts()[index];
        let reach = match (found.is_spurious, is_shown) {
            (false, _) => search::reach(graph, conflict, found.proof.is_none(), steps),
            (true, true) => search::reach_apart(graph, conflict, steps),
            (true, false) => search::reach_state(graph, conflict, steps),
        };

        evidence::explanation(graph.grammar, &self.samples, conflict, reach, found.proof.as_ref())
    }

    fn make_cause(&mut self, Group { kind, members, overlaps }: Group) -> Cause {
        let (table, shown) = (self.graph.table, self.find_examples(members[0], true));
        let (diagnosis, fix) = match kind {
            Kind::Weak(works) => {
                (Diagnosis::WeakAlgorithm(works), Some(algorithm::fix(table, works)))
            }
            Kind::Operators => {
                (Diagnosis::Precedence, Some(precedence::fix(table, &members, &self.samples)))
            }
            Kind::Lookahead(fix) => (Diagnosis::Lookahead, Some(fix)),
            Kind::Open if shown.is_ambiguous => {
                let dangles = dangles(table, &table.conflicts()[members[0]], &shown);
                let (graph, advice_steps) = (&self.graph, &mut self.advice_steps);
                let find_loss = |changed: &_| {
                    let lost = prefer::lost_sentence(graph, changed, &members, advice_steps)?;
                    Some(self.samples.text(&lost))
                };
                let fix = fork::fix(table, &members, &shown).or_else(|| {
                    prefer::fix(table, &members, &shown, dangles, &mut self.steps, find_loss)
                });
                (if dangles { Diagnosis::DanglingElse } else { Diagnosis::Ambiguity }, fix)
            }
            Kind::Open => (Diagnosis::Unknown, None),
        };
        let (samples, overlaps) = (&self.samples, &overlaps);
        let message = Message { table, members: &members, shown: &shown, samples, overlaps };
        let diagnostic = message.write(diagnosis, fix.as_ref());
        self.findings[members[0]].explanation = Some(shown);
        Cause { diagnosis, conflicts: members, fix, diagnostic }
    }
}

/// Whether both readings give the lookahead to the same optional part, and differ in which of two
/// nested uses of a rule has it.
fn dangles(table: &Table, conflict: &Conflict, shown: &Explanation) -> bool {
    let (source, tree) = (table.grammar().as_written(), &shown.readings[0].derivation);
    let is_root = |&id: &_| tree.root().symbol() == source.production(id).rule.into();
    let longer = group::longer(table.grammar(), conflict);
    longer.is_some()
        && shown.readings.iter().all(|reading| reading.holder == longer)
        && tree.around_action().into_iter().filter(is_root).count() > 1
}
