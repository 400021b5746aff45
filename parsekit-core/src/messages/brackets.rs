//! The brackets whose opener an error can point at.

use crate::grammar::{Grammar, Symbol, TerminalId};

/// Those of `%brackets`, and each of the usual pairs that every production keeps balanced.
pub(crate) fn bracket_pairs(grammar: &Grammar) -> Vec<(TerminalId, TerminalId)> {
    let mut pairs = grammar.lexicon().layout.as_ref().map_or(Vec::new(), |it| it.brackets.clone());
    // Such a token does not tell whether it opens or closes.
    pairs.retain(|(open, close)| open != close);
    for (open, close) in [("(", ")"), ("[", "]"), ("{", "}")] {
        let Some(close) = grammar.find_terminal(close) else { continue };
        let plain = Vec::from_iter(grammar.find_terminal(open));
        // Openers such as `${` and `#[` may share the closer.
        let longer = grammar.terminals().filter(|&id| grammar.name(id).ends_with(open)).collect();
        let fits = |openers: &Vec<TerminalId>| {
            grammar.data().productions.iter().all(|it| is_balanced(&it.symbols, openers, close))
        };
        for open in [plain, longer].into_iter().find(fits).unwrap_or_default() {
            if !pairs.contains(&(open, close)) {
                pairs.push((open, close));
            }
        }
    }
    pairs
}

fn is_balanced(symbols: &[Symbol], openers: &[TerminalId], close: TerminalId) -> bool {
    let mut depth = 0;
    for terminal in symbols.iter().filter_map(|symbol| symbol.terminal()) {
        depth += i32::from(openers.contains(&terminal)) - i32::from(terminal == close);
        if depth < 0 {
            return false;
        }
    }
    depth == 0
}
