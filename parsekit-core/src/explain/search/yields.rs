//! The shortest strings that rules derive, by Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::sets::{TerminalSet, solve};

/// Lengths can double with each rule, so they stop growing here.
const VERY_LONG: usize = 1 << 20;

/// Everything is indexed by rule, and leaves out the productions that derive no sentence.
pub(super) struct Yields {
    lengths: Vec<usize>,
    /// Shortest first, with their lengths. Always taking the first comes to an end.
    pub alternatives: Vec<Vec<(ProductionId, usize)>>,
    pub first: Vec<TerminalSet>,
}

impl Yields {
    pub fn new(grammar: &Grammar) -> Self {
        let (productions, rules) = (&grammar.data().productions, grammar.data().rules.len());
        let mut yields = Self {
            lengths: vec![VERY_LONG; rules],
            alternatives: vec![Vec::new(); rules],
            first: vec![TerminalSet::new(); rules],
        };
        let mut waiting = vec![0_usize; productions.len()];
        let mut uses = vec![Vec::new(); rules];
        let mut ready = BinaryHeap::new();
        for (index, production) in productions.iter().enumerate() {
            for symbol in &production.symbols {
                if let Symbol::Rule(rule) = symbol {
                    uses[rule.index()].push(index);
                    waiting[index] += 1;
                }
            }
            if waiting[index] == 0 {
                ready.push(Reverse((yields.length_of(&production.symbols), index)));
            }
        }
        while let Some(Reverse((length, index))) = ready.pop() {
            let rule = productions[index].rule.index();
            yields.alternatives[rule].push((ProductionId::new(index), length));
            yields.lengths[rule] = yields.lengths[rule].min(length);
            for user in std::mem::take(&mut uses[rule]) {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(Reverse((yields.length_of(&productions[user].symbols), user)));
                }
            }
        }
        yields.find_first(grammar);
        yields
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut includes = vec![Vec::new(); self.first.len()];
        for (head, alternatives) in self.alternatives.iter().enumerate() {
            for &(id, _) in alternatives {
                for &symbol in self.leading(&grammar.production(id).symbols) {
                    match symbol {
                        Symbol::Terminal(terminal) => _ = self.first[head].insert(terminal),
                        Symbol::Rule(rule) => includes[head].push(rule.index() as u32),
                    }
                }
            }
        }
        solve(&mut self.first, &includes);
    }

    #[inline(always)]
    pub fn length(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Rule(rule) => self.lengths.as_slice()[rule.index()],
        }
    }

    pub fn length_of(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().fold(0, |sum, &symbol| (sum + self.length(symbol)).min(VERY_LONG))
    }

    /// A shortest string that the symbols derive, unless it has more than `most` tokens.
    pub fn shortest(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        most: usize,
    ) -> Option<Vec<TerminalId>> {
        if self.length_of(symbols) > most {
            return None;
        }
        let (mut tokens, mut pending) = (Vec::new(), Vec::from_iter(symbols.iter().rev()));
        while let Some(&symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => tokens.push(terminal),
                Symbol::Rule(_) if self.length(symbol) == 0 => {}
                Symbol::Rule(rule) => {
                    let &(id, _) = self.alternatives[rule.index()].first()?;
                    pending.extend(grammar.production(id).symbols.iter().rev());
                }
            }
        }
        Some(tokens)
    }

    /// Whether what the symbol derives can begin with one of the terminals.
    #[inline]
    pub fn begins(&self, symbol: Symbol, terminals: &TerminalSet) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => terminals.contains(terminal),
            Symbol::Rule(rule) => {
                let (first, wanted) =
                    (self.first[rule.index()].bits.words(), terminals.bits.words());
                let mut index = 0;
                while index < first.len() && index < wanted.len() {
                    if first[index] & wanted[index] != 0 {
                        return true;
                    }
                    index += 1;
                }
                false
            }
        }
    }

    /// Whether what the symbols derive can begin with one of the terminals.
    pub fn can_begin(&self, symbols: &[Symbol], terminals: &TerminalSet) -> bool {
        self.leading(symbols).iter().any(|&symbol| self.begins(symbol, terminals))
    }

    /// The symbols up to and including the first that is not nullable.
    fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| self.length(symbol) > 0);
        solid.map_or(symbols, |index| &symbols[..=index])
    }
}
