//! Lets recovery treat all the stacks of a fork as one.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::shared_stacks::{FORKED, ReadResult, SharedStacks, StackEntry, Summary, Top};
use crate::glr::{
    Base, GlrTables, Graph, GraphMark, Node, NodeId, Outcome, STEPS_PER_TOKEN, Token,
    too_many_steps_message,
};
use crate::lex::Lexeme;
use crate::messages::LrStacks;

/// The methods of [`SharedStacks`] that have these names, for a table that may fork.
pub(super) trait Forking {
    fn read(&mut self, stacks: &mut SharedStacks<'_>, top: Top, token: Lexeme) -> ReadResult;
    fn first_stack(&mut self, stacks: &mut SharedStacks<'_>, top: Top) -> Top;
    fn before_asking(
        &mut self,
        stacks: &mut SharedStacks<'_>,
        top: Top,
        token: Lexeme,
    ) -> Option<Top>;
    /// Adds the forks to the view of a plain stack.
    fn widen<'a>(&'a self, stacks: &SharedStacks<'_>, top: Top, view: &mut LrStacks<'a>);
    fn forget(&mut self, mark: Top);
    fn steps_left(&mut self) -> &mut i64;
    fn trial_budget(&self) -> i64;
    fn limit_message(&self) -> String;
}

/// The stacks that one entry stands for.
struct StackSet {
    entry: Top,
    heads: Range<usize>,
    /// The graph just after they were made.
    graph: GraphMark,
}

pub(super) struct ForkedStacks<'t> {
    tables: &'t GlrTables<'t>,
    graph: Graph,
    /// By node. Of several stacks, it is that of the deepest.
    summaries: Vec<Summary>,
    sets: Vec<StackSet>,
    heads: Vec<NodeId>,
}

impl Base for &[StackEntry] {
    fn node(&mut self, handle: u32) -> Node {
        Node::plain(self[handle as usize].state, self[handle as usize].below)
    }
}

impl<'t> ForkedStacks<'t> {
    pub fn new(tables: &'t GlrTables<'t>) -> Self {
        let (summaries, sets, heads) = Default::default();
        Self { tables, graph: Graph::new(tables.budget.into()), summaries, sets, heads }
    }

    /// The terminals that a token may be. Outside a fork they are only those that can come.
    ///
    /// Forks start exactly where the careful driver's do, so both have the same first stack.
    fn terminals(&mut self, stacks: &mut SharedStacks<'_>, top: Top, token: Lexeme) -> Vec<u32> {
        let language = stacks.language;
        let answer = stacks
            .answer
            .filter(|&(start, _)| start == token.start && language.is_conditional(token.terminal));
        let fits =
            |&it: &u32| answer.is_none_or(|(_, answer)| it == answer || language.is_soft(it));
        let mut terminals = Vec::from_iter(language.readings(token.terminal).filter(fits));
        if stacks.state(top) != FORKED {
            terminals.retain(|&terminal| self.can_take(stacks, top, terminal));
        }
        terminals
    }

    fn can_take(&mut self, stacks: &mut SharedStacks<'_>, top: Top, terminal: u32) -> bool {
        stacks.can_take_plainly(top, terminal).unwrap_or_else(|| {
            let mark = stacks.mark();
            let result = self.read_as(stacks, top, &[terminal]);
            stacks.forget(mark);
            self.forget(mark);
            result != ReadResult::Refused
        })
    }

    fn reduced_in_common(&self, stacks: &mut SharedStacks<'_>, top: Top, terminals: &[u32]) -> Top {
        stacks.reduced_by(top, |state| self.tables.common_reduction(state, terminals))
    }

    fn read_as(
        &mut self,
        stacks: &mut SharedStacks<'_>,
        top: Top,
        terminals: &[u32],
    ) -> ReadResult {
        self.graph.heads.clear();
        if stacks.state(top) == FORKED {
            self.graph.heads.extend(&self.heads[self.set_of(stacks, top).heads.clone()]);
        } else {
            let plain = match *terminals {
                [] => Some(ReadResult::Refused),
                [only] => stacks.read_plainly(top, only),
                _ => None,
            };
            if let Some(result) = plain {
                return result;
            }
            let top = self.reduced_in_common(stacks, top, terminals);
            self.graph.heads.push(NodeId::in_base(top));
        }
        let (mark, token) = (self.graph.mark(), Token { terminals, is_keyword: false });
        let allowed = self.graph.steps_left + STEPS_PER_TOKEN;
        let outcome = self.graph.read(self.tables, &mut &stacks.entries[..], token);
        stacks.steps += (allowed - self.graph.steps_left) as u64;
        let result = match outcome {
            Outcome::Read => self.result(stacks),
            Outcome::Refused => ReadResult::Refused,
            Outcome::OutOfSteps => ReadResult::TooManySteps,
        };
        if !matches!(result, ReadResult::Shifted(top) if stacks.state(top) == FORKED) {
            self.forget_nodes(mark);
        }
        result
    }

