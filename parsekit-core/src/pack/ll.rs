//! The predictive table as flat arrays.

use parsekit_formats::ll::{Body, Goal, LlCell};

use crate::ll::{Step, Table};

/// The runtime's `LlTables` is a borrowed view of these, and describes each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LlArrays {
    pub width: usize,
    pub cells: Vec<LlCell>,
    pub bodies: Vec<Body>,
    pub goals: Vec<u32>,
    pub starts: Vec<u32>,
}

impl LlArrays {
    pub fn new(table: &Table) -> Self {
        let grammar = table.grammar();
        let width = grammar.terminals().len() + 1;
        let mut cells = Vec::new();
        for rule in grammar.rules() {
            let default = table.default_prediction(rule).map(|id| LlCell::by_default(id.index()));
            let (base, default) = (cells.len(), default.unwrap_or_default());
            cells.resize(base + width, default);
            for terminal in table.sets.follow(rule).iter() {
                cells[base + terminal.index()] = default.synch();
            }
            for (terminal, production) in table.cells(rule) {
                cells[base + terminal.index()] = LlCell::exact(production.index());
            }
        }
        let (mut bodies, mut goals) = (Vec::new(), Vec::new());
        for production in grammar.productions() {
            let start = goals.len() as u32;
            goals.extend(table.steps(production).iter().rev().map(|&step| Self::encode(step)));
            bodies.push(Body { start, end: goals.len() as u32 });
        }
        let starts = grammar.starts().iter().map(|start| start.index() as u32).collect();
        Self { width, cells, bodies, goals, starts }
    }

    pub fn encode(step: Step) -> u32 {
        let goal = match step {
            Step::Match(terminal) => Goal::Match(terminal.index() as u32),
            Step::Expand(rule) => Goal::Expand(rule.index() as u32),
            Step::Reduce(production) => Goal::Reduce(production.index() as u32),
            Step::Hold(terminal) => Goal::Hold(terminal.index() as u32),
            Step::Release(_) => Goal::Release,
        };
        goal.encode()
    }
}
