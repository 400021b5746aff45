//! Turns the rules that a plan shifts into tokens.
//!
//! A rule's shortest string will not always do: it may have to begin with the lookahead, and
//! precedence may keep the parser from reading it there. So this is an A* search among leftmost
//! derivations, which runs both parsers along. When the shortest strings do, it never turns back.

use std::collections::HashSet;

use super::queue::Queue;
use super::{BOTH, Graph, Move, Path, Strictness, includes};
use crate::explain::budget::Steps;
use crate::grammar::{RuleId, RuleKind, Symbol, TerminalId};
use crate::sets::TerminalSet;

const NODE_STEPS: usize = 4;

/// A plan, and the tokens that the parsers read in following it.
#[derive(Clone)]
pub(in crate::explain) struct Run {
    /// The plan, with its helper rules and the way down to the lookahead written out.
    pub moves: Vec<Move>,
    pub terminals: Vec<TerminalId>,
    /// How many terminals come before the conflict. It is `usize::MAX` if they were too many to
    /// list.
    pub dot: usize,
}

/// A move still to make, in a linked list.
#[derive(Clone, Copy)]
struct Task {
    step: Move,
    /// Of each parser, before the move.
    states: [usize; 2],
    then: Option<usize>,
    /// Whether it is part of the plan, and not hidden within one of the plan's rules.
    is_shown: bool,
    strictness: Strictness,
}

/// A run up to a task. Its earlier moves are found through `parent`.
struct PartialRun {
    task: Option<usize>,
    /// What the next token may be.
    next: TerminalSet,
    /// Whether the next token is the conflict's lookahead.
    at_conflict: bool,
    /// The first node of this descent through leftmost symbols.
    anchor: usize,
    parent: usize,
    /// Whether the parent's task stays in the plan.
    keeps_task: bool,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    /// How many of the tasks are the plan's own.
    planned: usize,
    tasks: Vec<Task>,
    nodes: Vec<PartialRun>,
    /// A node, and which alternative of its rule to try; the cost is the excess of tokens.
    queue: Queue<(usize, usize)>,
    seen: HashSet<(Option<usize>, TerminalSet)>,
    /// The rules already expanded below each anchor. Expanding one again could only add tokens.
    descents: HashSet<(usize, RuleId)>,
}

/// A shortest run along the path and then the moves, each with its strictness.
pub(super) fn expand(
    graph: &Graph<'_>,
    path: &Path,
    moves: &[Move],
    strictnesses: [Strictness; 2],
    steps: &mut Steps,
) -> Option<Run> {
    let parts = [&path.moves[..], moves].into_iter().zip(strictnesses);
    let plan =
        parts.flat_map(|(moves, strictness)| moves.iter().map(move |&step| (step, strictness)));
    let tasks = tasks(graph, path.states[0], plan)?;
    let (nodes, queue, seen, descents) = (Vec::new(), Queue::new(), HashSet::new(), HashSet::new());
    let mut search = Search { graph, planned: tasks.len(), tasks, nodes, queue, seen, descents };
    let (task, next) = (Some(0), graph.every_terminal.clone());
    search.add(
        0,
        PartialRun { task, next, at_conflict: false, anchor: 0, parent: 0, keeps_task: false },
    );
    while steps.spend(NODE_STEPS) {
        let (cost, (index, alternative)) = search.queue.pop()?;
        let Some(task) = search.nodes[index].task else { return Some(search.run(index)) };
        match search.tasks[task].step {
            Move::Shift(Symbol::Rule(rule)) => {
                search.descend(cost, index, rule, alternative, steps)
            }
            _ => search.advance(cost, index, task),
        };
    }
    None
}

fn tasks(
    graph: &Graph<'_>,
    start: usize,
    plan: impl Iterator<Item = (Move, Strictness)>,
) -> Option<Vec<Task>> {
    let (mut stacks, mut tasks) = ([vec![start], vec![start]], Vec::new());
    for (step, strictness) in plan {
        let states = [*stacks[0].last()?, *stacks[1].last()?];
        tasks.push(Task { step, states, then: Some(tasks.len() + 1), is_shown: true, strictness });
        for (side, stack) in stacks.iter_mut().enumerate() {
            match step {
                Move::Shift(symbol) => stack.push(graph.go(*stack.last()?, symbol)?),
                Move::Reduce(id, sides) if includes(sides, side) => graph.reduce(stack, id)?,
                _ => {}
            }
        }
    }
    tasks.last_mut()?.then = None;
    Some(tasks)
}

