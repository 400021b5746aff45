//! The lexer's automaton: patterns → Thompson NFA → subset construction → minimal DFA.
//!
//! The automata read bytes. A Unicode class becomes the UTF-8 sequences of its members, so a
//! match always ends on a character boundary.

mod choices;
mod dfa;
mod minimize;
mod nfa;
mod pattern;
mod rules;
mod subset;
mod too_large;

pub use choices::Choices;
#[doc(hidden)]
pub use dfa::{DEAD, Dfa};
pub(crate) use pattern::{read_pattern, read_token_pattern};
pub(crate) use rules::{default_skip, matches_white_space};

use parsekit_formats::lexer::{Candidate, Outcomes};

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::lexicon::{LexRule, Matcher};
use crate::grammar::{Grammar, TerminalId};
use crate::limits::Limit;

/// The minimal DFA of a grammar's tokens and skips.
#[derive(Clone, Debug)]
pub struct Lexer {
    dfa: Dfa,
    effects: Vec<LexRule>,
    choices: Option<Choices>,
    samples: Vec<Option<Vec<u8>>>,
    /// The terminals whose sample a `%scan` function would have to finish.
    unfinished_samples: Vec<TerminalId>,
    diagnostics: Vec<Diagnostic>,
}

impl Lexer {
    /// Fails only on a limit; see [`diagnostics`](Self::diagnostics) for other mistakes.
    pub fn new(grammar: &Grammar) -> Result<Self, GrammarError> {
        let mut lexer = Self::build(grammar, choices::are_needed(grammar))?;
        lexer.choices.take_if(|choices| !choices.is_doubtful.contains(&true));
        Ok(lexer)
    }

    /// A lexer that has [`choices`](Self::choices) even if no parser would ask for them.
    pub fn with_choices(grammar: &Grammar) -> Result<Self, GrammarError> {
        Self::build(grammar, true)
    }

    fn build(grammar: &Grammar, keeps_choices: bool) -> Result<Self, GrammarError> {
        let rules = rules::by_priority(grammar);
        let limit = grammar.limits().get(Limit::LexerStates);
        let too_large = || grammar.error(vec![too_large::refusal(grammar, &rules)]);
        let (outcomes, effects) = rules::outcomes(grammar, &rules).ok_or_else(too_large)?;
        let (modes, bytes) = (grammar.lexicon().modes.len(), grammar.lexicon().bytes);
        let lookaheads: Vec<_> = effects.iter().filter_map(|it| it.not_before.as_ref()).collect();
        let mut nfa = nfa::Nfa::new(modes + lookaheads.len(), limit);
        let refuse = |error| grammar.error(vec![error]);
        for (index, rule) in rules.iter().enumerate() {
            let hir = rules::to_hir(rule, bytes).map_err(refuse)?;
            nfa.add_rule(index, &hir, &rule.modes).ok_or_else(too_large)?;
        }
        // The pattern of a `%not_before` is like a mode of its own, with a rule past the last.
        for (start, (pattern, span)) in (modes..).zip(lookaheads) {
            let hir = read_token_pattern(pattern, bytes, *span).map_err(refuse)?;
            nfa.add_rule(rules.len(), &hir, &[start]).ok_or_else(too_large)?;
        }
        let (mut dfa, contenders) = subset::determinize(&nfa, limit).ok_or_else(too_large)?;

        let paths = dfa.shortest_paths();
        let mut results = vec![BestResult::NeverMatches; rules.len()];
        for &state in paths.order.iter().filter(|&&state| contenders[state] != [rules.len()]) {
            let tied = &contenders[state];
            dfa.accepts[state] = tied.first().map_or(0, |&winner| outcomes[winner]);
            for (rank, &rule) in tied.iter().enumerate() {
                let beats =
                    |&&other: &&usize| !choices::may_give_way(grammar, &rules[other], &rules[rule]);
                results[rule] = match (results[rule], tied[..rank].iter().find(beats)) {
                    (BestResult::NeverMatches, Some(&winner)) => {
                        BestResult::Loses { state, winner }
                    }
                    (best @ BestResult::Wins(_), _) | (best, Some(_)) => best,
                    (_, None) => BestResult::Wins(state),
                };
            }
        }
        let mut samples = vec![None; grammar.terminals().len()];
        let mut unfinished_samples = Vec::new();
        for (rule, result) in rules.iter().zip(&results) {
            if let (Some(terminal), &BestResult::Wins(state)) = (rule.terminal, result) {
                if rule.scan.is_some() && samples[terminal.index()].is_none() {
                    unfinished_samples.push(terminal);
                }
                samples[terminal.index()].get_or_insert_with(|| match &rule.matcher {
                    Matcher::Literal { text, .. } => text.clone().into_bytes(),
                    Matcher::Pattern(_) => paths.bytes(state),
                });
            }
        }
        for id in grammar.terminals() {
            if let Some(base) = grammar.terminal(id).base() {
                samples[id.index()] = samples[base.index()].clone();
            }
        }
        let report =
            |(rule, result): (_, &BestResult)| result.report(grammar, rule, &rules, &paths);
        let diagnostics = rules.iter().zip(&results).filter_map(report).collect();
        let (dfa, choices) = if keeps_choices {
            // No token has the outcome of a lexical error, so it serves for `%not_before`.
            let lookahead = Candidate { outcome: samples.len() as u16, class: Candidate::PATTERN };
            let candidate = |&index: &usize| match rules.get(index) {
                Some(rule) => {
                    Candidate { outcome: outcomes[index], class: choices::class(grammar, rule) }
                }
                None => lookahead,
            };
            let candidates = contenders.iter().map(|tied| tied.iter().map(candidate).collect());
            let (dfa, choices) =
                choices::minimize_with_choices(grammar, &effects, dfa, candidates.collect());
            (dfa, Some(choices))
        } else {
            (minimize::minimize(&dfa), None)
        };
        Ok(Self { dfa, effects, choices, samples, unfinished_samples, diagnostics })
    }

    /// A shortest text of this terminal; for one with `%scan`, only its beginning.
    pub fn sample(&self, terminal: TerminalId) -> Option<String> {
        Some(String::from_utf8_lossy(self.sample_bytes(terminal)?).into_owned())
    }

    /// As [`sample`](Self::sample). With `%bytes` they need not be UTF-8.
    pub fn sample_bytes(&self, terminal: TerminalId) -> Option<&[u8]> {
        self.samples[terminal.index()].as_deref()
    }

    /// Whether the terminal's sample is only the beginning of a token.
    pub fn is_sample_unfinished(&self, terminal: TerminalId) -> bool {
        self.unfinished_samples.contains(&terminal)
    }

    /// The tokens and skips that can never win.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The automaton.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The rules that have an effect: they switch modes, call a `%scan` function or have
    /// `%not_before`.
    pub fn effects(&self) -> &[LexRule] {
        &self.effects
    }

    /// What else each state accepts, if a longest match can ever be turned down.
    pub fn choices(&self) -> Option<&Choices> {
        self.choices.as_ref()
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
            // The importer skips that text already.
            Self::Loses { winner, .. }
                if rule.terminal.or(rules[winner].terminal).is_none()
                    && grammar.sources().is_imported(rule.span) =>
            {
                None
            }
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
