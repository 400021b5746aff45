//! The searches for inputs that show a conflict.
//!
//! All walk the [`Graph`] of what the parser may do: where a conflict remains it may take any of
//! the actions, but never one that precedence or `%prefer` took away. [`prefix`] finds the way to
//! a conflict, [`complete`] the way on to the end of input, and [`unify`] one input that two
//! actions both accept. Each yields a plan of [`Move`]s, whose rules [`expand`] turns into tokens.
//! [`lost`] and [`coverage`](mod@coverage) run the parser on tokens instead, with all its [`stacks`].

mod complete;
mod coverage;
mod expand;
mod graph;
mod lost;
mod prefix;
mod queue;
mod stacks;
mod unify;

pub(super) use coverage::{coverage, samples};
pub(super) use expand::Run;
pub(super) use graph::Graph;
pub(super) use lost::lost_sentence;
pub(super) use unify::unify;

use super::Choice;
use super::budget::Steps;
use crate::grammar::{ProductionId, Symbol, TerminalId};
use crate::lr::Conflict;
use crate::sets::TerminalSet;

/// What one search for an example may take. It is granted even when the budget is spent.
const EXAMPLE_STEPS: usize = 60_000;

/// One step of two parsers that read the same input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Shift(Symbol),
    /// By the parsers whose bits are set.
    Reduce(ProductionId, u8),
    /// Both are at the conflict, and this comes next.
    Conflict(TerminalId),
    Accept,
}

const BOTH: u8 = 0b11;

/// Whether the bits of a [`Move::Reduce`] include parser 0 or parser 1.
#[inline(always)]
pub(super) fn includes(sides: u8, side: usize) -> bool {
    sides >> side & 1 != 0
}

/// Whether a run must keep to what precedence and `%prefer` allow, or only to the grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strictness {
    Parser,
    Grammar,
}

/// A way from a start state: the states, and the symbols between them.
#[derive(Clone)]
struct Path {
    states: Vec<usize>,
    moves: Vec<Move>,
}

/// The way to a conflict, and on from it.
pub(super) struct ConflictRuns {
    /// Up to the lookahead.
    pub run: Run,
    /// Whether the parser takes this run, and two actions can then go on.
    pub is_real: bool,
    /// A whole sentence for each action that has one.
    pub sentences: Vec<(Choice, Run)>,
}

/// The actions of a conflict, with Yacc's choice first.
pub(super) fn choices(conflict: &Conflict) -> Vec<Choice> {
    let shift = if conflict.accepts() { Choice::Accept } else { Choice::Shift };
    let reductions = conflict.reductions().iter().map(|&id| Choice::Reduce(id));
    let mut choices = if conflict.is_shift_reduce() { vec![shift] } else { Vec::new() };
    choices.extend(reductions);
    choices
}

/// Every two actions of a conflict.
pub(super) fn pairs(conflict: &Conflict) -> impl Iterator<Item = [Choice; 2]> + use<> {
    let all = choices(conflict);
    (1..all.len()).flat_map(|b| (0..b).map(move |a| (a, b))).map(move |(a, b)| [all[a], all[b]])
}

/// A shortest input after which two actions of the conflict can both go on.
pub(super) fn reach(
    graph: &Graph<'_>,
    conflict: &Conflict,
    with_sentences: bool,
    budget: &mut Steps,
) -> ConflictRuns {
    let mut best: Option<(Path, Run, [Choice; 2])> = None;
    budget.lend(EXAMPLE_STEPS, |steps| {
        for pair in pairs(conflict) {
            if let Some((path, run)) = prefix::shortest(graph, conflict, &pair, steps)
                && best.as_ref().is_none_or(|best| run.dot < best.1.dot)
            {
                best = Some((path, run, pair));
            }
            if !steps.spend(1) {
                break;
            }
        }
    });
    let Some((path, run, pair)) = best else { return reach_apart(graph, conflict, budget) };
    let go_on = |choice| Some((choice, sentence(graph, conflict, &path, choice, budget)?));
    let sentences = pair.into_iter().filter(|_| with_sentences).filter_map(go_on).collect();
    ConflictRuns { run, is_real: true, sentences }
}

/// For a conflict that no one input has: an input of its own for each action.
pub(super) fn reach_apart(
    graph: &Graph<'_>,
    conflict: &Conflict,
    budget: &mut Steps,
) -> ConflictRuns {
    let mut reach = reach_state(graph, conflict, budget);
    for choice in choices(conflict).into_iter().take(2) {
        let search = |steps: &mut Steps| prefix::shortest(graph, conflict, &[choice], steps);
        if let Some((path, _)) = budget.lend(EXAMPLE_STEPS, search)
            && let Some(run) = sentence(graph, conflict, &path, choice, budget)
        {
            reach.sentences.push((choice, run));
        }
    }
    reach
}

/// The shortest way to the conflict's state, whatever can follow there.
pub(super) fn reach_state(
    graph: &Graph<'_>,
    conflict: &Conflict,
    budget: &mut Steps,
) -> ConflictRuns {
    let mut path = graph.path_to(&[conflict.state().index()]);
    path.moves.push(Move::Conflict(conflict.terminal()));
    let expand = |strictness| {
        budget
            .lend(EXAMPLE_STEPS, |steps| expand::expand(graph, &path, &[], [strictness; 2], steps))
    };
    let run = [Strictness::Parser, Strictness::Grammar].into_iter().find_map(expand);
    let run = run.unwrap_or(Run { moves: path.moves, terminals: Vec::new(), dot: usize::MAX });
    ConflictRuns { run, is_real: false, sentences: Vec::new() }
}

/// A whole sentence that takes the path and then the action.
fn sentence(
    graph: &Graph<'_>,
    conflict: &Conflict,
    path: &Path,
    choice: Choice,
    budget: &mut Steps,
) -> Option<Run> {
    let terminal = conflict.terminal();
    let (mut stack, mut next) = (path.states.clone(), TerminalSet::from_iter([terminal]));
    let first = match choice {
        Choice::Accept => None,
        Choice::Shift => {
            stack.push(graph.go(conflict.state().index(), terminal.into())?);
            next = graph.every_terminal.clone();
            Some(Move::Shift(terminal.into()))
        }
        Choice::Reduce(id) => {
            graph.reduce(&mut stack, id)?;
            Some(Move::Reduce(id, BOTH))
        }
    };
    [Strictness::Parser, Strictness::Grammar].into_iter().find_map(|strictness| {
        budget.lend(EXAMPLE_STEPS, |steps| {
            let mut moves: Vec<_> = first.into_iter().collect();
            moves.extend(complete::complete(graph, &stack, &next, strictness, steps)?);
            expand::expand(graph, path, &moves, [Strictness::Parser, strictness], steps)
        })
    })
}
