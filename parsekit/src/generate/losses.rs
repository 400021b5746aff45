//! The actions that an LR table lost when its conflicts were settled.
//!
//! A derivation is the parser's own exactly if it needs none of them.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Grammar, ProductionId, RuleId, Sets, Symbol, TerminalId, TerminalSet};
use crate::lr::{Action, StateId, Table};

/// The terminals on which the same reductions are lost, named by the first; `None` loses none.
pub(super) type Class = Option<TerminalId>;

pub(super) struct Losses<'a> {
    table: &'a Table,
    pub sets: Sets,
    shifts: HashSet<(StateId, TerminalId)>,
    reductions: HashSet<(StateId, ProductionId, TerminalId)>,
    classes: Vec<Class>,
    /// By rule: whether any action is lost inside it.
    touched: Vec<bool>,
    /// By rule: the terminals before which some reduction at its right end is lost.
    sensitive: Vec<TerminalSet>,
}

impl<'a> Losses<'a> {
    /// Without `as_yacc`, every side of a remaining conflict is kept.
    pub fn new(table: &'a Table, as_yacc: bool) -> Self {
        let (grammar, automaton) = (table.grammar(), table.automaton());
        let open = table.conflicts().iter().filter(|_| !as_yacc);
        let open: HashMap<_, _> = open.map(|c| ((c.state(), c.terminal()), c)).collect();
        let mut touched = vec![false; grammar.rules().len()];
        let mut sensitive = vec![TerminalSet::new(); touched.len()];
        let mut signatures = vec![Vec::new(); grammar.terminals().len()];
        let (mut shifts, mut reductions) = (HashSet::new(), HashSet::new());
        let head = |production| grammar.production(production).rule().index();
        for state in table.states() {
            for item in automaton.items(state) {
                if let Some(Symbol::Terminal(next)) = item.next_symbol(grammar)
                    && !matches!(table.action(state, next), Some(Action::Shift(_)))
                    && open.get(&(state, next)).is_none_or(|c| c.shift_items().is_empty())
                {
                    shifts.insert((state, next));
                    touched[head(item.production())] = true;
                }
            }
            for reduction in automaton.state(state).reductions() {
                let id = reduction.production();
                for next in reduction.lookaheads().iter() {
                    if table.action(state, next) != Some(Action::Reduce(id))
                        && open.get(&(state, next)).is_none_or(|c| !c.reductions().contains(&id))
                    {
                        reductions.insert((state, id, next));
                        signatures[next.index()].push((state, id));
                        touched[head(id)] = true;
                        sensitive[head(id)].insert(next);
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
        Self { table, sets, shifts, reductions, classes, touched, sensitive }.spread()
    }

    /// Carries `touched` and `sensitive` from each rule to those that use it.
    fn spread(mut self) -> Self {
        let grammar = self.grammar();
        let mut users = vec![Vec::new(); self.touched.len()];
        for production in grammar.productions().map(|id| grammar.production(id)) {
            let mut is_at_end = true;
            for symbol in production.symbols().iter().rev() {
                if let Symbol::Rule(rule) = symbol {
                    users[rule.index()].push((production.rule().index(), is_at_end));
                }
                is_at_end &= self.sets.all_nullable(&[*symbol]);
            }
        }
        let mut pending: Vec<_> = (0..users.len()).filter(|&rule| self.touched[rule]).collect();
        while let Some(rule) = pending.pop() {
            let terminals = self.sensitive[rule].clone();
            for &(user, is_at_end) in &users[rule] {
                let grew = is_at_end && self.sensitive[user].union_with(&terminals);
                if !std::mem::replace(&mut self.touched[user], true) || grew {
                    pending.push(user);
                }
            }
        }
        self
    }

    pub fn grammar(&self) -> &'a Grammar {
        self.table.grammar()
    }

    pub fn class(&self, terminal: TerminalId) -> Class {
        self.classes[terminal.index()]
    }

    pub fn is_touched(&self, rule: RuleId) -> bool {
        self.touched[rule.index()]
    }

    pub fn sensitive(&self, rule: RuleId) -> &TerminalSet {
        &self.sensitive[rule.index()]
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
