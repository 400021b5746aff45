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
#[doc(hidden)]
pub use rules::Effect;

use parsekit_formats::lexer::Outcomes;

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::lexicon::{LexRule, Matcher};
use crate::grammar::{Grammar, TerminalId};
use crate::limits::Limit;

/// The minimal DFA of a grammar's tokens and skips.
#[derive(Clone, Debug)]
pub struct Lexer {
    dfa: Dfa,
    effects: Vec<Effect>,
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
                .map_err(|error| grammar.error(vec![*error]))?;
            nfa.add_rule(index, &hir, &rule.modes).ok_or_else(too_large)?;
        }
        let (mut dfa, contenders) = subset::determinize(&nfa, limit).ok_or_else(too_large)?;
        let (outcomes, effects) = rules::outcomes(grammar, &rules).ok_or_else(too_large)?;

        let paths = dfa.shortest_paths();
        let mut fates = vec![Fate::NeverMatches; rules.len()];
        for &state in &paths.order {
            let Some((&winner, losers)) = contenders[state].split_first() else { continue };
            dfa.accepts[state] = outcomes[winner];
            if !matches!(fates[winner], Fate::Wins(_)) {
                fates[winner] = Fate::Wins(state);
            }
            for &loser in losers {
                if fates[loser] == Fate::NeverMatches {
                    fates[loser] = Fate::Loses { state, winner };
                }
            }
        }
        let mut samples = vec![None; grammar.terminals().len()];
        for (rule, fate) in rules.iter().zip(&fates) {
            if let (Some(terminal), &Fate::Wins(state)) = (rule.terminal, fate) {
                samples[terminal.index()].get_or_insert_with(|| match &rule.matcher {
                    Matcher::Literal { text, .. } => text.clone(),
                    Matcher::Pattern(_) => paths.text(state),
                });
            }
        }
        let diagnostics = rules
            .iter()
            .zip(&fates)
            .filter_map(|(rule, fate)| fate.report(grammar, rule, &rules, &paths))
            .collect();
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

    /// The outcomes that do more than give a terminal or skip text.
    pub fn effects(&self) -> &[Effect] {
        &self.effects
    }

    /// What the numbers of accepting states mean.
    pub fn outcomes(&self) -> Outcomes {
        Outcomes { terminal_count: self.samples.len() as u32 }
    }
}

/// How a rule fares, with the DFA state of the shortest text that shows it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Wins(usize),
    Loses { state: usize, winner: usize },
    NeverMatches,
}

impl Fate {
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
        let new = if is_error { Diagnostic::error } else { Diagnostic::warning };
        match self {
            // The skip that stands in for a missing one is nobody's mistake.
            _ if rule.terminal.is_none() && rule.span == Default::default() => None,
            Self::Wins(_) => None,
            Self::NeverMatches => Some(new(DiagnosticKind::BadPattern, rule.span, "this pattern matches nothing".to_owned())),
            Self::Loses { state, winner } => Some(
                new(DiagnosticKind::ShadowedToken, rule.span, format!("{} can never win: every text that it matches goes to another", describe(rule)))
                    .with_note(format!("{:?} is read as {}", paths.text(state), describe(&rules[winner])))
                    .with_label(rules[winner].span, "this wins")
                    .with_help("on a tie, a literal beats a pattern and an earlier pattern a later one: declare the narrower first"),
            ),
        }
    }
}
