//! The simplest recogniser that knows what may come next: Earley's, with no refinements.

use std::collections::BTreeSet;

use parsekit::grammar::{ProductionId, Symbol, TerminalId};
use parsekit::{Grammar, Token};

/// A production, its dot, and where it began.
type Item = (ProductionId, usize, usize);

/// The offset at which the tokens stop being the start of a sentence, and the names of the
/// terminals that could come there. `bad_text` is the offset of the first text that is no token.
pub fn first_error(
    grammar: &Grammar,
    tokens: &[Token],
    bad_text: Option<usize>,
    length: usize,
) -> Option<(usize, BTreeSet<String>)> {
    // The tokens of layout are empty, and may stand at the very offset of the bad text.
    let is_before = |token: &&Token| bad_text.is_none_or(|start| token.span().end <= start);
    let tokens = tokens
        .iter()
        .take_while(is_before)
        .map(|token| (Some(token.terminal()), token.span().start));
    let last = bad_text.map_or((Some(TerminalId::END), length), |start| (None, start));
    let mut taken = Vec::new();
    for (terminal, start) in tokens.chain([last]) {
        let mut next = next_terminals(grammar, &taken);
        next.retain(|&terminal| Some(terminal) != grammar.error_terminal());
        let name = terminal.and_then(|terminal| grammar.terminal(terminal).soft_name());
        let mut choices = Vec::from_iter([terminal, name].into_iter().flatten());
        choices.retain(|terminal| next.contains(terminal));
        if choices.is_empty() {
            return Some((start, next.iter().map(|&id| grammar.name(id).into()).collect()));
        }
        // An LL(1) parser takes a soft keyword wherever it can, and tries nothing else.
        choices.truncate(if grammar.algorithm().is_lr() { 2 } else { 1 });
        taken.push(choices);
    }
    None
}

/// The terminals that can follow `tokens` in a sentence; `END` if they are one.
/// Each token is a choice of terminals. Every rule must be productive.
fn next_terminals(grammar: &Grammar, tokens: &[Vec<TerminalId>]) -> BTreeSet<TerminalId> {
    let next =
        |&(production, dot, _): &Item| grammar.production(production).symbols().get(dot).copied();
    let advance = |set: &BTreeSet<Item>, symbol: Symbol| -> Vec<Item> {
        set.iter()
            .filter(|item| next(item) == Some(symbol))
            .map(|&(production, dot, origin)| (production, dot + 1, origin))
            .collect()
    };
    let augmented = grammar.augmented_productions().next().unwrap();
    let mut sets = vec![BTreeSet::from([(augmented, 0, 0)])];
    for at in 0..=tokens.len() {
        loop {
            let size = sets[at].len();
            for item in sets[at].clone() {
                let new = match next(&item) {
                    Some(Symbol::Rule(rule)) => grammar
                        .rule(rule)
                        .productions()
                        .iter()
                        .map(|&production| (production, 0, at))
                        .collect(),
                    Some(Symbol::Terminal(_)) => Vec::new(),
                    None => advance(&sets[item.2], grammar.production(item.0).rule().into()),
                };
                sets[at].extend(new);
            }
            if sets[at].len() == size {
                break;
            }
        }
        if let Some(choices) = tokens.get(at) {
            sets.push(choices.iter().flat_map(|&it| advance(&sets[at], it.into())).collect());
        }
    }
    let last = &sets[tokens.len()];
    let terminals = last.iter().filter_map(|item| {
        if let Some(Symbol::Terminal(terminal)) = next(item) { Some(terminal) } else { None }
    });
    terminals.chain(last.contains(&(augmented, 1, 0)).then_some(TerminalId::END)).collect()
}
