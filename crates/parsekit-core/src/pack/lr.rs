//! ACTION and GOTO as three arrays.

use super::displace::{COLUMN, VACANT, displace};
use crate::lr::interner::Interner;
use crate::lr::{Action, Table};

/// A packed LR table.
///
/// An action is `payload << 2 | tag`: tag 0 is an error (payload 0) or accept (payload 1), tag 1
/// shifts to a state, and tag 2 reduces by a production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LrArrays {
    /// By state: the base of its row, and its default action.
    pub states: Vec<[u32; 2]>,
    /// A check and a value. The action on a terminal is at `base + terminal` if the check is the
    /// terminal; that place exists even for the column after the last, which never matches. The
    /// goto from a state is at `base + state` if that exists and the check is `state | 1 << 31`.
    pub entries: Vec<[u32; 2]>,
    /// By production: its length, its rule, and that rule's goto base and default goto.
    pub productions: Vec<[u32; 4]>,
}

impl LrArrays {
    /// Packs a table. Identical rows share their entries.
    pub fn new(table: &Table) -> Self {
        let grammar = table.grammar();
        let mut rows = Interner::new();
        let mut columns = vec![Vec::new(); grammar.rules().len()];
        let (mut states, mut row) = (Vec::new(), Vec::new());
        for state in table.states() {
            row.clear();
            for &(terminal, action) in &table.explicit_actions(state) {
                row.push(terminal.index() as u32);
                row.push(encode(action));
            }
            let default = encode(table.default_reduction(state).map(Action::Reduce));
            states.push([rows.intern(&row).0 as u32, default]);
            for (rule, target) in table.gotos(state) {
                columns[rule.index()].push([state.index() as u32 | !COLUMN, target.index() as u32]);
            }
        }
        let mut tally = vec![0; states.len()];
        let mut gotos = Vec::new();
        for mut column in columns {
            let default = commonest_target(&column, &mut tally);
            column.retain(|goto| goto[1] != default);
            gotos.push((rows.intern(column.as_flattened()).0, default));
        }
        let (bases, mut entries) = displace(&rows);
        let mut length = entries.len();
        for [row, _] in &mut states {
            *row = bases[*row as usize];
            length = length.max(*row as usize + grammar.terminals().len() + 1);
        }
        entries.resize(length, [VACANT, 0]);
        let productions = grammar.productions().map(|id| {
            let production = grammar.production(id);
            let rule = production.rule().index();
            let (column, default) = gotos[rule];
            [production.symbols().len() as u32, rule as u32, bases[column], default]
        });
        Self { states, entries, productions: productions.collect() }
    }
}

fn encode(action: Option<Action>) -> u32 {
    match action {
        None => 0,
        Some(Action::Accept) => 1 << 2,
        Some(Action::Shift(state)) => (state.index() as u32) << 2 | 1,
        Some(Action::Reduce(production)) => (production.index() as u32) << 2 | 2,
    }
}

/// One rule leads to a state, so `tally` needs no clearing between columns.
fn commonest_target(column: &[[u32; 2]], tally: &mut [u32]) -> u32 {
    let mut best = (0, 0);
    for &[_, target] in column {
        tally[target as usize] += 1;
        best = best.max((tally[target as usize], target));
    }
    best.1
}
