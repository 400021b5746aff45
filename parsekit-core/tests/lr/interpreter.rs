//! The textbook's LR driver, and checks that packed arrays hold what their table does.

use parsekit_core::grammar::{ProductionId, TerminalId};
use parsekit_core::lr::{Action, StateId, Table};
use parsekit_core::pack::LrArrays;

/// The reductions of an accepted input, or the position of the terminal that was refused.
pub type Outcome = Result<Vec<ProductionId>, usize>;

pub fn run(table: &Table, input: &[TerminalId]) -> Outcome {
    drive(table, 0, input, |state, terminal| table.action(state, terminal))
}

/// Runs as the real drivers do. A terminal past the last stands for a lexical error.
pub fn run_with_defaults(table: &Table, input: &[TerminalId]) -> Outcome {
    drive(table, 0, input, |state, terminal| {
        let explicit = table.explicit_actions(state).into_iter().find(|entry| entry.0 == terminal);
        explicit.map_or(table.default_reduction(state).map(Action::Reduce), |entry| entry.1)
    })
}

pub fn drive(
    table: &Table,
    start: usize,
    input: &[TerminalId],
    action: impl Fn(StateId, TerminalId) -> Option<Action>,
) -> Outcome {
    let (mut stack, mut reductions, mut position) = (vec![StateId::new(start)], Vec::new(), 0);
    for _ in 0..10_000 {
        let terminal = input.get(position).copied().unwrap_or(TerminalId::END);
        match action(stack[stack.len() - 1], terminal).ok_or(position)? {
            Action::Accept => return Ok(reductions),
            Action::Shift(state) => {
                stack.push(state);
                position += 1;
            }
            Action::Reduce(id) => {
                let production = table.grammar().production(id);
                stack.truncate(stack.len() - production.symbols().len());
                stack.push(table.goto(stack[stack.len() - 1], production.rule()).unwrap());
                reductions.push(id);
            }
        }
    }
    panic!("the parser does not stop on {input:?}:\n{table}");
}

pub fn terminals(table: &Table, words: &str) -> Vec<TerminalId> {
    words.split_whitespace().map(|word| table.grammar().find_terminal(word).unwrap()).collect()
}

/// The productions reduced, in order, or the position of the error.
pub fn parse(table: &Table, words: &str) -> Result<Vec<String>, usize> {
    let input = terminals(table, words);
    let outcome = run(table, &input);
    assert_eq!(outcome, run_with_defaults(table, &input));
    outcome.map(|ids| ids.into_iter().map(|id| table.grammar().show(id)).collect())
}

pub fn assert_packs_exactly(table: &Table) {
    let (grammar, arrays) = (table.grammar(), LrArrays::new(table));
    assert_eq!(arrays.states.len(), table.states().len());
    for state in table.states() {
        let mut expected = vec![table.default_reduction(state).map(Action::Reduce)];
        expected.resize(grammar.terminals().len() + 1, expected[0]);
        for (terminal, action) in table.explicit_actions(state) {
            assert_ne!(std::mem::replace(&mut expected[terminal.index()], action), action);
            assert_eq!(action, table.action(state, terminal));
        }
        for (terminal, action) in table.actions(state) {
            assert_eq!(expected[terminal.index()], Some(action));
        }
        for (column, expected) in expected.into_iter().enumerate() {
            let found = arrays.states[state.index()].action(&arrays.entries, column as u32);
            assert_eq!(found, LrArrays::action(expected));
        }
        for (rule, target) in table.gotos(state) {
            for id in grammar.rule(rule).productions() {
                let reduction = arrays.reductions[id.index()];
                assert_eq!(reduction.length as usize, grammar.production(*id).symbols().len());
                let found = reduction.goto(&arrays.entries, state.index() as u32);
                assert_eq!(found as usize, target.index());
            }
        }
    }
}
