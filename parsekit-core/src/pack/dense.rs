//! A small table once more, in the [dense format](parsekit_formats::dense).

use parsekit_formats::dense::DenseCell;

use crate::grammar::ProductionId;
use crate::lr::{Action, StateId, Table};

/// 128 KiB. A larger table would lose in the cache what it gains in instructions.
const MOST_CELLS: usize = 1 << 14;

const LONGEST_PRODUCTION: usize = 255;

/// The runtime's `DenseTable` is a view of it, and describes it. It is empty for a large table.
#[derive(Clone, Debug, Default)]
pub struct DenseArrays {
    pub cells: Vec<DenseCell>,
    pub width: usize,
    pub states: Vec<u16>,
}

impl DenseArrays {
    /// Reductions of one symbol for which `is_idle` holds are left out wherever they are certain.
    pub fn new(table: &Table, is_idle: impl Fn(ProductionId) -> bool) -> Self {
        let grammar = table.grammar();
        let first_rule = grammar.terminals().len() + 1;
        let width = first_rule + grammar.rules().len();
        let is_short = |id| grammar.production(id).symbols().len() <= LONGEST_PRODUCTION;
        // A contextual lexer needs the whole stack before each token, which fused cells delay.
        if grammar.lexicon().is_contextual
            || table.states().len() * width > 8 * MOST_CELLS
            || grammar.productions().len() > MOST_CELLS
            || !grammar.productions().all(is_short)
        {
            return Self::default();
        }
        let fused = |state| {
            table.default_reduction(state).filter(|&id| {
                table.explicit_actions(state).is_empty()
                    && !grammar.production(id).symbols().is_empty()
            })
        };
        let fused: Vec<_> = table.states().map(fused).collect();
        let states: Vec<_> =
            table.states().filter(|state| fused[state.index()].is_none()).collect();
        if states.len() * width > MOST_CELLS {
            return Self::default();
        }
        // A reduction that is fused into a shift or a goto finds its last state not yet pushed.
        let reduce = |id: ProductionId, unpushed: usize| {
            let production = grammar.production(id);
            let pops = production.symbols().len() - unpushed;
            DenseCell::reduce(id.index(), pops, first_rule + production.rule().index())
        };
        let past_idle = |from: StateId, to: StateId| {
            let next = |state: &StateId| {
                let production =
                    grammar.production(fused[state.index()].filter(|&id| is_idle(id))?);
                table.goto(from, production.rule()).filter(|_| production.symbols().len() == 1)
            };
            std::iter::successors(Some(to), next).take(fused.len()).last().unwrap_or(to)
        };
        let enter = |state: StateId| match fused[state.index()] {
            Some(production) => reduce(production, 1),
            None => DenseCell::goto(states.partition_point(|&other| other < state) * width),
        };
        let mut cells = vec![DenseCell::default(); states.len() * width];
        let (first_fork_cell, mut fork_cells) = (cells.len(), Vec::new());
        for (&state, row) in states.iter().zip(cells.chunks_mut(width)) {
            if let Some(production) = table.default_reduction(state) {
                row[..first_rule].fill(reduce(production, 0));
            }
            let cell = |action| match action {
                Action::Shift(target) => enter(past_idle(state, target)).after_shift(),
                Action::Reduce(production) => reduce(production, 0),
                Action::Accept => DenseCell::ACCEPT,
            };
            for (terminal, action) in table.explicit_actions(state) {
                row[terminal.index()] = action.map(cell).unwrap_or_default();
                if let Some(tried) = table.fork_at(state, terminal) {
                    row[terminal.index()] = DenseCell::fork(first_fork_cell + fork_cells.len());
                    fork_cells.extend(tried.into_iter().map(cell));
                }
            }
            table.gotos(state).for_each(|(rule, target)| {
                row[first_rule + rule.index()] = enter(past_idle(state, target))
            });
        }
        cells.append(&mut fork_cells);
        if cells.len() > usize::from(u16::MAX) {
            return Self::default();
        }
        Self { cells, width, states: states.iter().map(|state| state.index() as u16).collect() }
    }
}
