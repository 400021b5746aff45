//! Finds every place that the generated code has.

use std::collections::HashMap;

use parsekit_core::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use parsekit_core::ll::{Step, Table};

use super::calls;
use crate::distinct::group;
use crate::returns::ReturnPairs;
use crate::values::Plan;

/// If a rule has more called productions than this, callers share one place that chooses among them.
const MOST_CALLS: usize = 2;

/// What is known of the next token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum NextToken {
    Unread,
    /// The token's key is known.
    Peeked,
    /// The token is known to be the terminal of the next step.
    Checked,
}

/// What happens when the steps run out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Exit {
    /// For the start rule with this index.
    Accept(usize),
    Return(RuleId),
}

/// A place in the generated code, with all that is known there at compile time.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct LlPlace {
    /// What is left to do in the procedure, the next step last.
    pub steps: Vec<Step>,
    /// The symbols read and not yet reduced, whose values are in local variables.
    pub locals: Vec<Symbol>,
    pub exit: Exit,
    pub token: NextToken,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LlEdge {
    /// The frame that a call pushes, or that a return finds.
    pub frame: Option<usize>,
    pub target: usize,
}

/// An edge, and the terminals that select it.
pub(super) type Case = (LlEdge, Vec<TerminalId>);

/// What is done at a place. Each `usize` in `Peek` and `Step` is the place that comes next.
pub(super) enum Instruction {
    Peek(usize),
    /// The cases, and the default; `None` fails.
    Choose(Vec<Case>, Option<LlEdge>),
    /// A step other than an expansion.
    Step(Step, usize),
    Return(Vec<LlEdge>),
    /// For the start rule with this index.
    Accept(usize),
}

pub(crate) struct LlMachine<'a> {
    pub(super) table: &'a Table,
    plan: &'a dyn Plan,
    is_called: Vec<bool>,
    /// The n-th place is the beginning of the n-th start rule.
    pub(super) places: Vec<LlPlace>,
    /// One for each place.
    pub(super) instructions: Vec<Instruction>,
    /// Each caller's place, whose next step is the expansion that it calls.
    pub(super) frames: Vec<usize>,
    numbers: HashMap<LlPlace, usize>,
    return_pairs: ReturnPairs,
    /// The number of edges. The size of the generated code is about proportional to it.
    pub size: usize,
}

impl<'a> LlMachine<'a> {
    /// The machine with the most copying that stays within `wanted` edges, or else the smallest.
    /// `None` if even the smallest has more than `most`. The machine also serves any other plan that
    /// needs the next token no more often than `plan` does.
    pub fn new(table: &'a Table, plan: &'a dyn Plan, wanted: usize, most: usize) -> Option<Self> {
        let small = [200, 60, 20].map(|most_copied| (most_copied, wanted.min(most)));
        small.into_iter().chain([(6, most)]).find_map(|(most_copied, most_edges)| {
            let machine = Self {
                table,
                plan,
                is_called: calls::choose(table, most_copied),
                places: Vec::new(),
                instructions: Vec::new(),
                frames: Vec::new(),
                numbers: HashMap::new(),
                return_pairs: ReturnPairs::default(),
                size: 0,
            };
            machine.explore(most_edges)
        })
    }

    fn explore(mut self, most_edges: usize) -> Option<Self> {
        for (index, &start) in self.table.grammar().starts().iter().enumerate() {
            let steps = vec![Step::Match(TerminalId::END), Step::Expand(start)];
            let (exit, token) = (Exit::Accept(index), NextToken::Unread);
            self.number(LlPlace { steps, locals: Vec::new(), exit, token });
        }
        while self.size <= most_edges {
            if let Some((place, frame)) = self.return_pairs.pending.pop() {
                self.join(place, frame);
            } else if self.instructions.len() < self.places.len() {
                let instruction = self.instruction_at(self.instructions.len());
                self.size +=
                    if let Instruction::Choose(cases, _) = &instruction { cases.len() } else { 1 };
                self.instructions.push(instruction);
            } else {
                return Some(self);
            }
        }
        None
    }

    /// The number of a place, which is added if it is new.
    fn number(&mut self, place: LlPlace) -> usize {
        *self.numbers.entry(place).or_insert_with_key(|place| {
            self.places.push(place.clone());
            self.places.len() - 1
        })
    }

