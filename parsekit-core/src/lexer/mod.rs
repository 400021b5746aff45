//! The lexer's automaton: patterns → Thompson NFA → subset construction → minimal DFA.
//!
//! The automata read bytes. A Unicode class becomes the UTF-8 sequences of its members, so a
//! match always ends on a character boundary.

mod dfa;
mod minimize;
mod nfa;
mod pattern;
mod rules;
mod subset;
mod too_large;

#[doc(hidden)]
pub use dfa::{DEAD, Dfa};
pub(crate) use pattern::{read_pattern, read_token_pattern};

use parsekit_formats::lexer::Outcomes;

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::lexicon::{LexRule, Matcher};
use crate::grammar::{Grammar, TerminalId};
use crate::limits::Limit;

/// The minimal DFA of a grammar's tokens and skips.
#[derive(Clone, Debug)]
pub struct Lexer {
    dfa: Dfa,
    effects: Vec<LexRule>,
    samples: Vec<Option<String>>,
    diagnostics: Vec<Diagnostic>,
}

impl Lexer {
    /// Fails only on a limit; see [`diagnostics`](Self::diagnostics) for other mistakes.
    pub fn new(grammar: &Grammar) -> Result<Self, GrammarError> {
        let rules = rules::by_priority(grammar);
        let limit = grammar.limits().get(Limit::LexerStates);
        let too_large = || grammar.error(vec![too_large::refusal(grammar, &rules)]);
        let mut nfa = nfa::Nfa::new(grammar.lexicon().modes.len(), limit);
        for (index, rule) in rules.iter().enumerate() {
            let hir = rules::to_hir(rule, grammar.lexicon().bytes)
                .map_err(|error| grammar.error(vec![error]))?;
            nfa.add_rule(index, &hir, &rule.modes).ok_or_else(too_large)?;
        }
        let (mut dfa, contenders) = subset::determinize(&nfa, limit).ok_or_else(too_large)?;
        let (outcomes, effects) = rules::outcomes(grammar, &rules).ok_or_else(too_large)?;

        let paths = dfa.shortest_paths();
        let mut results = vec![BestResult::NeverMatches; rules.len()];
        for &state in &paths.order {
            let Some((&winner, losers)) = contenders[state].split_first() else { continue };
            dfa.accepts[state] = outcomes[winner];
            if !matches!(results[winner], BestResult::Wins(_)) {
                results[winner] = BestResult::Wins(state);
            }
            for &loser in losers {
                if results[loser] == BestResult::NeverMatches {
                    results[loser] = BestResult::Loses { state, winner };
                }
            }
        }
        let mut samples = vec![None; grammar.terminals().len()];
        for (rule, result) in rules.iter().zip(&results) {
            if let (Some(terminal), &BestResult::Wins(state)) = (rule.terminal, result) {
                samples[terminal.index()].get_or_insert_with(|| match &rule.matcher {
                    Matcher::Literal { text, .. } => text.clone(),
                    Matcher::Pattern(_) => paths.text(state),
                });
            }
        }
        let report =
            |(rule, result): (_, &BestResult)| result.report(grammar, rule, &rules, &paths);
        let diagnostics = rules.iter().zip(&results).filter_map(report).collect();
        Ok(Self { dfa: minimize::minimize(&dfa), effects, samples, diagnostics })
    }

    /// A shortest text of this terminal; for one with `%scan`, only its beginning.
    pub fn sample(&self, terminal: TerminalId) -> Option<String> {
        self.samples[terminal.index()].clone()
    }

    /// The tokens and skips that can never win.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The automaton.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The rules that have an effect: they switch modes, or call a `%scan` function.
    pub fn effects(&self) -> &[LexRule] {
        &self.effects
    }

    /// What the numbers of accepting states mean.
    pub fn outcomes(&self) -> Outcomes {
        Outcomes { terminal_count: self.samples.len() as u32 }
    }
}

/// The best that a rule does on any text, with the DFA state of the shortest such text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BestResult {
    Wins(usize),
    Loses { state: usize, winner: usize },
    NeverMatches,
}

impl BestResult {
    fn report(
        self,
        grammar: &Grammar,
        rule: &LexRule,
        rules: &[LexRule],
        paths: &dfa::Paths,
    ) -> Option<Diagnostic> {
        let describe = |rule: &LexRule| {
            rule.terminal.map_or("a `%skip`".to_owned(), |id| format!("`{}`", grammar.name(id)))
        };
        let is_error = rule.terminal.is_some() && matches!(rule.matcher, Matcher::Pattern(_));
        let new = |kind, message| Diagnostic::new(is_error, kind, rule.span, message);
        match self {
            // The default skip has no place in the grammar, and is nobody's mistake.
            _ if rule.terminal.is_none() && rule.span == Default::default() => None,
            Self::Wins(_) => None,
            Self::NeverMatches => {
                Some(new(DiagnosticKind::BadPattern, "this pattern matches nothing".to_owned()))
            }
            Self::Loses { state, winner } => {
                let (loser, winner, text) = (describe(rule), &rules[winner], paths.text(state));
                let message =
                    format!("{loser} can never win: every text that it matches goes to another");
                let help = "on a tie, a literal beats a pattern and an earlier pattern a later one: declare the narrower first";
                let shadowed = new(DiagnosticKind::ShadowedToken, message).with_help(help);
                let note = format!("{text:?} is read as {}", describe(winner));
                Some(shadowed.with_note(note).with_label(winner.span, "this wins"))
            }
        }
    }
}
