//! Recognises the conflicts between two operators that compete for one operand.

use std::collections::HashMap;

use crate::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, TerminalKind};
use crate::lr::{Conflict, Item, Table};
use crate::sets::Reached;

pub(in crate::explain) struct Operators<'a> {
    table: &'a Table,
    /// For an operand: the rules that it derives by unit productions alone.
    units: HashMap<RuleId, Reached>,
}

impl<'a> Operators<'a> {
    pub fn new(table: &'a Table) -> Self {
        Self { table, units: HashMap::new() }
    }

    /// For `A -> ... op X •` against `B -> X • op ...`, where an `X` can be an `A` or a `B`: the
    /// second item. Precedence always settles such a conflict, and loses no sentence by it.
    pub fn rival(&mut self, conflict: &Conflict) -> Option<Item> {
        let (grammar, terminal) = (self.table.grammar(), conflict.terminal());
        let state = self.table.automaton().state(conflict.state());
        let &[reduced] = conflict.reductions() else { return None };
        let production = grammar.production(reduced);
        let &[.., _, Symbol::Rule(operand)] = &production.symbols[..] else { return None };
        let on_terminal = state.reductions().iter().filter(|r| r.lookaheads().contains(terminal));
        if on_terminal.count() > 1 || operator_of(grammar, reduced).is_none() {
            return None;
        }
        let find_units = || Reached::new(grammar.data(), &[operand], &|p| p.symbols.len() == 1);
        let units = self.units.entry(operand).or_insert_with(find_units);
        let is_rival = |item: &&Item| {
            item.dot() == 1
                && item.next_symbol(grammar).is_some_and(|s| tokens(grammar, s).contains(&terminal))
                && units.contains(grammar.production(item.production()).rule)
        };
        let rival = *state.kernel().iter().find(is_rival)?;
        units.contains(production.rule).then_some(rival)
    }
}

/// The symbol that gives a production its precedence: its last terminal. With none, a rule of
/// operators, as in `E -> E Op E`, which does so once it is inlined.
pub(super) fn operator_of(grammar: &Grammar, id: ProductionId) -> Option<Symbol> {
    let production = grammar.production(id);
    let last = production.last_terminal().map(Symbol::Terminal);
    let operator = last.or_else(|| production.symbols.iter().rev().nth(1).copied())?;
    (!tokens(grammar, operator).is_empty()).then_some(operator)
}

/// The tokens that an operator stands for; none if the symbol is no operator.
pub(super) fn tokens(grammar: &Grammar, symbol: Symbol) -> Vec<TerminalId> {
    let token = |symbols: &[Symbol]| match *symbols {
        [Symbol::Terminal(id)] if grammar.terminal(id).kind != TerminalKind::Error => Some(id),
        _ => None,
    };
    let tokens = match symbol {
        Symbol::Terminal(_) => token(&[symbol]).map(|id| vec![id]),
        Symbol::Rule(id) if grammar.starts().contains(&id) => None,
        Symbol::Rule(id) if grammar.rule(id).kind != RuleKind::Named => None,
        Symbol::Rule(id) => {
            let alternatives = grammar.rule(id).productions.iter().map(|&p| grammar.production(p));
            alternatives.map(|p| token(&p.symbols).filter(|_| p.prec.is_none())).collect()
        }
    };
    tokens.unwrap_or_default()
}
