//! What the lexer's DFA says about the tokens of one mode, whatever the parser expects.

use std::collections::BTreeMap;

use parsekit::Grammar;
use parsekit::grammar::TerminalId;
use parsekit_core::grammar::lexicon::ModeSwitch;
use parsekit_core::lexer::{Choices, Dfa, Lexer};
use parsekit_formats::lexer::Candidate;

/// A way to match a terminal.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub terminal: TerminalId,
    pub switch: ModeSwitch,
    /// Whether `%not_before` or `%scan` has a say, so that the DFA alone does not know its texts.
    pub is_conditional: bool,
}

/// A text that two terminals match.
pub(super) struct Tie {
    pub winner: TerminalId,
    pub loser: TerminalId,
    pub text: String,
}

pub(super) struct Rivals {
    /// Each terminal of the mode, with a shortest text.
    pub samples: BTreeMap<TerminalId, (Match, String)>,
    pub ties: Vec<Tie>,
}

/// The match that an outcome stands for; `None` for a skip.
pub(super) fn match_of(grammar: &Grammar, lexer: &Lexer, outcome: u16) -> Option<Match> {
    let Some(index) = lexer.outcomes().effect(outcome.into()) else {
        let terminal = grammar.terminals().nth(outcome.into()).filter(|_| outcome != 0)?;
        return Some(Match { terminal, switch: ModeSwitch::Stay, is_conditional: false });
    };
    let rule = &lexer.effects()[index];
    let is_conditional = rule.not_before.is_some() || rule.scan.is_some();
    Some(Match { terminal: rule.terminal?, switch: rule.switch, is_conditional })
}

impl Rivals {
    pub fn new(grammar: &Grammar, lexer: &Lexer, choices: &Choices, mode: usize) -> Self {
        let paths = Dfa { starts: vec![lexer.dfa().starts[mode]], ..lexer.dfa().clone() };
        let paths = paths.shortest_paths();
        let (mut samples, mut ties) = (BTreeMap::new(), Vec::<Tie>::new());
        for &state in &paths.order {
            let Some((best, others)) = choices.candidates[state].split_first() else { continue };
            let Some(winner) = match_of(grammar, lexer, best.outcome) else { continue };
            samples.entry(winner.terminal).or_insert_with(|| (winner, paths.text(state)));
            // That a keyword beats a name is what its author wants.
            let is_keyword = best.class == Candidate::RESERVED_WORD
                || grammar.terminal(winner.terminal).soft_name().is_some();
            if is_keyword || winner.is_conditional {
                continue;
            }
            for loser in others.iter().filter_map(|it| match_of(grammar, lexer, it.outcome)) {
                let (winner, loser) = (winner.terminal, loser.terminal);
                let is_known = ties.iter().any(|tie| (tie.winner, tie.loser) == (winner, loser));
                if winner != loser && !is_known {
                    ties.push(Tie { winner, loser, text: paths.text(state) });
                }
            }
        }
        // A terminal that never wins has a text only where its rivals cannot come.
        for Tie { loser, text, .. } in &ties {
            let plain = Match { terminal: *loser, switch: ModeSwitch::Stay, is_conditional: false };
            samples.entry(*loser).or_insert_with(|| (plain, text.clone()));
        }
        Self { samples, ties }
    }
}
