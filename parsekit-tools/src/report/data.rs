//! The grammar and its tables, packed small for the page's scripts.
//!
//! Symbols are numbers: first the terminals, and then the rules. A set of numbers is written as its
//! index in the [`SetPool`].

use std::collections::{BTreeMap, HashMap};

use parsekit::grammar::{ProductionId, RuleId, Sets, Symbol, TerminalSet};
use parsekit::lr::{Action, Item, StateId};
use parsekit::{Grammar, ll, lr};
use serde_json::{Value, json};

use crate::draw::railroad;
use crate::sets::named_rules;

/// Sets as runs of consecutive numbers, each stored once. Keywords and their states come in long
/// runs, which shrinks PostgreSQL's half a million shifts to a few hundred kilobytes.
#[derive(Default)]
pub struct SetPool {
    indices: HashMap<Vec<usize>, usize>,
}

impl SetPool {
    fn add(&mut self, numbers: impl Iterator<Item = usize>) -> usize {
        let mut numbers: Vec<_> = numbers.collect();
        numbers.sort_unstable();
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| [run[0], run.len()]);
        let next = self.indices.len();
        *self.indices.entry(runs.collect()).or_insert(next)
    }

    fn terminals(&mut self, set: &TerminalSet) -> usize {
        self.add(set.iter().map(|terminal| terminal.index()))
    }

    /// Pairs of a production and its set of terminals.
    fn by_production(&mut self, cells: impl Iterator<Item = (usize, ProductionId)>) -> Value {
        let mut columns: BTreeMap<_, Vec<_>> = BTreeMap::new();
        cells.for_each(|(terminal, id)| columns.entry(id.index()).or_default().push(terminal));
        columns.into_iter().map(|(id, set)| json!([id, self.add(set.into_iter())])).collect()
    }

    pub fn into_json(self) -> Value {
        let ordered: BTreeMap<_, _> =
            self.indices.into_iter().map(|(runs, at)| (at, runs)).collect();
        ordered.into_values().collect()
    }
}

pub fn rules(written: &Grammar, pool: &mut SetPool) -> Value {
    let sets = Sets::new(written);
    let entry = |id: RuleId| {
        json!({
            "id": id.index(),
            "name": written.name(id),
            "diagram": railroad::diagram(written, id),
            "nullable": sets.is_nullable(id),
            "first": pool.terminals(sets.first(id)),
            "follow": pool.terminals(sets.follow(id)),
        })
    };
    named_rules(written).map(entry).collect()
}

fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(id) => id.index(),
        Symbol::Rule(id) => grammar.terminals().len() + id.index(),
    }
}

/// The names of the rules, and each production as its rule and its symbols.
fn grammar_json(grammar: &Grammar) -> Value {
    let augmented = grammar.augmented_productions();
    let rules = grammar.rules().chain(augmented.clone().map(|id| grammar.production(id).rule()));
    let production = |id| {
        let production = grammar.production(id);
        let body = production.symbols().iter().map(|&symbol| symbol_number(grammar, symbol));
        json!([production.rule().index(), body.collect::<Value>()])
    };
    json!({
        "rules": rules.map(|id| grammar.name(id)).collect::<Value>(),
        "ruleCount": grammar.rules().len(),
        "productions": grammar.productions().chain(augmented).map(production).collect::<Value>(),
    })
}

pub fn ll_table(table: &ll::Table, pool: &mut SetPool) -> Value {
    let grammar = table.grammar();
    let row = |rule| {
        let synch = grammar.terminals().filter(|&terminal| table.is_synch(rule, terminal));
        let conflicts = table.conflicts();
        let own = conflicts[conflicts.partition_point(|it| it.rule() < rule)..].iter();
        let rivals = own.take_while(|it| it.rule() == rule).flat_map(|conflict| {
            conflict.productions()[1..].iter().map(|&id| (conflict.terminal().index(), id))
        });
        json!({
            "chosen": pool.by_production(table.cells(rule).map(|(it, id)| (it.index(), id))),
            "rivals": pool.by_production(rivals),
            "synch": pool.add(synch.map(|terminal| terminal.index())),
        })
    };
    json!({
        "grammar": grammar_json(grammar),
        "conflicts": table.conflicts().len(),
        "rows": grammar.rules().map(row).collect::<Value>(),
    })
}

pub fn lr_table(table: &lr::Table, pool: &mut SetPool) -> Value {
    let grammar = table.grammar();
    let conflict = |it: &lr::Conflict| {
        let reductions: Value = it.reductions().iter().map(|id| id.index()).collect();
        json!([it.state().index(), it.terminal().index(), reductions])
    };
    let sets = Sets::new(grammar);
    let is_unproductive =
        |&symbol: &Symbol| matches!(symbol, Symbol::Rule(id) if !sets.is_productive(id));
    let unproductive = grammar
        .productions()
        .filter(|&id| grammar.production(id).symbols().iter().any(is_unproductive));
    json!({
        "grammar": grammar_json(grammar),
        "algorithm": table.algorithm().to_string(),
        "unproductive": pool.add(unproductive.map(|id| id.index())),
        "conflicts": table.conflicts().iter().map(conflict).collect::<Value>(),
        "states": table.states().map(|id| state_json(table, id, pool)).collect::<Value>(),
    })
}

/// A state as `[kernel, closure, targets, shifted, reductions, accepts]`.
///
/// Transitions are stored without their symbols: a script finds the symbol before the dot in the
/// target's kernel. The closure has one entry for each goto: the rule, and its items' lookaheads.
fn state_json(table: &lr::Table, id: StateId, pool: &mut SetPool) -> Value {
    let (automaton, grammar) = (table.automaton(), table.grammar());
    let state = automaton.state(id);
    let mut lookaheads = |item| automaton.lookaheads(id, item).map(|set| pool.terminals(set));
    let item = |&item: &Item| json!([item.production().index(), item.dot(), lookaheads(item)]);
    let kernel: Value = state.kernel().iter().map(item).collect();
    let closure = state.transitions().iter().filter_map(|&(symbol, _)| {
        let Symbol::Rule(rule) = symbol else { return None };
        let first = *grammar.rule(rule).productions().first()?;
        Some(json!([rule.index(), lookaheads(Item::new(first, 0))]))
    });
    let closure: Value = closure.collect();
    let actions: Vec<_> = table.actions(id).map(|(terminal, it)| (terminal.index(), it)).collect();
    let shifted = actions.iter().filter(|it| matches!(it.1, Action::Shift(_))).map(|it| it.0);
    let reductions = actions.iter().filter_map(|&(terminal, action)| match action {
        Action::Reduce(production) => Some((terminal, production)),
        _ => None,
    });
    json!([
        kernel,
        closure,
        pool.add(state.transitions().iter().map(|&(_, target)| target.index())),
        pool.add(shifted),
        pool.by_production(reductions),
        u8::from(actions.iter().any(|it| it.1 == Action::Accept)),
    ])
}