    /// The entry for the graph's new heads.
    fn result(&mut self, stacks: &mut SharedStacks<'_>) -> ReadResult {
        if self.graph.has_accepted() {
            return ReadResult::Accepted;
        }
        for &Node { state, below, .. } in &self.graph.nodes[self.summaries.len()..] {
            let below = below.index().map_or_else(
                |handle| Some(stacks.entries[handle as usize].summary),
                // An edge may lead to a newer node of the same token, if it takes no token.
                |index| self.summaries.get(index).copied(),
            );
            self.summaries.push(below.unwrap_or(Summary { depth: 0, hash: 0 }).with(state));
        }
        let mut all = Summary { depth: 0, hash: 0 };
        for head in self.graph.heads.iter().filter_map(|head| head.index().ok()) {
            let next = |&edge: &usize| self.graph.nodes[edge].next_edge()?.index().ok();
            let edges = core::iter::successors(Some(head), next).map(|edge| self.summaries[edge]);
            self.summaries[head] = edges.fold(Summary { depth: 0, hash: 0 }, Summary::beside);
            all = all.beside(self.summaries[head]);
        }
        if all.depth as usize - 1 > stacks.language.nesting {
            return ReadResult::TooDeep;
        }
        if self.graph.is_settled() {
            return ReadResult::Shifted(self.copy_stack(stacks, self.graph.heads[0]));
        }
        let (entry, first) = (stacks.mark(), self.heads.len());
        self.heads.extend(&self.graph.heads);
        stacks.entries.push(StackEntry {
            state: FORKED,
            below: self.sets.len() as Top,
            summary: all,
        });
        self.sets.push(StackSet {
            entry,
            heads: first..self.heads.len(),
            graph: self.graph.mark(),
        });
        ReadResult::Shifted(entry)
    }

    /// Makes a plain stack of the first edges from a head down.
    fn copy_stack(&self, stacks: &mut SharedStacks<'_>, head: NodeId) -> Top {
        let (base, states) = self.graph.first_stack(head);
        stacks.steps += states.len() as u64;
        states.into_iter().fold(base, |top, state| stacks.push(top, state))
    }

    fn set_of(&self, stacks: &SharedStacks<'_>, top: Top) -> &StackSet {
        &self.sets[stacks.entries[top as usize].below as usize]
    }

    fn forget_nodes(&mut self, mark: GraphMark) {
        self.graph.forget(mark);
        self.summaries.truncate(mark.nodes);
    }
}

impl Summary {
    /// For two stacks side by side.
    fn beside(self, other: Self) -> Self {
        Self { depth: self.depth.max(other.depth), hash: self.hash.wrapping_add(other.hash) }
    }
}

impl Forking for ForkedStacks<'_> {
    fn read(&mut self, stacks: &mut SharedStacks<'_>, top: Top, token: Lexeme) -> ReadResult {
        if token.is_inserted || !stacks.language.has_readings(token.terminal) {
            return self.read_as(stacks, top, &[token.terminal]);
        }
        let terminals = self.terminals(stacks, top, token);
        self.read_as(stacks, top, &terminals)
    }

    fn first_stack(&mut self, stacks: &mut SharedStacks<'_>, top: Top) -> Top {
        if stacks.state(top) != FORKED {
            return top;
        }
        self.copy_stack(stacks, self.heads[self.set_of(stacks, top).heads.start])
    }

    fn before_asking(
        &mut self,
        stacks: &mut SharedStacks<'_>,
        top: Top,
        token: Lexeme,
    ) -> Option<Top> {
        let terminals = self.terminals(stacks, top, token);
        if stacks.state(top) == FORKED {
            return terminals.into_iter().any(|it| self.can_take(stacks, top, it)).then_some(top);
        }
        (!terminals.is_empty()).then(|| self.reduced_in_common(stacks, top, &terminals))
    }

    fn widen<'a>(&'a self, stacks: &SharedStacks<'_>, top: Top, view: &mut LrStacks<'a>) {
        (view.fork_actions, view.nodes) = (self.tables.fork_actions, &self.graph.nodes);
        if stacks.state(top) == FORKED {
            view.heads = &self.heads[self.set_of(stacks, top).heads.clone()];
        }
    }

    fn forget(&mut self, mark: Top) {
        if self.sets.last().is_some_and(|set| set.entry >= mark) {
            while self.sets.pop_if(|set| set.entry >= mark).is_some() {}
            let last = self.sets.last().map(|set| (set.heads.end, set.graph));
            let (heads, graph) = last.unwrap_or_default();
            self.heads.truncate(heads);
            self.forget_nodes(graph);
        }
    }

    fn steps_left(&mut self) -> &mut i64 {
        &mut self.graph.steps_left
    }

    fn trial_budget(&self) -> i64 {
        self.tables.trial_budget()
    }

    fn limit_message(&self) -> String {
        too_many_steps_message(self.tables)
    }
}
