//! Annotates LALR(1) states with how their lookaheads bear on conflicts further on: phase 2 of
//! Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010).

use super::budget::SizeBudget;
use super::resolve::{Contest, Winner};
use super::split::Cores;
use crate::diagnostic::GrammarError;
use crate::grammar::{Grammar, TerminalId};
use crate::interner::Interner;
use crate::sets::BitSet;

/// When a reduction takes part in an inadequacy: a table entry with several actions.
#[derive(Clone)]
enum Contribution {
    Always,
    /// If one of these kernel items has the terminal as a lookahead; so never, if there are none.
    Through(BitSet),
}

/// How one state bears on one inadequacy.
#[derive(Clone)]
pub(super) struct Annotation {
    inadequacy: usize,
    /// One for each of the inadequacy's reductions.
    contributions: Vec<Contribution>,
}

/// What a parser does at an inadequacy. Two copies of a state that agree on it still do so
/// when merged.
#[derive(PartialEq)]
pub(super) enum Outcome {
    Winner(Winner),
    /// With Bison's precedence, whether a reduction survives depends on which others compete. If
    /// one has `%prefer` as well, merging could change the winner unless the same actions compete.
    Contenders(Contest),
}

pub(super) struct Annotations<'a> {
    grammar: &'a Grammar,
    inadequacies: Vec<Contest>,
    /// By state. Only those whose outcome splitting could change.
    pub of_state: Vec<Vec<Annotation>>,
    seen: Interner,
    /// The annotations whose predecessors have yet to be annotated: a state and a position.
    pending: Vec<(usize, usize)>,
}

impl<'a> Annotations<'a> {
    pub fn new(
        grammar: &'a Grammar,
        cores: &Cores<'_>,
        budget: &mut SizeBudget<'_>,
    ) -> Result<Self, GrammarError> {
        let mut this = Self {
            grammar,
            inadequacies: Vec::new(),
            of_state: vec![Vec::new(); cores.states.len()],
            seen: Interner::new(),
            pending: Vec::new(),
        };
        for (core, state) in cores.states.iter().enumerate() {
            for terminal in state.contested().iter() {
                let contributions = (state.reductions.iter().zip(&cores.flow.reduced[core]))
                    .filter(|(reduction, _)| reduction.lookaheads.contains(terminal))
                    .map(|(_, &slot)| contribution(cores, core, terminal, &mut [slot].into_iter()))
                    .collect();
                let inadequacy = this.inadequacies.len();
                this.inadequacies.push(Contest::new(grammar, cores.states, state, terminal));
                this.add(core, Annotation { inadequacy, contributions }, budget)?;
            }
        }
        if !this.pending.is_empty() {
            this.annotate_predecessors(cores, budget)?;
        }
        Ok(this)
    }

    fn annotate_predecessors(
        &mut self,
        cores: &Cores<'_>,
        budget: &mut SizeBudget<'_>,
    ) -> Result<(), GrammarError> {
        let mut predecessors = vec![Vec::new(); cores.states.len()];
        for core in 0..cores.states.len() {
            cores.moves(core).for_each(|(to, sources)| predecessors[to].push((core, sources)));
        }
        while let Some((state, position)) = self.pending.pop() {
            let later = self.of_state[state][position].clone();
            let terminal = self.terminal(&later);
            for &(core, sources) in &predecessors[state] {
                let contributions = later.contributions.iter().map(|later| match later {
                    Contribution::Always => Contribution::Always,
                    Contribution::Through(items) => {
                        contribution(cores, core, terminal, &mut items.iter().map(|i| sources[i]))
                    }
                });
                let contributions = contributions.collect();
                self.add(core, Annotation { inadequacy: later.inadequacy, contributions }, budget)?;
            }
        }
        Ok(())
    }

    fn add(
        &mut self,
        state: usize,
        annotation: Annotation,
        budget: &mut SizeBudget<'_>,
    ) -> Result<(), GrammarError> {
        // Even an annotation that is not kept took a step.
        budget.spend(8 * annotation.contributions.len())?;
        if self.is_split_stable(&annotation) {
            return Ok(());
        }
        let mut key = vec![state as u32, annotation.inadequacy as u32];
        for contribution in &annotation.contributions {
            match contribution {
                Contribution::Always => key.push(u32::MAX),
                Contribution::Through(items) => {
                    key.extend(items.iter().map(|item| item as u32));
                    key.push(u32::MAX - 1);
                }
            }
        }
        if self.seen.intern(&key).1 {
            budget.spend(96 + key.len() * 4 + annotation.contributions.len() * 48)?;
            self.pending.push((state, self.of_state[state].len()));
            self.of_state[state].push(annotation);
        }
        Ok(())
    }

    /// Whether every copy of the state has one outcome. Outcomes survive mergers, so it is
    /// enough to try the possible contributions one at a time.
    fn is_split_stable(&self, annotation: &Annotation) -> bool {
        let mut least = None;
        annotation.contributions.iter().enumerate().all(|(index, contribution)| {
            !matches!(contribution, Contribution::Through(items) if !items.words().is_empty())
                || *least.get_or_insert_with(|| self.decide(annotation, &|_, _| false))
                    == self.decide(annotation, &|other, _| other == index)
        })
    }

    pub fn terminal(&self, annotation: &Annotation) -> TerminalId {
        self.inadequacies[annotation.inadequacy].terminal
    }

    /// The kernel items whose having the terminal as a lookahead matters.
    pub fn items<'b>(&self, annotation: &'b Annotation) -> impl Iterator<Item = usize> + use<'b> {
        let sets = annotation.contributions.iter().filter_map(|contribution| match contribution {
            Contribution::Always => None,
            Contribution::Through(items) => Some(items),
        });
        sets.flat_map(BitSet::iter)
    }

    /// The outcome, if any action is left, when `contributes` says which reductions take part,
    /// from their position and kernel items.
    pub fn decide(
        &self,
        annotation: &Annotation,
        contributes: &dyn Fn(usize, &BitSet) -> bool,
    ) -> Option<Outcome> {
        let whole = &self.inadequacies[annotation.inadequacy];
        let mut contest = Contest { reductions: Vec::new(), ..*whole };
        for (index, contribution) in annotation.contributions.iter().enumerate() {
            match contribution {
                Contribution::Through(items) if !contributes(index, items) => {}
                _ => contest.reductions.push(whole.reductions[index]),
            }
        }
        let depends_on_rivals = whole.reductions.len() > 2
            && whole.shifts
            && self.grammar.terminal(whole.terminal).precedence.is_some()
            && whole.reductions.iter().any(|&id| self.grammar.production(id).prefer);
        if depends_on_rivals {
            return Some(Outcome::Contenders(contest));
        }
        contest.resolve(self.grammar, &mut |_| {});
        contest.winner().map(Outcome::Winner)
    }
}

/// When `terminal` is a lookahead of one of these slots of a state.
fn contribution(
    cores: &Cores<'_>,
    core: usize,
    terminal: TerminalId,
    slots: &mut dyn Iterator<Item = u32>,
) -> Contribution {
    let mut items = BitSet::default();
    for slot in slots {
        let (always, inherited) = cores.slot(core, slot);
        if always.contains(terminal) {
            return Contribution::Always;
        }
        for item in inherited.iter() {
            if cores.states[core].lookaheads[item].contains(terminal) {
                items.insert(item);
            }
        }
    }
    Contribution::Through(items)
}
