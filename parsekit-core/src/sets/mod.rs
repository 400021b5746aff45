//! What each rule can derive and what can surround it: nullable, FIRST and FOLLOW, left corners
//! and shortest derivations. The graph algorithms that these need are here too.

mod bits;
mod components;
mod corners;
pub(crate) mod derives;
mod digraph;
mod reached;
mod shortest;
mod yields;

use std::fmt;

pub(crate) use bits::BitSet;
pub use bits::TerminalSet;
#[doc(hidden)]
pub use components::{after_cycles, components, postorder};
pub(crate) use corners::{Corner, Corners};
#[doc(hidden)]
pub use digraph::solve;
pub(crate) use reached::Reached;
#[doc(hidden)]
pub use shortest::Shortest;
pub(crate) use yields::Yields;

use crate::grammar::{Grammar, Production, RuleId, Symbol, TerminalId};

/// The nullable rules and the FIRST and FOLLOW sets of a grammar.
///
/// No FIRST set holds ε: ask [`is_nullable`](Self::is_nullable).
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> A b; A -> a | %empty;")?;
/// let sets = parsekit::grammar::Sets::new(&grammar);
/// let rule = grammar.find_rule("A").unwrap();
/// assert!(sets.is_nullable(rule));
/// assert_eq!(sets.first(rule).show(&grammar), "{ a }");
/// assert_eq!(sets.follow(rule).show(&grammar), "{ b }");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sets {
    grammar: Grammar,
    nullable: Vec<bool>,
    productive: Vec<bool>,
    reachable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
}

impl Sets {
    /// Analyses a grammar, in time linear in its size.
    pub fn new(grammar: &Grammar) -> Self {
        Self::with_productions(grammar, &|_| true)
    }

    /// The sets as if the grammar had no productions that derive no sentence. Those would add
    /// terminals that no input can have there.
    pub(crate) fn of_usable(grammar: &Grammar) -> Self {
        let productive = derives::productive(grammar);
        let is_augmented = |p: &Production| p.rule.index() >= grammar.rules().len();
        Self::with_productions(grammar, &|p| is_augmented(p) || derives::is_usable(p, &productive))
    }

    fn with_productions(grammar: &Grammar, admit: &dyn Fn(&Production) -> bool) -> Self {
        let mut sets = Self {
            grammar: grammar.clone(),
            nullable: derives::nullable(grammar),
            productive: derives::productive(grammar),
            reachable: derives::reachable(grammar, admit),
            first: Vec::new(),
            follow: Vec::new(),
        };
        sets.first = sets.first_sets(admit);
        sets.follow = sets.follow_sets(admit);
        sets
    }

    /// The grammar analysed.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Whether the rule derives the empty string.
    pub fn is_nullable(&self, rule: RuleId) -> bool {
        self.nullable[rule.index()]
    }

    /// Whether the rule derives any string of terminals.
    pub fn is_productive(&self, rule: RuleId) -> bool {
        self.productive[rule.index()]
    }

    /// Whether a start rule leads to the rule.
    pub fn is_reachable(&self, rule: RuleId) -> bool {
        self.reachable[rule.index()]
    }

    /// The terminals that can begin what the rule derives.
    pub fn first(&self, rule: RuleId) -> &TerminalSet {
        &self.first[rule.index()]
    }

    /// The terminals that can come right after the rule, in what a start rule derives.
    pub fn follow(&self, rule: RuleId) -> &TerminalSet {
        &self.follow[rule.index()]
    }

    /// The terminals that can begin what the symbols derive.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = TerminalSet::new();
        for &symbol in derives::leading(symbols, &self.nullable) {
            match symbol {
                Symbol::Terminal(terminal) => first.insert(terminal),
                Symbol::Rule(rule) => first.union_with(self.first(rule)),
            };
        }
        first
    }

    /// Whether the symbols derive the empty string.
    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| derives::is_nullable(symbol, &self.nullable))
    }

    /// Whether what the symbols derive can begin with one of the terminals.
    pub(crate) fn can_begin(&self, symbols: &[Symbol], terminals: &TerminalSet) -> bool {
        derives::leading(symbols, &self.nullable).iter().any(|&s| self.begins(s, terminals))
    }

    /// Whether what the symbol derives can begin with one of the terminals.
    #[inline]
    pub(crate) fn begins(&self, symbol: Symbol, terminals: &TerminalSet) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => terminals.contains(terminal),
            Symbol::Rule(rule) => self.first[rule.index()].bits.intersects(&terminals.bits),
        }
    }

    fn first_sets(&self, admit: &dyn Fn(&Production) -> bool) -> Vec<TerminalSet> {
        let mut first = vec![TerminalSet::new(); self.nullable.len()];
        let mut includes = vec![Vec::new(); first.len()];
        for production in self.grammar.data().productions.iter().filter(|p| admit(p)) {
            let head = production.rule.index();
            for &symbol in derives::leading(&production.symbols, &self.nullable) {
                match symbol {
                    Symbol::Terminal(terminal) => _ = first[head].insert(terminal),
                    Symbol::Rule(rule) => includes[head].push(rule.index() as u32),
                }
            }
        }
        solve(&mut first, &includes);
        first
    }

    fn follow_sets(&self, admit: &dyn Fn(&Production) -> bool) -> Vec<TerminalSet> {
        let mut follow = vec![TerminalSet::new(); self.nullable.len()];
        follow[self.grammar.rules().len()..].fill(TerminalSet::from_iter([TerminalId::END]));
        let mut includes = vec![Vec::new(); follow.len()];
        let productions = &self.grammar.data().productions;
        for production in productions.iter().filter(|p| self.is_reachable(p.rule) && admit(p)) {
            let (mut after, mut at_end) = (TerminalSet::new(), true);
            for &symbol in production.symbols.iter().rev() {
                if let Symbol::Rule(rule) = symbol {
                    follow[rule.index()].union_with(&after);
                    if at_end {
                        includes[rule.index()].push(production.rule.index() as u32);
                    }
                }
                if !derives::is_nullable(symbol, &self.nullable) {
                    (after, at_end) = (TerminalSet::new(), false);
                }
                match symbol {
                    Symbol::Terminal(terminal) => after.insert(terminal),
                    Symbol::Rule(rule) => after.union_with(self.first(rule)),
                };
            }
        }
        solve(&mut follow, &includes);
        follow
    }
}

/// Displays `FIRST(A) = { a ε }` for every rule, then the FOLLOW sets.
impl fmt::Display for Sets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let grammar = &self.grammar;
        for rule in grammar.rules() {
            let mut first = self.first(rule).show(grammar);
            if self.is_nullable(rule) {
                first.insert_str(first.len() - 1, "ε ");
            }
            writeln!(f, "FIRST({}) = {first}", grammar.name(rule))?;
        }
        grammar.rules().try_for_each(|rule| {
            writeln!(f, "FOLLOW({}) = {}", grammar.name(rule), self.follow(rule).show(grammar))
        })
    }
}
