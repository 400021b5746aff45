//! Reads a token with a few stacks that share only their lower parts. Each runs as a plain LR parser
//! does. Most forks never need more; for the others this gives up, and `merged.rs` takes the token.

use parsekit_formats::lr::Action;

use super::GlrTables;
use super::base::Base;
use super::graph::{ACCEPTED, Entry, Graph, Node, NodeId, Token};
use crate::lex::END;
use crate::lr::{LrStack, LrTable};

/// More stacks than this are merged, or their number could double with each token.
const MOST_HEADS: usize = 8;
/// The most forks on one token. With hidden left recursion there is no end of them.
const MOST_FORKS: usize = 16;

/// An action of a fork that is still to be tried.
pub(super) struct UntriedAction {
    top: NodeId,
    log: u32,
    action: Action,
}

/// One stack while it reads a token.
pub(super) struct SingleStack<'a> {
    graph: &'a mut Graph,
    base: &'a mut dyn Base,
    pub id: NodeId,
    top: Node,
    log: u32,
    /// The nodes from this index on are in no other stack, so popping frees them.
    first_own: usize,
}

impl<'a> SingleStack<'a> {
    #[inline(always)]
    pub fn new(graph: &'a mut Graph, base: &'a mut dyn Base, id: NodeId) -> Self {
        let (top, first_own) = (graph.node(id, base), graph.nodes.len());
        Self { graph, base, id, top, log: top.log, first_own }
    }

    /// Follows the action that the table gave last. Returns whether that was a fork.
    #[inline(always)]
    fn finish(mut self, tables: &GlrTables<'_>, last: Action) -> bool {
        match last {
            Action::Shift(_) => self.graph.next_heads.push(self.id),
            Action::Accept => {
                _ = self.push_terminal(ACCEPTED);
                self.graph.next_heads.push(self.id);
            }
            Action::Fork(fork) => {
                let first = self.graph.untried.len();
                for (choice, action) in (0..).zip(tables.actions_of(fork)) {
                    let log = self.graph.note(self.log, Entry::Action(choice));
                    self.graph.untried.push(UntriedAction { top: self.id, log, action });
                }
                self.graph.untried[first..].reverse();
                return true;
            }
            Action::Error | Action::Reduce(_) => self.graph.nodes.truncate(self.first_own),
        }
        false
    }
}

impl LrStack for SingleStack<'_> {
    /// There are several stacks under a node that is popped.
    type Stop = ();

    #[inline(always)]
    fn top(&self) -> u32 {
        self.top.state
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) -> Result<u32, ()> {
        for _ in 0..count {
            if self.top.next_edge().is_some() {
                return Err(());
            }
            if self.id.index().is_ok_and(|index| index >= self.first_own) {
                self.graph.nodes.pop();
            }
            self.id = self.top.below;
            self.top = self.graph.node(self.id, self.base);
        }
        Ok(self.top.state)
    }

    #[inline(always)]
    fn push_rule(&mut self, state: u32, _: u32) -> Result<(), ()> {
        self.push_terminal(state)
    }

    #[inline(always)]
    fn push_terminal(&mut self, state: u32) -> Result<(), ()> {
        self.top = Node::above(self.id, self.top, state, self.log);
        self.id = self.graph.add_node(self.top);
        self.graph.steps_left -= 1;
        Ok(())
    }
}

impl Graph {
    /// Fills `next_heads`, and returns whether the stacks could be kept apart.
    #[inline]
    pub(super) fn read_apart(
        &mut self,
        tables: &GlrTables<'_>,
        base: &mut dyn Base,
        token: Token<'_>,
    ) -> bool {
        let first_new = self.nodes.len();
        for index in 0..self.heads.len() {
            for &terminal in token.terminals {
                let head = self.heads[index];
                let mut stack = SingleStack::new(self, base, head);
                stack.log = stack.graph.note_terminal(stack.log, token, terminal);
                let Ok(last) = tables.lr.read(&mut stack, terminal) else { return false };
                if stack.finish(tables, last) && self.follow_forks(tables, base, terminal).is_err()
                {
                    self.untried.clear();
                    return false;
                }
            }
        }
        self.next_heads.len() <= MOST_HEADS && !self.has_equal_stacks(first_new)
    }

    fn follow_forks(
        &mut self,
        tables: &GlrTables<'_>,
        base: &mut dyn Base,
        terminal: u32,
    ) -> Result<(), ()> {
        let mut forks = 1;
        while let Some(UntriedAction { top, log, mut action }) = self.untried.pop() {
            let mut stack = SingleStack { log, ..SingleStack::new(self, base, top) };
            tables.lr.step(&mut stack, action)?;
            if matches!(action, Action::Reduce(_)) || (terminal == END && action != Action::Accept)
            {
                action = tables.lr.read(&mut stack, terminal)?;
            }
            forks += usize::from(stack.finish(tables, action));
            if forks > MOST_FORKS {
                return Err(());
            }
        }
        Ok(())
    }

    /// Whether two new heads stand for the same stack: their readings have met, and must be
    /// compared. No two nodes before the index `first_new` are equal.
    #[inline]
    fn has_equal_stacks(&self, first_new: usize) -> bool {
        let new = |id: NodeId| self.nodes.get(id.0 as usize).filter(|_| id.0 as usize >= first_new);
        let are_equal = |mut first, mut second| {
            while first != second {
                match (new(first), new(second)) {
                    (Some(a), Some(b)) if a.state == b.state => {
                        (first, second) = (a.below, b.below)
                    }
                    _ => return false,
                }
            }
            true
        };
        let heads = &self.next_heads;
        (1..heads.len()).any(|at| heads[..at].iter().any(|&earlier| are_equal(earlier, heads[at])))
    }
}
