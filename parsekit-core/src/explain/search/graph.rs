//! The moves that a table leaves open, forwards and backwards.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Move, Path};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::{Action, Conflict, Item, StateId, Table};
use crate::sets::{Sets, TerminalSet, Yields};
use crate::sorting::SharedSort;

/// Examples are never this long, so greater lengths need not be told apart.
const VERY_LONG: usize = 1 << 20;

pub(in crate::explain) struct Graph<'a> {
    pub table: &'a Table,
    pub grammar: &'a Grammar,
    pub(super) sets: Sets,
    pub(super) yields: Yields,
    pub(super) every_terminal: TerminalSet,
    /// By state: the fewest tokens that lead to it.
    pub distance: Vec<usize>,
    /// By state: those with a move to it, nearest to the start first.
    pub(super) predecessors: Vec<Vec<u32>>,
    rows: Vec<OnceCell<Row>>,
    /// The terminals that have a precedence.
    ranked: TerminalSet,
}

/// What one state may do.
pub(super) struct Row {
    /// The [`Symbol::number`] of a symbol, the symbol and its target, ascending.
    pub moves: Vec<(usize, Symbol, usize)>,
    pub reductions: Vec<(ProductionId, TerminalSet)>,
    pub accepts: bool,
    /// The terminals that it has any action on.
    pub expected: TerminalSet,
    /// The kernel item that is closest to complete, and how many symbols it lacks.
    pub closest_item: (Item, usize),
}

impl<'a> Graph<'a> {
    pub fn new(table: &'a Table) -> Self {
        let (grammar, states) = (table.grammar(), table.states().len());
        let mut graph = Self {
            table,
            grammar,
            sets: Sets::of_usable(grammar),
            yields: Yields::new(grammar, VERY_LONG),
            every_terminal: grammar.terminals().collect(),
            distance: vec![usize::MAX; states],
            predecessors: vec![Vec::new(); states],
            rows: table.states().map(|_| OnceCell::new()).collect(),
            ranked: grammar
                .terminals()
                .filter(|&t| grammar.terminal(t).precedence.is_some())
                .collect(),
        };
        let starts = grammar.starts().len();
        graph.distance[..starts].fill(0);
        graph.measure(None);
        // A table may keep states that only lost shifts lead to. They need examples too.
        if graph.distance.contains(&usize::MAX) {
            let is_reached: Vec<_> = graph.distance.iter().map(|&d| d < usize::MAX).collect();
            graph.measure(Some(&is_reached));
        }
        graph
    }

    /// Dijkstra's algorithm, from the states that have a distance. Given `is_reached`, it finds
    /// ways only to the states that the parser does not reach, and may take lost shifts.
    fn measure(&mut self, is_reached: Option<&[bool]>) {
        let known = self.distance.iter().copied().zip(0..).filter(|entry| entry.0 < usize::MAX);
        let mut pending: BinaryHeap<Reverse<(usize, usize)>> = known.map(Reverse).collect();
        while let Some(Reverse((distance, from))) = pending.pop() {
            if distance > self.distance[from] {
                continue;
            }
            let lost = self.lost_shifts(StateId::new(from));
            let transitions = self.table.automaton().state(StateId::new(from)).transitions();
            let (known, predecessors) = (&mut self.distance[..], &mut self.predecessors[..]);
            for &(symbol, target) in transitions {
                let is_lost = matches!(symbol, Symbol::Terminal(id) if lost.contains(id));
                if is_reached.map_or(is_lost, |is_reached| is_reached[target.index()]) {
                    continue;
                }
                let (to, distance) = (target.index(), distance + self.yields.length(symbol));
                predecessors[to].push(from as u32);
                if distance < known[to] {
                    known[to] = distance;
                    pending.push(Reverse((distance, to)));
                }
            }
        }
    }

    /// The terminals whose shift a reduction took away, by precedence or `%prefer`.
    fn lost_shifts(&self, id: StateId) -> TerminalSet {
        let (state, mut lost) = (self.table.automaton().state(id), TerminalSet::new());
        if !state.reductions().is_empty() {
            for terminal in state.transitions().iter().filter_map(|on| on.0.terminal()) {
                if state.reductions().iter().any(|r| r.lookaheads().contains(terminal))
                    && !matches!(self.table.action(id, terminal), Some(Action::Shift(_)))
                {
                    lost.insert(terminal);
                }
            }
        }
        lost
    }

    #[inline]
    pub(super) fn row(&self, state: usize) -> &Row {
        self.rows.as_slice()[state].get_or_init(|| self.make_row(StateId::new(state)))
    }

