//! The direct LR back end: the table driver, partly evaluated.
//!
//! The top of the LR stack is known at compile time. It is a *window*: a path of states whose values
//! are local variables, so a reduction inside it pops nothing and its goto is a constant. Only on
//! entering a *root* state is the window put away as a *frame*: its number on one stack, its values
//! on the stacks of their lanes. Every cycle of the automaton has a root, so depth never touches
//! the call stack. This is recursive ascent (Pennello, 1986) with most calls inlined.

mod emit;
mod machine;
mod roots;

use parsekit_core::grammar::{ProductionId, Symbol, TerminalId};
use parsekit_core::lr::{Action, StateId, Table};

use crate::distinct::group;
pub(crate) use emit::function;
pub(crate) use machine::LrMachine;

/// What a state does, with the terminals that do the same together.
pub(crate) struct Row {
    /// `None` is an error.
    cases: Vec<(Option<Action>, Vec<TerminalId>)>,
    default: Option<ProductionId>,
}

pub(crate) fn rows(table: &Table) -> Vec<Row> {
    let error_terminal = table.grammar().error_terminal();
    let row = |state: StateId| {
        let actions = table.explicit_actions(state).into_iter();
        let actions = actions.filter(|&(terminal, _)| Some(terminal) != error_terminal);
        let cases = group(actions.map(|(terminal, action)| (action, terminal)));
        Row { cases, default: table.default_reduction(state) }
    };
    table.states().map(row).collect()
}

/// Whether seeing the terminal ever makes a state do other than its default, except to shift it.
pub(crate) fn is_decisive(rows: &[Row], terminal: TerminalId) -> bool {
    rows.iter().any(|row| {
        let case = row.cases.iter().find(|(_, terminals)| terminals.contains(&terminal));
        matches!(case, Some((Some(Action::Reduce(_)), _)))
            || (case.is_some() && row.default.is_some())
    })
}

/// The symbol on every transition into a state. A start state has none.
pub(crate) fn accessing_symbol(table: &Table, state: StateId) -> Option<Symbol> {
    let item = table.automaton().state(state).kernel()[0];
    table.grammar().production(item.production()).symbols()[..item.dot()].last().copied()
}
