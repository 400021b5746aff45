//! Follows a parser's moves for one expected terminal, to see in which constructs it stands.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use parsekit_formats::ll::Goal;
use parsekit_formats::lr::Action;

use crate::glr::{Node, NodeId};
use crate::ll::LlTables;
use crate::lr::{LrTable, LrTables};

/// The moves that are followed for one terminal. Past them, an error is only worded more plainly.
const MOST_MOVES: usize = 500;

/// A view of a parser's stack, or of all the stacks of a fork.
#[derive(Clone, Copy)]
pub struct Stacks<'a>(pub(crate) StacksKind<'a>);

#[derive(Clone, Copy)]
pub(crate) enum StacksKind<'a> {
    Lr(LrStacks<'a>),
    /// The table, and the encoded goal at each distance from the top.
    Ll(&'a LlTables<'a>, &'a dyn Fn(usize) -> Option<u32>),
}

#[derive(Clone, Copy)]
pub(crate) struct LrStacks<'a> {
    pub tables: &'a LrTables<'a>,
    pub fork_actions: &'a [u32],
    pub heads: &'a [NodeId],
    /// The nodes of a fork's graph, and the entries of the plain stack by their handles.
    pub nodes: &'a [Node],
    pub base: &'a dyn Fn(u32) -> Node,
}

#[derive(Default)]
pub(super) struct Trial {
    /// The LR states, or the LL(1) rules, in which the terminal is the first token.
    pub places: Vec<u32>,
    /// Each LR state that was on top, after so many reductions; the fewest first.
    tops: Vec<(u32, usize)>,
}

impl Trial {
    pub fn reductions_to(&self, state: u32) -> Option<usize> {
        self.tops.iter().find(|top| top.0 == state).map(|top| top.1)
    }
}

impl Stacks<'_> {
    pub(super) fn try_terminal(self, terminal: u32) -> Trial {
        match self.0 {
            StacksKind::Lr(stacks) => stacks.try_terminal(terminal),
            StacksKind::Ll(tables, goal_at) => predict(tables, goal_at, terminal),
        }
    }
}

/// One stack of a trial.
#[derive(PartialEq)]
struct Branch {
    below: NodeId,
    /// The states over `below`. The symbol of each ends where the terminal starts.
    pushed: Vec<u32>,
    /// Whether that holds for `below` too.
    is_on_head: bool,
    reductions: usize,
}

impl LrStacks<'_> {
    fn node(&self, id: NodeId) -> Node {
        id.index().map_or_else(self.base, |index| self.nodes[index])
    }

    fn try_terminal(&self, terminal: u32) -> Trial {
        let start = |&below| Branch { below, pushed: Vec::new(), is_on_head: true, reductions: 0 };
        let (mut trial, mut branches) = (Trial::default(), VecDeque::new());
        branches.extend(self.heads.iter().map(start));
        while trial.tops.len() < MOST_MOVES
            && let Some(branch) = branches.pop_front()
        {
            let below = self.node(branch.below).state;
            let top = branch.pushed.last().copied().unwrap_or(below);
            // A reading that has accepted has no state.
            if top as usize >= self.tables.states.len() {
                continue;
            }
            trial.tops.push((top, branch.reductions));
            for action in self.actions(top, terminal) {
                match action {
                    Action::Reduce(production) => self.reduce(&branch, production, &mut branches),
                    Action::Shift(_) => {
                        trial.places.extend(&branch.pushed);
                        if branch.is_on_head {
                            trial.places.push(below);
                        }
                    }
                    _ => {}
                }
            }
        }
        trial
    }

    fn actions(&self, state: u32, terminal: u32) -> Vec<Action> {
        match self.tables.action(state, terminal) {
            Action::Fork(fork) => {
                let codes = self.fork_actions.iter().skip(fork as usize);
                codes.map(|&it| Action::decode(it)).take_while(|&it| it != Action::Error).collect()
            }
            action => vec![action],
        }
    }

    fn reduce(&self, branch: &Branch, production: u32, branches: &mut VecDeque<Branch>) {
        let (length, held) = (self.tables.length(production), branch.pushed.len());
        let mut exposed = vec![branch.below];
        for _ in held..length {
            exposed = self.nodes_below(&exposed);
        }
        for below in exposed {
            let mut pushed = branch.pushed[..held.saturating_sub(length)].to_vec();
            let state = pushed.last().copied().unwrap_or(self.node(below).state);
            pushed.push(self.tables.goto(state, production));
            let (is_on_head, reductions) =
                (branch.is_on_head && length <= held, branch.reductions + 1);
            let next = Branch { below, pushed, is_on_head, reductions };
            if branches.len() < MOST_MOVES && !branches.contains(&next) {
                branches.push_back(next);
            }
        }
    }

    fn nodes_below(&self, upper: &[NodeId]) -> Vec<NodeId> {
        let mut lower = Vec::new();
        for &id in upper {
            let next = |edge: &Node| edge.next_edge().map(|id| self.node(id));
            for edge in core::iter::successors(Some(self.node(id)), next) {
                if lower.len() < MOST_MOVES && !lower.contains(&edge.below) {
                    lower.push(edge.below);
                }
            }
        }
        lower
    }
}

/// The LL(1) parser's predictions, up to the match of the terminal.
fn predict(tables: &LlTables<'_>, goal_at: &dyn Fn(usize) -> Option<u32>, terminal: u32) -> Trial {
    let (mut trial, mut predicted, mut lower) = (Trial::default(), Vec::new(), 0..);
    for _ in 0..MOST_MOVES {
        match predicted.pop().or_else(|| lower.next().and_then(goal_at)).map(Goal::decode) {
            Some(Goal::Expand(rule)) => {
                trial.places.push(rule);
                predicted.extend(tables.predict(rule, terminal).unwrap_or_default());
            }
            Some(Goal::Reduce(_) | Goal::Release) => {}
            _ => break,
        }
    }
    trial
}
