//! Finds every configuration that the partly evaluated parser can be in.

use std::collections::{BTreeSet, HashMap};

use parsekit_core::grammar::{ProductionId, RuleId, TerminalId};
use parsekit_core::lr::{Action, StateId, Table};

use super::{Row, roots};
use crate::values::Plan;

/// The known top of the stack; only its first state is a root.
pub(super) type Window = Vec<StateId>;

/// A place in the generated code. `peeked` says whether the next token's key is known.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Start,
    /// Needs the next token.
    Peek(Window),
    Choose(Window),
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

/// The way from a place to another, after a symbol is pushed on `window`.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Push {
    /// The frame that `window` becomes, if the symbol leads to a root.
    pub frame: Option<usize>,
    pub target: usize,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Edge {
    Jump(usize),
    Shift(TerminalId, Push),
    /// The reduced rule is pushed on what is left of the window, or of the popped frame.
    Goto(Push),
    /// The whole frame was popped.
    Unwind(usize),
    Accept,
    Error,
}

pub(crate) struct Machine<'a> {
    pub(super) table: &'a Table,
    pub(super) rows: &'a [Row],
    plan: &'a dyn Plan,
    is_root: Vec<bool>,
    /// Whether a reduction is copied for each way to it. A value then goes straight from where it is
    /// made to where it is used, and loops are only entered at their heads.
    copies_reductions: bool,
    pub(super) places: Vec<Place>,
    /// For `Choose`, one edge a case and then the default; for `Return`, one for each of `returns`.
    pub(super) edges: Vec<Vec<Edge>>,
    /// For each `Return`, the frames that can be on top.
    pub(super) returns: Vec<Vec<usize>>,
    pub(super) frames: Vec<Window>,
    place_numbers: HashMap<Place, usize>,
    frame_numbers: HashMap<Window, usize>,
    /// For each root, the frames that can lie under it.
    callers: Vec<BTreeSet<usize>>,
    /// For each root, the `Return`s that can pop it.
    exits: Vec<BTreeSet<usize>>,
    /// The returns and frames that are yet to be joined by an edge.
    pending: Vec<(usize, usize)>,
    /// The number of edges, which the code's size follows.
    pub size: usize,
}

impl<'a> Machine<'a> {
    /// The machine with the most copying that stays within `wanted` edges, or else the smallest.
    /// `None` if even that has more than `most`.
    pub fn new(
        table: &'a Table,
        rows: &'a [Row],
        plan: &'a dyn Plan,
        wanted: usize,
        most: usize,
    ) -> Option<Self> {
        let explore = |copying, most_edges| Self::explore(table, rows, plan, copying, most_edges);

        [(150, true), (40, true), (150, false), (60, false), (25, false)]
            .into_iter()
            .find_map(|copying| explore(copying, wanted))
            .or_else(|| explore((10, false), most))
    }

    fn explore(
        table: &'a Table,
        rows: &'a [Row],
        plan: &'a dyn Plan,
        (most_copied, copies_reductions): (usize, bool),
        most_edges: usize,
    ) -> Option<Self> {
        let mut machine = Self {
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
            callers: vec![BTreeSet::new(); rows.len()],
            exits: vec![BTreeSet::new(); rows.len()],
            pending: Vec::new(),
            size: 0,
        };
        machine.number(Place::Start);
        let mut done = 0;
        while machine.size <= most_edges {
            if let Some((place, frame)) = machine.pending.pop() {
                machine.join(place, frame);
            } else if let Some(place) = machine.places.get(done).cloned() {
                let edges = machine.expand(&place);
                machine.size += edges.len();
                machine.edges[done].extend(edges);
                done += 1;
            } else {
                return Some(machine);
            }
        }
        None
    }

    fn number(&mut self, place: Place) -> usize {
        if self.copies_reductions
            && matches!(&place, Place::Reduce { window, .. } if window.len() > 1)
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

    /// What to do when a window has just got its top state.
    fn arrive(&mut self, window: Window, peeked: bool) -> usize {
        let row = &self.rows[window[window.len() - 1].index()];
        self.number(match row.default.filter(|_| row.cases.is_empty()) {
            Some(production) if peeked || !self.plan.needs_next_start(production) => {
                Place::Reduce { window, production, peeked }
            }
            _ if peeked => Place::Choose(window),
            _ => Place::Peek(window),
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
        if self.callers[state.index()].insert(frame) {
            self.pending.extend(self.exits[state.index()].iter().map(|&place| (place, frame)));
        }
        Push { frame: Some(frame), target: self.arrive(vec![state], peeked) }
    }

    /// Pops `depth` states off a window, and goes on with the goto on `rule`.
    fn pop(&mut self, window: &[StateId], rule: RuleId, depth: usize, peeked: bool) -> Edge {
        if let rest @ [.., top] = &window[..window.len().saturating_sub(depth)] {
            let target = self.table.goto(*top, rule);
            // Returns are shared between roots, but a frame only meets those that its root reaches.
            return target
                .map_or(Edge::Error, |target| Edge::Goto(self.push(rest, target, peeked)));
        }
        let place = self.number(Place::Return { rule, depth: depth - window.len(), peeked });
        if self.exits[window[0].index()].insert(place) {
            self.pending
                .extend(self.callers[window[0].index()].iter().map(|&frame| (place, frame)));
        }
        Edge::Unwind(place)
    }

    /// Adds the edge that a `Return` takes when this frame is on top.
    fn join(&mut self, place: usize, frame: usize) {
        if let Place::Return { rule, depth, peeked } = self.places[place]
            && !self.returns[place].contains(&frame)
        {
            let edge = self.pop(&self.frames[frame].clone(), rule, depth, peeked);
            self.size += usize::from(!self.edges[place].contains(&edge));
            self.returns[place].push(frame);
            self.edges[place].push(edge);
        }
    }

    fn expand(&mut self, place: &Place) -> Vec<Edge> {
        match place {
            Place::Start => (0..self.table.grammar().starts().len())
                .map(|start| Edge::Jump(self.arrive(vec![StateId::new(start)], false)))
                .collect(),
            Place::Peek(window) => vec![Edge::Jump(self.arrive(window.clone(), true))],
            Place::Choose(window) => {
                let row = &self.rows[window[window.len() - 1].index()];
                let cases = row.cases.iter().map(|(action, terminals)| (*action, terminals[0]));
                let edge = |(action, terminal)| match action {
                    Some(Action::Shift(state)) => {
                        Edge::Shift(terminal, self.push(window, state, false))
                    }
                    Some(Action::Reduce(production)) => {
                        let window = window.clone();
                        Edge::Jump(self.number(Place::Reduce { window, production, peeked: true }))
                    }
                    Some(_) => Edge::Accept,
                    None => Edge::Error,
                };
                let default = (row.default.map(Action::Reduce), TerminalId::END);
                cases.chain([default]).map(edge).collect()
            }
            Place::Reduce { window, production, peeked } => {
                let production = self.table.grammar().production(*production);
                vec![self.pop(window, production.rule(), production.symbols().len(), *peeked)]
            }
            Place::Return { .. } => Vec::new(),
        }
    }
}
