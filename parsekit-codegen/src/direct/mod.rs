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

use parsekit_core::grammar::{ProductionId, TerminalId};
use parsekit_core::lr::{Action, StateId, Table};

use crate::distinct::group;
pub(crate) use emit::function;
pub(crate) use machine::LrMachine;

/// What a state does, with the terminals that do the same together.
pub(crate) struct Row {
    /// No action is an error, and several are a fork, which has a case for each terminal.
    cases: Vec<(Vec<Action>, Vec<TerminalId>)>,
    default: Option<ProductionId>,
}

pub(crate) fn rows(table: &Table) -> Vec<Row> {
    let error_terminal = table.grammar().error_terminal();
    let row = |state: StateId| {
        let actions = table.explicit_actions(state).into_iter();
        let actions = actions.filter(|&(terminal, _)| Some(terminal) != error_terminal);
        let case = |(terminal, action)| match table.fork_at(state, terminal) {
            Some(tried) => ((tried, Some(terminal)), terminal),
            None => ((Vec::from_iter::<Option<_>>(action), None), terminal),
        };
        let cases = group(actions.map(case)).into_iter();
        let cases = cases.map(|((actions, _), terminals)| (actions, terminals)).collect();
        Row { cases, default: table.default_reduction(state) }
    };
    table.states().map(row).collect()
}

/// Whether seeing the terminal ever makes a state do other than its default, except to shift it.
pub(crate) fn is_decisive(rows: &[Row], terminal: TerminalId) -> bool {
    rows.iter().any(|row| {
        let case = row.cases.iter().find(|(_, terminals)| terminals.contains(&terminal));
        case.is_some_and(|(actions, _)| matches!(actions[..], [Action::Reduce(_)]))
            || (case.is_some() && row.default.is_some())
    })
}
