//! The shortest strings of tokens that rules derive, from which examples are made.

use super::Shortest;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};

pub(crate) struct Yields {
    /// Lengths can double with each rule, so they stop growing here. A rule that derives no
    /// sentence has this length too.
    longest: usize,
    /// By rule.
    lengths: Vec<usize>,
    /// By rule: the productions that derive a sentence, shortest first, with their lengths. A
    /// derivation that always takes the first comes to an end.
    pub alternatives: Vec<Vec<(ProductionId, usize)>>,
}

impl Yields {
    pub fn new(grammar: &Grammar, longest: usize) -> Self {
        let (productions, rules) = (&grammar.data().productions, grammar.data().rules.len());
        let shortest = Shortest::of_grammar(grammar, &|id, known| {
            productions[id].symbols.iter().try_fold(0_usize, |sum, symbol| {
                let length = symbol.rule().map_or(Some(1), |rule| known.size(rule.index()))?;
                Some(sum.saturating_add(length).min(longest))
            })
        });
        let mut alternatives = vec![Vec::new(); rules];
        for id in shortest.order.iter().map(|&id| ProductionId::new(id as usize)) {
            let length = shortest.sizes[id.index()].unwrap_or(longest);
            alternatives[grammar.production(id).rule.index()].push((id, length));
        }
        let lengths = (0..rules).map(|rule| shortest.size(rule).unwrap_or(longest)).collect();
        Self { longest, lengths, alternatives }
    }

    #[inline(always)]
    pub fn length(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Rule(rule) => self.lengths.as_slice()[rule.index()],
        }
    }

    pub fn length_of(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().fold(0, |sum, &s| sum.saturating_add(self.length(s)).min(self.longest))
    }

    /// The last `most` tokens of a shortest string of the symbols. The whole string can be
    /// exponentially long.
    pub fn last_tokens(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        most: usize,
    ) -> Vec<TerminalId> {
        let (mut tokens, mut pending) = (Vec::new(), symbols.to_vec());
        while let Some(symbol) = pending.pop().filter(|_| tokens.len() < most) {
            match symbol {
                Symbol::Terminal(terminal) => tokens.push(terminal),
                Symbol::Rule(rule) => {
                    if let Some(&(id, 1..)) = self.alternatives[rule.index()].first() {
                        pending.extend(&grammar.production(id).symbols);
                    }
                }
            }
        }
        tokens.reverse();
        tokens
    }
}
