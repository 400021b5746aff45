//! Runs an LR table over the symbols of an example. The stacks of all readings are one graph, since
//! with forks there may be no end of them.

use crate::grammar::{ProductionId, RuleId, TerminalId};
use crate::lr::{Action, StateId, Table};
use crate::sets::Sets;

/// The steps that one example may take. Only a long example with many readings comes near it.
const MOST_STEPS: usize = 10_000_000;

/// The index of a node, which stands for all the stacks that have it on top.
pub(super) type Top = usize;

struct Node {
    state: StateId,
    below: Vec<Top>,
}

pub(super) struct Stacks<'a> {
    table: &'a Table,
    sets: &'a Sets,
    nodes: Vec<Node>,
    pub steps: usize,
}

impl<'a> Stacks<'a> {
    /// Also returns a stack for each start rule.
    pub fn new(table: &'a Table, sets: &'a Sets) -> (Self, Vec<Top>) {
        let (mut stacks, mut tops) =
            (Self { table, sets, nodes: Vec::new(), steps: 0 }, Vec::new());
        for start in 0..table.grammar().starts().len() {
            stacks.add(&mut tops, StateId::new(start), &[]);
        }
        (stacks, tops)
    }

    /// If so, no answer can be trusted.
    pub fn is_out_of_steps(&self) -> bool {
        self.steps > MOST_STEPS
    }

    fn actions(&self, top: Top, terminal: TerminalId) -> Vec<Action> {
        let state = self.nodes[top].state;
        let fork = self.table.fork_at(state, terminal);
        fork.unwrap_or_else(|| Vec::from_iter(self.table.action(state, terminal)))
    }

    /// Pushes a state on the stacks `below`, and returns whether `tops` lacked any of the results.
    fn add(&mut self, tops: &mut Vec<Top>, state: StateId, below: &[Top]) -> bool {
        let known = tops.iter().copied().find(|&top| self.nodes[top].state == state);
        let top = known.unwrap_or_else(|| {
            tops.push(self.nodes.len());
            self.nodes.push(Node { state, below: Vec::new() });
            self.nodes.len() - 1
        });
        self.steps += tops.len();
        join(&mut self.nodes[top].below, below, &mut self.steps)
    }

    /// Each state that a reduction may push, with the stack under it.
    fn reduce(&mut self, top: Top, id: ProductionId) -> Vec<(StateId, Top)> {
        let (production, mut exposed) = (self.table.grammar().production(id), vec![top]);
        for _ in production.symbols() {
            for upper in std::mem::take(&mut exposed) {
                join(&mut exposed, &self.nodes[upper].below, &mut self.steps);
            }
        }
        let goto =
            |top: Top| Some((self.table.goto(self.nodes[top].state, production.rule())?, top));
        exposed.into_iter().filter_map(goto).collect()
    }

    /// Copies of the stacks, and all that the reductions on a terminal make of them.
    fn reductions(&mut self, tops: &[Top], terminal: TerminalId) -> Vec<Top> {
        let (mut all, mut has_grown) = (Vec::new(), true);
        for &top in tops {
            self.add(&mut all, self.nodes[top].state, &self.nodes[top].below.clone());
        }
        while std::mem::take(&mut has_grown) && !self.is_out_of_steps() {
            for top in all.clone() {
                for action in self.actions(top, terminal) {
                    let Action::Reduce(production) = action else { continue };
                    for (state, below) in self.reduce(top, production) {
                        has_grown |= self.add(&mut all, state, &[below]);
                    }
                }
            }
        }
        all
    }

    /// The stacks that shift or accept a terminal. A soft keyword is also read as its name.
    pub fn read_terminal(&mut self, tops: &[Top], terminal: TerminalId) -> Vec<Top> {
        let mut after = self.read_exactly(tops, terminal);
        if let Some(name) = self.table.grammar().terminal(terminal).soft_name() {
            after.extend(self.read_exactly(tops, name));
        }
        after
    }

    fn read_exactly(&mut self, tops: &[Top], terminal: TerminalId) -> Vec<Top> {
        let mut after = Vec::new();
        for top in self.reductions(tops, terminal) {
            for action in self.actions(top, terminal) {
                match action {
                    Action::Shift(state) => _ = self.add(&mut after, state, &[top]),
                    Action::Accept => after.push(top),
                    Action::Reduce(_) => {}
                }
            }
        }
        after
    }

    /// The stacks after a rule that is not inlined.
    pub fn read_rule(&mut self, tops: &[Top], rule: RuleId) -> Vec<Top> {
        let (mut before, mut after) = (tops.to_vec(), Vec::new());
        for terminal in self.sets.first(rule).iter() {
            before.extend(self.reductions(tops, terminal));
        }
        for top in before {
            if let Some(state) = self.table.goto(self.nodes[top].state, rule) {
                self.add(&mut after, state, &[top]);
            }
        }
        after
    }

    /// The states after the reductions that the parser makes whatever right token comes next. The
    /// state before them would tell only which token was last.
    pub fn settled_states(&mut self, top: Top) -> Vec<StateId> {
        let (mut pending, mut seen, mut settled) = (vec![top], Vec::new(), Vec::new());
        while let Some(top) = pending.pop().filter(|_| !self.is_out_of_steps()) {
            let Some(production) = self.common_reduction(top) else {
                settled.push(self.nodes[top].state);
                continue;
            };
            for (state, below) in self.reduce(top, production) {
                self.steps += seen.len();
                if !seen.contains(&(state, below)) {
                    seen.push((state, below));
                    pending.push(self.nodes.len());
                    self.nodes.push(Node { state, below: vec![below] });
                }
            }
        }
        settled
    }

    /// The reduction that a stack makes on each terminal that can come, if they agree on one.
    fn common_reduction(&mut self, top: Top) -> Option<ProductionId> {
        let (grammar, mut common) = (self.table.grammar(), None);
        let error = grammar.error_terminal();
        for terminal in grammar.terminals().filter(|&terminal| Some(terminal) != error) {
            let actions = self.actions(top, terminal);
            if actions.is_empty() || self.read_exactly(&[top], terminal).is_empty() {
                continue;
            }
            let [Action::Reduce(production)] = actions[..] else { return None };
            if *common.get_or_insert(production) != production {
                return None;
            }
        }
        common
    }
}

/// Adds those that a list lacks, and returns whether there were any.
fn join(list: &mut Vec<Top>, more: &[Top], steps: &mut usize) -> bool {
    let length = list.len();
    for &top in more {
        *steps += 1 + list.len();
        if *steps <= MOST_STEPS && !list.contains(&top) {
            list.push(top);
        }
    }
    list.len() > length
}
