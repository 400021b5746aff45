//! Which rules derive the empty string, derive a sentence, or can be reached. Each result is
//! indexed by rule, the augmented rules included.

use crate::grammar::{Grammar, Production, Symbol};

pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, false)
}

pub(crate) fn productive(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, true)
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

/// By rule: a production for each place where the rule stands in a body.
pub(crate) fn users(grammar: &Grammar) -> Vec<Vec<u32>> {
    let mut users = vec![Vec::new(); grammar.data().rules.len()];
    for (index, production) in grammar.data().productions.iter().enumerate() {
        for symbol in &production.symbols {
            if let Symbol::Rule(rule) = symbol {
                users[rule.index()].push(index as u32);
            }
        }
    }
    users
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
    let data = grammar.data();
    let mut reached = vec![false; data.rules.len()];
    let mut pending: Vec<_> = (grammar.rules().len()..data.rules.len()).collect();
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut reached[rule], true) {
            let productions = data.rules[rule].productions.iter().map(|&id| grammar.production(id));
            for production in productions.filter(|production| follow(production)) {
                pending.extend(production.symbols.iter().filter_map(|s| Some(s.rule()?.index())));
            }
        }
    }
    reached
}

/// A rule derives such a string once all the symbols of one of its bodies do. So each production
/// counts the symbols that it still waits for.
fn deriving(grammar: &Grammar, allow_terminals: bool) -> Vec<bool> {
    let (data, mut users) = (grammar.data(), users(grammar));
    let mut waiting = vec![0_usize; data.productions.len()];
    let mut ready = Vec::new();
    for (index, production) in data.productions.iter().enumerate() {
        for symbol in &production.symbols {
            waiting[index] += usize::from(!allow_terminals || matches!(symbol, Symbol::Rule(_)));
        }
        if waiting[index] == 0 {
            ready.push(index);
        }
    }
    let mut derives = vec![false; data.rules.len()];
    while let Some(index) = ready.pop() {
        let rule = data.productions[index].rule.index();
        derives[rule] = true;
        for user in std::mem::take(&mut users[rule]) {
            waiting[user as usize] -= 1;
            if waiting[user as usize] == 0 {
                ready.push(user as usize);
            }
        }
    }
    derives
}