    fn make_row(&self, id: StateId) -> Row {
        let (table, state) = (self.table, self.table.automaton().state(id));
        let accepts = table.action(id, TerminalId::END) == Some(Action::Accept);
        let mut expected = TerminalSet::new();
        if accepts {
            expected.insert(TerminalId::END);
        }
        let (mut moves, lost) = (Vec::new(), self.lost_shifts(id));
        for &(symbol, target) in state.transitions() {
            if let Symbol::Terminal(terminal) = symbol {
                if lost.contains(terminal) {
                    continue;
                }
                expected.insert(terminal);
            }
            moves.push((symbol.number(), symbol, target.index()));
        }
        moves.shared_sort_by_key(|entry| entry.0);
        // Only where actions meet can one have been taken away. `%nonassoc` takes both.
        let (mut taken, mut contested) = (expected.clone(), TerminalSet::new());
        taken.insert(TerminalId::END);
        taken.union_with(&self.ranked);
        for reduction in state.reductions() {
            contested.union_with(&taken.intersection(reduction.lookaheads()));
            taken.union_with(reduction.lookaheads());
        }
        let mut reductions = Vec::new();
        for reduction in state.reductions() {
            let (production, mut on) = (reduction.production(), reduction.lookaheads().clone());
            for terminal in contested.intersection(&on).iter() {
                let rivals = table.conflict_at(id, terminal).map_or(&[][..], Conflict::reductions);
                if table.action(id, terminal) != Some(Action::Reduce(production))
                    && !rivals.contains(&production)
                {
                    on.remove(terminal);
                }
            }
            expected.union_with(&on);
            reductions.push((production, on));
        }
        Row {
            moves,
            reductions,
            accepts,
            expected,
            closest_item: self.closest_item(state.kernel()),
        }
    }

    fn closest_item(&self, kernel: &[Item]) -> (Item, usize) {
        let rank = |&item: &Item| {
            let production = self.grammar.production(item.production());
            let rest = production.symbols[item.dot()..].iter();
            let lacks = rest.filter(|&&symbol| self.yields.length(symbol) > 0).count();
            let loops = item.dot() == 1 && production.symbols[0] == production.rule.into();
            (loops, lacks, Reverse(item.dot()), item)
        };
        let (_, lacks, _, item) = kernel.iter().map(rank).min().expect("no kernel is empty");
        (item, lacks)
    }

    /// The state that a shift or goto leads to.
    pub(super) fn go(&self, state: usize, symbol: Symbol) -> Option<usize> {
        let (moves, key) = (self.row(state).moves.as_slice(), symbol.number());
        let (mut low, mut high) = (0, moves.len());
        while low < high {
            let middle = (low + high) / 2;
            if moves[middle].0 == key {
                return Some(moves[middle].2);
            }
            (low, high) = if moves[middle].0 < key { (middle + 1, high) } else { (low, middle) };
        }
        None
    }

    /// Pops the production's body off a stack of states, and pushes the goto on its head.
    pub(super) fn reduce(&self, stack: &mut Vec<usize>, id: ProductionId) -> Option<()> {
        let production = self.grammar.production(id);
        stack.truncate(stack.len().saturating_sub(production.symbols.len()));
        stack.push(self.go(*stack.last()?, production.rule.into())?);
        Some(())
    }

    /// The terminals on which a state may reduce by a production.
    pub(super) fn reduces_on(&self, state: usize, id: ProductionId) -> Option<&TerminalSet> {
        self.row(state).reductions.iter().find(|entry| entry.0 == id).map(|entry| &entry.1)
    }

    pub(super) fn kernel(&self, state: usize) -> &'a [Item] {
        self.table.automaton().state(StateId::new(state)).kernel()
    }

    /// The symbol that leads to a state other than a start state.
    pub(super) fn symbol_into(&self, state: usize) -> Symbol {
        let item = self.kernel(state)[0];
        self.grammar.production(item.production()).symbols[item.dot() - 1]
    }

    /// A shortest path to the first of these states, and on through the others.
    pub(super) fn path_to(&self, tail: &[usize]) -> Path {
        let mut states: Vec<_> = tail.iter().rev().copied().collect();
        while let Some(&nearer) = self.predecessors[states[states.len() - 1]].first() {
            states.push(nearer as usize);
        }
        states.reverse();
        let moves = states[1..].iter().map(|&state| Move::Shift(self.symbol_into(state))).collect();
        Path { states, moves }
    }
}
