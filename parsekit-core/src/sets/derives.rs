//! Which rules derive the empty string, derive a sentence, or can be reached. Each result is
//! indexed by rule, the augmented rules included.

use super::{Reached, Shortest};
use crate::grammar::{Grammar, Production, RuleId, Symbol};

pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, &|production| production.last_terminal().is_none())
}

pub(crate) fn productive(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, &|_| true)
}

#[inline(always)]
pub(crate) fn is_nullable(symbol: Symbol, nullable: &[bool]) -> bool {
    matches!(symbol, Symbol::Rule(rule) if nullable[rule.index()])
}

/// The symbols up to and including the first that is not nullable.
pub(crate) fn leading<'a>(symbols: &'a [Symbol], nullable: &[bool]) -> &'a [Symbol] {
    let last = symbols.iter().position(|&symbol| !is_nullable(symbol, nullable));
    last.map_or(symbols, |last| &symbols[..=last])
}

/// Whether every rule in the body is productive.
pub(crate) fn is_usable(production: &Production, productive: &[bool]) -> bool {
    production.symbols.iter().all(|symbol| match symbol {
        Symbol::Terminal(_) => true,
        Symbol::Rule(rule) => productive[rule.index()],
    })
}

/// By rule: the rules in its bodies, where `admit` holds for both the user and the used.
pub(crate) fn uses(grammar: &Grammar, admit: &dyn Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let mut uses = vec![Vec::new(); grammar.data().rules.len()];
    for production in grammar.data().productions.iter().filter(|p| admit(p.rule.index())) {
        let rules = production.symbols.iter().filter_map(|symbol| Some(symbol.rule()?.index()));
        uses[production.rule.index()].extend(rules.filter(|&rule| admit(rule)));
    }
    uses
}

/// The rules that a start rule leads to, through the productions that `follow` admits.
pub(crate) fn reachable(grammar: &Grammar, follow: &dyn Fn(&Production) -> bool) -> Vec<bool> {
    let all: Vec<_> = (0..grammar.data().rules.len()).map(RuleId::new).collect();
    let reached = Reached::new(grammar.data(), &all[grammar.rules().len()..], follow);
    all.iter().map(|&rule| reached.contains(rule)).collect()
}

/// The rules that derive a string of terminals through the productions that `admit` holds for.
fn deriving(grammar: &Grammar, admit: &dyn Fn(&Production) -> bool) -> Vec<bool> {
    // Only whether a derivation exists matters, so all have one size.
    let measure = |id: usize, _: &_| admit(&grammar.data().productions[id]).then_some(0_usize);
    Shortest::of_grammar(grammar, &measure).best.iter().map(Option::is_some).collect()
}
