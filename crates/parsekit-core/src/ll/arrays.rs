//! The predictive table as flat arrays.
#![allow(missing_docs)]

use super::{Step, Table};
use crate::grammar::{ProductionId, TerminalId};

/// The runtime's `LlTables` is a borrowed view of these, and describes each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LlArrays {
    pub width: usize,
    pub cells: Vec<u32>,
    pub bodies: Vec<[u32; 2]>,
    pub steps: Vec<u32>,
    pub starts: Vec<u32>,
}

impl LlArrays {
    pub fn new(table: &Table) -> Self {
        let grammar = table.grammar();
        let width = grammar.terminals().len() + 1;
        let code = |production: ProductionId| (production.index() as u32 + 1) << 2;
        let mut cells = Vec::new();
        for rule in grammar.rules() {
            let base = cells.len();
            cells.resize(base + width, table.default_prediction(rule).map_or(0, code));
            let row = &mut cells[base..];
            let mut set = |terminal: TerminalId, keep: u32, bits: u32| {
                row[terminal.index()] = row[terminal.index()] & keep | bits;
            };
            table.sets.follow(rule).iter().for_each(|terminal| set(terminal, !0, 2));
            table.cells(rule).for_each(|(terminal, id)| set(terminal, 0, code(id) | 1));
        }
        let (mut bodies, mut steps) = (Vec::new(), Vec::new());
        for production in grammar.productions() {
            let start = steps.len() as u32;
            steps.extend(table.steps(production).iter().rev().map(|&step| Self::encode(step)));
            bodies.push([start, steps.len() as u32]);
        }
        let starts = grammar.starts().iter().map(|start| start.index() as u32).collect();
        Self { width, cells, bodies, steps, starts }
    }

    pub fn encode(step: Step) -> u32 {
        let (payload, tag) = match step {
            Step::Match(terminal) => (terminal.index(), 0),
            Step::Expand(rule) => (rule.index(), 1),
            Step::Reduce(production) => (production.index(), 2),
            Step::Hold(terminal) => (terminal.index(), 3),
            Step::Release(_) => (0, 4),
        };
        (payload as u32) << 3 | tag
    }
}
