//! The brackets whose opener an error can point at.

use crate::grammar::{Grammar, Symbol, TerminalId};

/// Those of `%brackets`, and each of the usual pairs that every production keeps balanced.
pub(crate) fn bracket_pairs(grammar: &Grammar) -> Vec<(TerminalId, TerminalId)> {
    let mut pairs = grammar.lexicon().layout.as_ref().map_or(Vec::new(), |it| it.brackets.clone());
    for (open, close) in [("(", ")"), ("[", "]"), ("{", "}")] {
        if let Some(pair) = grammar.find_terminal(open).zip(grammar.find_terminal(close))
            && !pairs.contains(&pair)
            && grammar.data().productions.iter().all(|it| is_balanced(&it.symbols, pair))
        {
            pairs.push(pair);
        }
    }
    pairs
}

fn is_balanced(symbols: &[Symbol], (open, close): (TerminalId, TerminalId)) -> bool {
    let mut depth = 0;
    for &symbol in symbols {
        depth += i32::from(symbol == open.into()) - i32::from(symbol == close.into());
        if depth < 0 {
            return false;
        }
    }
    depth == 0
}
