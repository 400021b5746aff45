//! ACTION and GOTO as three arrays.

use parsekit_formats::lr::{self as format, Entry, Reduction, StateRow};

use super::displace::displace;
use crate::interner::Interner;
use crate::lr::{Action, Table};

/// The runtime's `LrTables` is a borrowed view of these.
#[derive(Clone, Debug)]
pub struct LrArrays {
    pub states: Vec<StateRow>,
    pub entries: Vec<Entry>,
    pub reductions: Vec<Reduction>,
    /// The encoded actions of each fork, and after them an error.
    pub fork_actions: Vec<u32>,
}

impl LrArrays {
    /// Packs a table. Identical rows share their entries.
    pub fn new(table: &Table) -> Self {
        let grammar = table.grammar();
        let (mut rows, mut words) = (Interner::new(), Vec::new());
        let mut add_row = |row: &[Entry]| {
            words.clear();
            for entry in row {
                words.push(entry.check);
                words.push(entry.value);
            }
            rows.intern(&words).0
        };
        let mut columns = vec![Vec::new(); grammar.rules().len()];
        let (mut actions, mut row) = (Vec::new(), Vec::new());
        let (mut fork_actions, has_forks) = (Vec::new(), table.has_forks());
        for state in table.states() {
            row.clear();
            for &(terminal, action) in &table.explicit_actions(state) {
                let mut action = Self::action(action);
                if has_forks && let Some(tried) = table.fork_at(state, terminal) {
                    action = format::Action::Fork(fork_actions.len() as u32);
                    let ended = tried.into_iter().map(Some).chain([None]);
                    fork_actions.extend(ended.map(|action| Self::action(action).encode()));
                }
                row.push(Entry::action(terminal.index() as u32, action));
            }
            let default = Self::action(table.default_reduction(state).map(Action::Reduce));
            actions.push((add_row(&row), default.encode()));
            for (rule, target) in table.gotos(state) {
                let goto = Entry::goto(state.index() as u32, target.index() as u32);
                columns[rule.index()].push(goto);
            }
        }
        let mut tally = vec![0; actions.len()];
        let mut gotos = Vec::new();
        for mut column in columns {
            let default = commonest_target(&column, &mut tally);
            column.retain(|goto| goto.value != default);
            gotos.push((add_row(&column), default));
        }
        let (bases, mut entries) = displace(&rows);
        let (mut states, mut length) = (Vec::new(), entries.len());
        for (row, default) in actions {
            states.push(StateRow { base: bases[row], default });
            length = length.max(bases[row] as usize + grammar.terminals().len() + 1);
        }
        entries.resize(length, Entry::VACANT);
        let reductions = grammar.productions().map(|id| {
            let production = grammar.production(id);
            let (column, default_goto) = gotos[production.rule().index()];
            let length = production.symbols().len() as u32;
            Reduction { length, goto_base: bases[column], default_goto }
        });
        Self { states, entries, reductions: reductions.collect(), fork_actions }
    }

    /// A cell of a [`Table`] as drivers see it.
    pub fn action(action: Option<Action>) -> format::Action {
        match action {
            None => format::Action::Error,
            Some(Action::Accept) => format::Action::Accept,
            Some(Action::Shift(state)) => format::Action::Shift(state.index() as u32),
            Some(Action::Reduce(production)) => format::Action::Reduce(production.index() as u32),
        }
    }
}

/// One rule leads to a state, so `tally` needs no clearing between columns.
fn commonest_target(column: &[Entry], tally: &mut [u32]) -> u32 {
    let mut best = (0, 0);
    for &Entry { value: target, .. } in column {
        tally[target as usize] += 1;
        best = best.max((tally[target as usize], target));
    }
    best.1
}
