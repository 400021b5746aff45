//! Which rules derive the empty string, derive a sentence, or can be reached. Each result is
//! indexed by rule, the augmented rules included.

use super::solve;
use crate::grammar::{Grammar, Production, Symbol};

pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, false)
}

pub(crate) fn productive(grammar: &Grammar) -> Vec<bool> {
    deriving(grammar, true)
}

/// Whether every rule in the body is productive.
pub(crate) fn is_usable(production: &Production, productive: &[bool]) -> bool {
    production.symbols.iter().all(|symbol| match symbol {
        Symbol::Terminal(_) => true,
        Symbol::Rule(rule) => productive[rule.index()],
    })
}

/// The rules that a start rule leads to, through the productions that `follow` admits.
pub(crate) fn reachable(grammar: &Grammar, follow: &dyn Fn(&Production) -> bool) -> Vec<bool> {
    let data = grammar.data();
    let mut reached = vec![false; data.rules.len()];
    reached[grammar.rules().len()..].fill(true);
    let mut users = vec![Vec::new(); reached.len()];
    for production in data.productions.iter().filter(|production| follow(production)) {
        for symbol in &production.symbols {
            if let Symbol::Rule(rule) = symbol {
                users[rule.index()].push(production.rule.index() as u32);
            }
        }
    }
    solve(&mut reached, &users);
    reached
}

/// A production needs all of its body, which no union expresses: each counts what it waits for.
fn deriving(grammar: &Grammar, allow_terminals: bool) -> Vec<bool> {
    let data = grammar.data();
    let mut waiting = vec![0_usize; data.productions.len()];
    let mut uses = vec![Vec::new(); data.rules.len()];
    let mut ready = Vec::new();
    for (index, production) in data.productions.iter().enumerate() {
        for symbol in &production.symbols {
            match symbol {
                Symbol::Rule(rule) => uses[rule.index()].push(index),
                Symbol::Terminal(_) if allow_terminals => continue,
                Symbol::Terminal(_) => {}
            }
            waiting[index] += 1;
        }
        if waiting[index] == 0 {
            ready.push(index);
        }
    }
    let mut derives = vec![false; data.rules.len()];
    while let Some(index) = ready.pop() {
        let rule = data.productions[index].rule.index();
        derives[rule] = true;
        for user in std::mem::take(&mut uses[rule]) {
            waiting[user] -= 1;
            if waiting[user] == 0 {
                ready.push(user);
            }
        }
    }
    derives
}
