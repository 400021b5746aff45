//! The predictive table as flat arrays.

use std::cmp::Reverse;

use parsekit_formats::ll::{Body, Goal, LlCell};

use crate::grammar::{ProductionId, RuleId};
use crate::ll::{Step, Table};
use crate::sets::Shortest;

/// The most tokens that recovery makes up to give one rule a value.
const MOST_MADE_UP_TOKENS: u64 = 100;

/// The runtime's `LlTables` is a borrowed view of these, and describes each.
#[derive(Clone, Debug)]
pub struct LlArrays {
    pub width: usize,
    pub cells: Vec<LlCell>,
    pub bodies: Vec<Body>,
    pub goals: Vec<u32>,
    pub starts: Vec<u32>,
    pub substitutes: Vec<LlCell>,
}

impl LlArrays {
    pub fn new(table: &Table) -> Self {
        let grammar = table.grammar();
        let width = grammar.terminals().len() + 1;
        let (mut cells, mut is_predicted) =
            (Vec::new(), vec![false; grammar.data().productions.len()]);
        for rule in grammar.rules() {
            let default = table.default_prediction(rule).map(|id| LlCell::by_default(id.index()));
            let (base, default) = (cells.len(), default.unwrap_or_default());
            cells.resize(base + width, default);
            for terminal in table.sets.follow(rule).iter() {
                cells[base + terminal.index()] = default.synch();
            }
            for (terminal, production) in table.cells(rule) {
                cells[base + terminal.index()] = LlCell::exact(production.index());
                is_predicted[production.index()] = true;
            }
        }
        let (mut bodies, mut goals) = (Vec::new(), Vec::new());
        for production in grammar.productions() {
            let start = goals.len() as u32;
            goals.extend(table.steps(production).iter().rev().map(|&step| Self::encode(step)));
            bodies.push(Body { start, end: goals.len() as u32 });
        }
        let starts = grammar.starts().iter().map(|start| start.index() as u32).collect();
        let substitutes = substitutes(table, &|id| {
            is_predicted[id].then(|| &goals[bodies[id].start as usize..bodies[id].end as usize])
        });
        Self { width, cells, bodies, goals, starts, substitutes }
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

/// By rule: the shortest body, which recovery puts in the place of a rule that it gives up. A rule
/// that has a node and cannot be empty becomes an error node in a tree, and its cell is not exact.
/// `goals` gives the bodies that the table predicts; recovery uses no others.
///
/// Ties show in recovered trees, so their order is fixed: the body wins that repeated sweeps over
/// all bodies, from the last to the first, would find first.
fn substitutes<'a>(table: &Table, goals: &dyn Fn(usize) -> Option<&'a [u32]>) -> Vec<LlCell> {
    let (grammar, written) = (table.grammar(), table.written());
    let shortest = Shortest::of_grammar(grammar, &|id, known| {
        let production = grammar.production(ProductionId::new(id));
        let (mut length, mut sweep, place) = (0_u64, 0, Reverse((production.rule, goals(id)?)));
        for symbol in &production.symbols {
            let Some(rule) = symbol.rule() else {
                length = length.saturating_add(1);
                continue;
            };
            let (rule_length, rule_sweep, rule_place) = known.size(rule.index())?;
            length = length.saturating_add(rule_length);
            sweep = sweep.max(rule_sweep + usize::from(rule_place >= place));
        }
        Some((length, sweep, place))
    });
    let substitute = |rule: RuleId| {
        let has_node = rule.index() < written.rules().len() && written.rule(rule).has_node();
        let (id, (length, ..)) = shortest.best[rule.index()].zip(shortest.size(rule.index()))?;
        if length == 0 || !has_node {
            return Some(LlCell::exact(id as usize));
        }
        (length <= MOST_MADE_UP_TOKENS).then(|| LlCell::by_default(id as usize))
    };
    grammar.rules().map(|rule| substitute(rule).unwrap_or_default()).collect()
}