    fn instruction_at(&mut self, index: usize) -> Instruction {
        let here = self.places[index].clone();
        let mut next = here.clone();
        let needs_token = match next.steps.pop() {
            Some(Step::Reduce(id)) => self.plan.needs_next_start(id),
            step => !matches!(step, None | Some(Step::Release(_))),
        };
        if needs_token && here.token == NextToken::Unread {
            return Instruction::Peek(self.number(LlPlace { token: NextToken::Peeked, ..here }));
        }
        let step = match (here.steps.last(), here.exit) {
            (Some(&step), _) => step,
            (None, Exit::Accept(start)) => return Instruction::Accept(start),
            (None, Exit::Return(rule)) => {
                self.return_pairs.add_return(rule.index(), index);
                return Instruction::Return(Vec::new());
            }
        };
        match step {
            Step::Expand(rule) => return self.choose(index, rule),
            Step::Match(terminal) | Step::Hold(terminal) if here.token != NextToken::Checked => {
                let is_last = terminal == TerminalId::END && next.steps.is_empty();
                let place =
                    if is_last { next } else { LlPlace { token: NextToken::Checked, ..here } };
                let edge = LlEdge { frame: None, target: self.number(place) };
                return Instruction::Choose(vec![(edge, vec![terminal])], None);
            }
            Step::Match(terminal) => {
                next.locals.push(terminal.into());
                next.token = NextToken::Unread;
            }
            Step::Hold(_) => next.token = NextToken::Unread,
            Step::Release(terminal) => next.locals.push(terminal.into()),
            Step::Reduce(id) => {
                let production = self.table.written().production(id);
                next.locals.truncate(next.locals.len() - production.symbols().len());
                next.locals.push(production.rule().into());
            }
        }
        Instruction::Step(step, self.number(next))
    }

    fn choose(&mut self, index: usize, rule: RuleId) -> Instruction {
        let table = self.table;
        let usual = table.default_prediction(rule);
        let default = usual.map(|id| self.predict(index, rule, id, false));
        let mut edges = HashMap::new();
        let cells = table.cells(rule).filter(|cell| Some(cell.1) != usual).map(|(terminal, id)| {
            (*edges.entry(id).or_insert_with(|| self.predict(index, rule, id, true)), terminal)
        });
        Instruction::Choose(group(cells), default)
    }

    /// The edge into a production. `is_chosen` unless it is only the default case.
    fn predict(&mut self, index: usize, rule: RuleId, id: ProductionId, is_chosen: bool) -> LlEdge {
        let mut place = self.places[index].clone();
        let (steps, exit) = (vec![Step::Expand(rule)], Exit::Return(rule));
        let entry = LlPlace { steps, locals: Vec::new(), exit, token: NextToken::Peeked };
        let frame = (self.is_called[id.index()] && place != entry).then(|| self.frame(index, rule));
        if frame.is_some() {
            place = entry;
            let all = self.table.grammar().rule(rule).productions().iter();
            if all.filter(|id| self.is_called[id.index()]).count() > MOST_CALLS {
                return LlEdge { frame, target: self.number(place) };
            }
        }
        let body = self.table.steps(id);
        place.steps.pop();
        place.steps.extend(body.iter().rev());
        if is_chosen && matches!(body.first(), Some(Step::Match(_) | Step::Hold(_))) {
            place.token = NextToken::Checked;
        }
        LlEdge { frame, target: self.number(place) }
    }

    fn frame(&mut self, caller: usize, rule: RuleId) -> usize {
        if self.frames.last() != Some(&caller) {
            self.return_pairs.add_call(rule.index(), self.frames.len());
            self.frames.push(caller);
        }
        self.frames.len() - 1
    }

    /// Adds the edge from a place that returns to the caller that a frame stands for.
    fn join(&mut self, from: usize, frame: usize) {
        let mut place = self.places[self.frames[frame]].clone();
        place.locals.extend(place.steps.pop().and_then(Step::symbol));
        place.token = self.places[from].token;
        let edge = LlEdge { frame: Some(frame), target: self.number(place) };
        if let Instruction::Return(edges) = &mut self.instructions[from] {
            edges.push(edge);
        }
        self.size += 1;
    }

    /// Whether seeing the terminal can run other actions than a lexical error would.
    pub fn is_decisive(&self, terminal: TerminalId) -> bool {
        let (mut with_terminal, mut with_error) = (Vec::new(), Vec::new());
        for instruction in &self.instructions {
            if let Instruction::Choose(cases, default) = instruction
                && let Some(edge) = edge_for(cases, terminal)
            {
                with_terminal.push(edge.target);
                with_error.extend(default.map(|edge| edge.target));
            }
        }
        self.may_act(with_terminal, Some(terminal)) || self.may_act(with_error, None)
    }

    /// Whether an action can run between one of these places and the taking of the next token.
    fn may_act(&self, mut pending: Vec<usize>, next: Option<TerminalId>) -> bool {
        let mut is_seen = vec![false; self.instructions.len()];
        let has_action = |id| self.table.written().production(id).semantics().action.is_some();
        while let Some(place) = pending.pop() {
            match &self.instructions[place] {
                _ if std::mem::replace(&mut is_seen[place], true) => {}
                &Instruction::Step(Step::Reduce(id), _) if has_action(id) => return true,
                Instruction::Step(Step::Match(_) | Step::Hold(_), _) | Instruction::Accept(_) => {}
                Instruction::Step(_, target) | Instruction::Peek(target) => pending.push(*target),
                Instruction::Return(edges) => pending.extend(edges.iter().map(|edge| edge.target)),
                Instruction::Choose(cases, default) => {
                    let edge = next.and_then(|terminal| edge_for(cases, terminal)).or(*default);
                    pending.extend(edge.map(|edge| edge.target));
                }
            }
        }
        false
    }
}

fn edge_for(cases: &[Case], terminal: TerminalId) -> Option<LlEdge> {
    cases.iter().find(|(_, terminals)| terminals.contains(&terminal)).map(|&(edge, _)| edge)
}
