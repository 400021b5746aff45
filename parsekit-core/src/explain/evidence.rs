//! Turns the runs that the searches found into examples and readings.

use super::search::{ConflictRuns, Move, Run, includes};
use super::{Choice, Derivation, Example, Explanation, Reading};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lexer::Lexer;
use crate::lr::Conflict;

/// The text that stands for each terminal in examples.
pub(super) struct Samples {
    texts: Vec<String>,
    separator: &'static str,
}

impl Samples {
    pub fn new(grammar: &Grammar) -> Self {
        let lexer = Lexer::new(grammar).ok();
        let sample = |id| lexer.as_ref()?.sample(id);
        let text = |id| sample(id).unwrap_or_else(|| grammar.name(id).to_owned());
        let is_spaced = lexer.as_ref().is_none_or(skips_spaces);
        let separator = if is_spaced || grammar.code().extern_token.is_some() { " " } else { "" };
        Self { texts: grammar.terminals().map(text).collect(), separator }
    }

    pub fn of(&self, terminal: TerminalId) -> &str {
        &self.texts[terminal.index()]
    }

    pub fn text(&self, terminals: &[TerminalId]) -> String {
        terminals.iter().map(|&id| self.of(id)).collect::<Vec<_>>().join(self.separator)
    }
}

fn skips_spaces(lexer: &Lexer) -> bool {
    let dfa = lexer.dfa();
    let state = dfa.step(usize::from(dfa.starts[0]), b' ');
    u32::from(dfa.accepts[state]) == lexer.outcomes().skip()
}

/// `proof` is one sentence for two actions, if the search found one.
pub(super) fn explanation(
    grammar: &Grammar,
    samples: &Samples,
    conflict: &Conflict,
    mut runs: ConflictRuns,
    proof: Option<&([Choice; 2], Run)>,
) -> Explanation {
    let terminal = conflict.terminal();
    if let Some((_, run)) = proof.filter(|_| !runs.is_real) {
        let before = run.moves.iter().take_while(|step| !matches!(step, Move::Conflict(_)));
        let moves = before.copied().chain([Move::Conflict(terminal)]).collect();
        runs.run = Run { moves, terminals: run.terminals[..run.dot].to_vec(), dot: run.dot };
    }
    if terminal != TerminalId::END {
        runs.run.moves.push(Move::Shift(terminal.into()));
        if runs.run.terminals.len() == runs.run.dot {
            runs.run.terminals.push(terminal);
        }
    }
    let read = |choice, run: &Run, side| {
        let derivation = Derivation::replay(grammar, &run.moves, side);
        let (around, holder) = (derivation.around_action(), holder(grammar, &run.moves, side));
        Reading { choice, sentence: example(grammar, samples, run), derivation, around, holder }
    };
    let readings = match proof {
        Some((choices, run)) => {
            let [mut a, mut b] = [0, 1].map(|side| read(choices[side], run, side));
            [a.derivation, b.derivation] =
                Derivation::differing_parts([&a.derivation, &b.derivation]);
            vec![a, b]
        }
        None => runs.sentences.iter().map(|(choice, run)| read(*choice, run, 0)).collect(),
    };
    Explanation {
        terminal,
        example: example(grammar, samples, &runs.run),
        is_reached: runs.is_real || proof.is_some(),
        is_ambiguous: proof.is_some(),
        readings,
    }
}

fn example(grammar: &Grammar, samples: &Samples, run: &Run) -> Example {
    let (mut symbols, mut symbol_dot): (Vec<Symbol>, _) = (Vec::new(), 0);
    for &step in &run.moves {
        match step {
            Move::Shift(symbol) => symbols.push(symbol),
            Move::Conflict(_) => symbol_dot = symbols.len(),
            Move::Reduce(..) | Move::Accept => {}
        }
    }
    let mut names: Vec<_> = symbols.iter().map(|&symbol| grammar.spell(symbol)).collect();
    names.insert(symbol_dot, "•".to_owned());
    Example {
        symbols,
        symbol_dot,
        terminals: run.terminals.clone(),
        terminal_dot: run.dot.min(run.terminals.len()),
        text: samples.text(&run.terminals),
        shown: names.join(" "),
    }
}

/// The production whose body has the conflict's lookahead.
pub(super) fn holder(grammar: &Grammar, moves: &[Move], side: usize) -> Option<ProductionId> {
    let after = moves.iter().skip_while(|step| !matches!(step, Move::Conflict(_)));
    // The symbols on the stack from the lookahead upwards.
    let mut height = 0;
    for &step in after.skip_while(|step| !matches!(step, Move::Shift(_))) {
        match step {
            Move::Shift(_) => height += 1,
            Move::Reduce(id, sides) if includes(sides, side) => {
                let length = grammar.production(id).symbols.len();
                if length >= height {
                    return Some(id);
                }
                height = height - length + 1;
            }
            _ => {}
        }
    }
    None
}
