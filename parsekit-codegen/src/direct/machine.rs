//! Finds every configuration that the partly evaluated parser can be in.

use std::collections::HashMap;

use parsekit_core::grammar::{ProductionId, RuleId, TerminalId};
use parsekit_core::lr::{Action, StateId, Table};

use super::{Row, roots};
use crate::returns::ReturnPairs;
use crate::values::Plan;

/// The known top of the stack; only its first state is a root.
pub(super) type Window = Vec<StateId>;

/// A place in the generated code. `peeked` says whether the next token's key is known.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum LrPlace {
    Start,
    /// Needs the next token.
    Peek(Window),
    Choose(Window),
    /// Asks which of these actions to take on the terminal.
    Fork(Window, TerminalId, Vec<Action>),
    Reduce {
        window: Window,
        production: ProductionId,
        peeked: bool,
    },
    /// A reduction went past its window, and `depth` more states are still to be popped.
    Return {
        rule: RuleId,
        depth: usize,
        peeked: bool,
    },
}

/// Where the parser goes on after a symbol is pushed on a window.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Push {
    /// The frame that the window becomes, if the symbol leads to a root.
    pub frame: Option<usize>,
    pub target: usize,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum LrEdge {
    Jump(usize),
    Shift(TerminalId, Push),
    /// The reduced rule is pushed on what is left of the window, or of the popped frame.
    Goto(Push),
    /// The whole frame was popped.
    Unwind(usize),
    Accept,
    Error,
}

pub(crate) struct LrMachine<'a> {
    pub(super) table: &'a Table,
    pub(super) rows: &'a [Row],
    plan: &'a dyn Plan,
    is_root: Vec<bool>,
    /// Whether a reduction is copied for each way to it. A value then goes straight from where it is
    /// made to where it is used, and loops are only entered at their heads.
    copies_reductions: bool,
    pub(super) places: Vec<LrPlace>,
    /// For `Choose`, one edge a case and then the default; for `Fork`, one an action; for `Return`, one for each of `returns`.
    pub(super) edges: Vec<Vec<LrEdge>>,
    /// For each `Return`, the frames that can be on top.
    pub(super) returns: Vec<Vec<usize>>,
    pub(super) frames: Vec<Window>,
    place_numbers: HashMap<LrPlace, usize>,
    frame_numbers: HashMap<Window, usize>,
    return_pairs: ReturnPairs,
    /// The number of edges. The size of the generated code is about proportional to it.
    pub size: usize,
}

impl<'a> LrMachine<'a> {
    /// The machine with the most copying that stays within `wanted` edges, or else the smallest.
    /// `None` if even the smallest has more than `most`.
    pub fn new(
        table: &'a Table,
        rows: &'a [Row],
        plan: &'a dyn Plan,
        wanted: usize,
        most: usize,
    ) -> Option<Self> {
        // Each try has the most states to copy, and whether to copy reductions too.
        let small = [(150, true), (40, true), (150, false), (60, false), (25, false)];
        let mut tries =
            small.map(|copying| (copying, wanted)).into_iter().chain([((10, false), most)]);
        tries.find_map(|((most_copied, copies_reductions), most_edges)| {
            let machine = Self {
                table,
                rows,
                plan,
                is_root: roots::choose(table, rows, most_copied),
                copies_reductions,
                places: Vec::new(),
                edges: Vec::new(),
                returns: Vec::new(),
                frames: Vec::new(),
                place_numbers: HashMap::new(),
                frame_numbers: HashMap::new(),
                return_pairs: ReturnPairs::default(),
                size: 0,
            };
            machine.explore(most_edges)
        })
    }

    fn explore(mut self, most_edges: usize) -> Option<Self> {
        self.number(LrPlace::Start);
        let mut done = 0;
        while self.size <= most_edges {
            if let Some((place, frame)) = self.return_pairs.pending.pop() {
                self.join(place, frame);
            } else if let Some(place) = self.places.get(done).cloned() {
                let edges = self.expand(&place);
                self.size += edges.len();
                self.edges[done].extend(edges);
                done += 1;
            } else {
                return Some(self);
            }
        }
        None
    }

    /// The number of a place, which is added if it is new.
    fn number(&mut self, place: LrPlace) -> usize {
        if self.copies_reductions
            && matches!(&place, LrPlace::Reduce { window, .. } if window.len() > 1)
        {
            self.place_numbers.remove(&place);
        }
        *self.place_numbers.entry(place).or_insert_with_key(|place| {
            self.places.push(place.clone());
            self.edges.push(Vec::new());
            self.returns.push(Vec::new());
            self.places.len() - 1
        })
    }