impl Search<'_> {
    fn add(&mut self, cost: usize, node: PartialRun) {
        self.queue.push(cost, (self.nodes.len(), 0));
        self.nodes.push(node);
    }

    /// Makes a move that leaves no choice.
    fn advance(&mut self, cost: usize, index: usize, number: usize) -> Option<()> {
        let task = self.tasks[number];
        let PartialRun { ref next, mut at_conflict, .. } = self.nodes[index];
        let only = |terminal| next.contains(terminal).then(|| TerminalSet::from_iter([terminal]));
        let next = match task.step {
            Move::Shift(symbol) => {
                at_conflict = false;
                let is_allowed = self.graph.sets.begins(symbol, next);
                is_allowed.then(|| self.graph.every_terminal.clone())?
            }
            Move::Conflict(terminal) => {
                at_conflict = true;
                only(terminal)?
            }
            Move::Accept => only(TerminalId::END)?,
            Move::Reduce(_, _) if task.strictness == Strictness::Grammar => next.clone(),
            Move::Reduce(id, sides) => {
                let mut states =
                    (0..2).filter(|&side| includes(sides, side)).map(|s| task.states[s]);
                states.try_fold(next.clone(), |next, state| {
                    Some(next.intersection(self.graph.reduces_on(state, id)?))
                })?
            }
        };
        if !next.is_empty() && self.seen.insert((task.then, next.clone())) {
            // After a token of the plan itself, nothing depends on the choices before it.
            if number < self.planned && !matches!(task.step, Move::Reduce(..)) {
                self.queue = Queue::new();
            }
            let (anchor, keeps_task) = (self.nodes.len(), task.is_shown);
            self.add(
                cost,
                PartialRun {
                    task: task.then,
                    next,
                    at_conflict,
                    anchor,
                    parent: index,
                    keeps_task,
                },
            );
        }
        Some(())
    }

    /// Tries one alternative of a rule, and leaves the next for later.
    fn descend(
        &mut self,
        cost: usize,
        index: usize,
        rule: RuleId,
        alternative: usize,
        steps: &mut Steps,
    ) -> Option<()> {
        let (graph, node) = (self.graph, &self.nodes[index]);
        if alternative == 0 && !self.descents.insert((node.anchor, rule)) {
            return None;
        }
        let alternatives = &graph.yields.alternatives[rule.index()];
        let (id, length) = *alternatives.get(alternative)?;
        if let Some(&(_, longer)) = alternatives.get(alternative + 1) {
            self.queue.push(cost + longer - length, (index, alternative + 1));
        }
        let symbols = &graph.grammar.production(id).symbols;
        if length > 0 && !graph.sets.can_begin(symbols, &node.next) {
            return None;
        }
        steps.spend(symbols.len());
        let (outer, first) = (self.tasks[node.task?], self.tasks.len());
        let is_helper = graph.grammar.rule(rule).kind == RuleKind::Helper;
        let is_shown = outer.is_shown && (is_helper || node.at_conflict);
        let mut states = outer.states;
        for &symbol in symbols {
            let then = Some(self.tasks.len() + 1);
            self.tasks.push(Task { step: Move::Shift(symbol), states, then, is_shown, ..outer });
            if outer.strictness == Strictness::Parser {
                states = [graph.go(states[0], symbol)?, graph.go(states[1], symbol)?];
            }
        }
        self.tasks.push(Task { step: Move::Reduce(id, BOTH), states, is_shown, ..outer });
        let (next, keeps_task) = (node.next.clone(), outer.is_shown && !is_shown);
        self.add(cost, PartialRun { task: Some(first), next, parent: index, keeps_task, ..*node });
        Some(())
    }

    fn run(&self, mut index: usize) -> Run {
        let (mut moves, mut terminals, mut after_dot) = (Vec::new(), Vec::new(), 0);
        while index != 0 {
            let PartialRun { parent, keeps_task, .. } = self.nodes[index];
            let step = self.nodes[parent].task.map(|task| self.tasks[task].step);
            if keeps_task {
                moves.extend(step);
            }
            match step {
                Some(Move::Shift(Symbol::Terminal(terminal))) => terminals.push(terminal),
                Some(Move::Conflict(_)) => after_dot = terminals.len(),
                _ => {}
            }
            index = parent;
        }
        moves.reverse();
        terminals.reverse();
        Run { moves, dot: terminals.len() - after_dot, terminals }
    }
}
