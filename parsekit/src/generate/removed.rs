//! The actions that were removed from an LR table when its conflicts were settled.
//!
//! A derivation is the parser's own exactly if it needs none of them.

use std::collections::{HashMap, HashSet};

use parsekit_core::sets::solve;

use crate::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol, TerminalId, TerminalSet};
use crate::lr::{Action, StateId, Table};

/// The terminals on which the same reductions were removed, named by the first of them. `None` is
/// the class of those on which none was.
pub(super) type Class = Option<TerminalId>;

pub(super) struct RemovedActions<'a> {
    table: &'a Table,
    pub sets: Sets,
    shifts: HashSet<(StateId, TerminalId)>,
    reductions: HashSet<(StateId, ProductionId, TerminalId)>,
    classes: Vec<Class>,
    /// By rule: whether an action was removed anywhere inside it.
    has_removal: Vec<bool>,
    /// By rule: the terminals before which a reduction at its right end was removed.
    removed_before: Vec<TerminalSet>,
}

impl<'a> RemovedActions<'a> {
    /// With `as_yacc`, a conflict that remains keeps only the action that Yacc would choose.
    pub fn new(table: &'a Table, as_yacc: bool) -> Self {
        let (grammar, automaton) = (table.grammar(), table.automaton());
        let open = |state, next| table.conflict_at(state, next).filter(|_| !as_yacc);
        let mut has_removal = vec![false; grammar.rules().len()];
        let mut removed_before = vec![TerminalSet::new(); has_removal.len()];
        let mut signatures = vec![Vec::new(); grammar.terminals().len()];
        let (mut shifts, mut reductions) = (HashSet::new(), HashSet::new());
        let head = |production| grammar.production(production).rule().index();
        for state in table.states() {
            for item in automaton.items(state) {
                if let Some(Symbol::Terminal(next)) = item.next_symbol(grammar)
                    && !matches!(table.action(state, next), Some(Action::Shift(_)))
                    && open(state, next).is_none_or(|c| c.shift_items().is_empty())
                {
                    shifts.insert((state, next));
                    has_removal[head(item.production())] = true;
                }
            }
            for reduction in automaton.state(state).reductions() {
                let id = reduction.production();
                for next in reduction.lookaheads().iter() {
                    if table.action(state, next) != Some(Action::Reduce(id))
                        && open(state, next).is_none_or(|c| !c.reductions().contains(&id))
                    {
                        reductions.insert((state, id, next));
                        signatures[next.index()].push((state, id));
                        has_removal[head(id)] = true;
                        removed_before[head(id)].insert(next);
                    }
                }
            }
        }
        let mut firsts = HashMap::new();
        let class = |(terminal, signature): (TerminalId, Vec<_>)| {
            (!signature.is_empty()).then(|| *firsts.entry(signature).or_insert(terminal))
        };
        let classes = grammar.terminals().zip(signatures).map(class).collect();
        let sets = Sets::new(grammar);
        Self { table, sets, shifts, reductions, classes, has_removal, removed_before }.spread()
    }

    /// Carries `has_removal` and `removed_before` from each rule to those that use it.
    fn spread(mut self) -> Self {
        let grammar = self.grammar();
        // By rule: the rules anywhere in its bodies, and those that can end one.
        let mut inside = vec![Vec::new(); self.has_removal.len()];
        let mut at_end = inside.clone();
        for production in grammar.productions().map(|id| grammar.production(id)) {
            let (head, mut is_at_end) = (production.rule().index(), true);
            for symbol in production.symbols().iter().rev() {
                if let Symbol::Rule(rule) = symbol {
                    inside[head].push(rule.index() as u32);
                    if is_at_end {
                        at_end[head].push(rule.index() as u32);
                    }
                }
                is_at_end &= self.sets.all_nullable(&[*symbol]);
            }
        }
        solve(&mut self.has_removal, &inside);
        solve(&mut self.removed_before, &at_end);
        self
    }

    pub fn grammar(&self) -> &'a Grammar {
        self.table.grammar()
    }

    pub fn class(&self, terminal: TerminalId) -> Class {
        self.classes[terminal.index()]
    }

    pub fn has_removal(&self, rule: RuleId) -> bool {
        self.has_removal[rule.index()]
    }

    pub fn removed_before(&self, rule: RuleId) -> &TerminalSet {
        &self.removed_before[rule.index()]
    }

    /// The state after a symbol, unless the parser never gets there.
    pub fn advance(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) if self.shifts.contains(&(state, terminal)) => None,
            _ => self.table.automaton().state(state).transition(symbol),
        }
    }

    pub fn can_reduce(&self, state: StateId, production: ProductionId, next: Class) -> bool {
        next.is_none_or(|next| !self.reductions.contains(&(state, production, next)))
    }
}