    /// The place at which the parser goes on, once a state has been pushed on the window.
    fn arrive(&mut self, window: Window, peeked: bool) -> usize {
        let row = &self.rows[window[window.len() - 1].index()];
        self.number(match row.default.filter(|_| row.cases.is_empty()) {
            Some(production) if peeked || !self.plan.needs_next_start(production) => {
                LrPlace::Reduce { window, production, peeked }
            }
            _ if peeked => LrPlace::Choose(window),
            _ => LrPlace::Peek(window),
        })
    }

    fn push(&mut self, window: &[StateId], state: StateId, peeked: bool) -> Push {
        if !self.is_root[state.index()] {
            return Push { frame: None, target: self.arrive([window, &[state]].concat(), peeked) };
        }
        let frame = *self.frame_numbers.entry(window.to_vec()).or_insert_with(|| {
            self.frames.push(window.to_vec());
            self.frames.len() - 1
        });
        self.return_pairs.add_call(state.index(), frame);
        Push { frame: Some(frame), target: self.arrive(vec![state], peeked) }
    }

    /// Pops `depth` states off a window, and goes on with the goto on `rule`.
    fn pop(&mut self, window: &[StateId], rule: RuleId, depth: usize, peeked: bool) -> LrEdge {
        if let rest @ [.., top] = &window[..window.len().saturating_sub(depth)] {
            let target = self.table.goto(*top, rule);
            // Returns are shared between roots, but a frame only meets those that its root reaches.
            return target
                .map_or(LrEdge::Error, |target| LrEdge::Goto(self.push(rest, target, peeked)));
        }
        let place = self.number(LrPlace::Return { rule, depth: depth - window.len(), peeked });
        self.return_pairs.add_return(window[0].index(), place);
        LrEdge::Unwind(place)
    }

    /// Adds the edge that a `Return` takes when this frame is on top.
    fn join(&mut self, place: usize, frame: usize) {
        if let LrPlace::Return { rule, depth, peeked } = self.places[place]
            && !self.returns[place].contains(&frame)
        {
            let edge = self.pop(&self.frames[frame].clone(), rule, depth, peeked);
            self.size += usize::from(!self.edges[place].contains(&edge));
            self.returns[place].push(frame);
            self.edges[place].push(edge);
        }
    }

    fn act(&mut self, window: &[StateId], action: Action, terminal: TerminalId) -> LrEdge {
        match action {
            Action::Shift(state) => LrEdge::Shift(terminal, self.push(window, state, false)),
            Action::Reduce(production) => LrEdge::Jump(self.number(LrPlace::Reduce {
                window: window.to_vec(),
                production,
                peeked: true,
            })),
            Action::Accept => LrEdge::Accept,
        }
    }

    fn expand(&mut self, place: &LrPlace) -> Vec<LrEdge> {
        match place {
            LrPlace::Start => (0..self.table.grammar().starts().len())
                .map(|start| LrEdge::Jump(self.arrive(vec![StateId::new(start)], false)))
                .collect(),
            LrPlace::Peek(window) => vec![LrEdge::Jump(self.arrive(window.clone(), true))],
            LrPlace::Choose(window) => {
                let row = &self.rows[window[window.len() - 1].index()];
                let default =
                    (Vec::from_iter(row.default.map(Action::Reduce)), vec![TerminalId::END]);
                let edge = |(actions, terminals): &(Vec<_>, Vec<_>)| match actions[..] {
                    [] => LrEdge::Error,
                    [action] => self.act(window, action, terminals[0]),
                    _ => LrEdge::Jump(self.number(LrPlace::Fork(
                        window.clone(),
                        terminals[0],
                        actions.clone(),
                    ))),
                };
                row.cases.iter().chain([&default]).map(edge).collect()
            }
            LrPlace::Fork(window, terminal, actions) => {
                actions.iter().map(|&action| self.act(window, action, *terminal)).collect()
            }
            LrPlace::Reduce { window, production, peeked } => {
                let production = self.table.grammar().production(*production);
                vec![self.pop(window, production.rule(), production.symbols().len(), *peeked)]
            }
            LrPlace::Return { .. } => Vec::new(),
        }
    }
}
