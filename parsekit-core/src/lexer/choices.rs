//! For `%lexer contextual` and `%not_before`: all that each state of the DFA accepts.
//!
//! A plain DFA keeps only the winner of each tie. Here the winner may be turned down while parsing,
//! so the losers are kept too.

use parsekit_formats::lexer::{Candidate, Outcomes};

use super::dfa::{DEAD, Dfa};
use super::minimize::minimize;
use crate::grammar::lexicon::{LexRule, Matcher};
use crate::grammar::{Grammar, is_word_char};
use crate::interner::Interner;

#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Choices {
    /// For each state, best first.
    pub candidates: Vec<Vec<Candidate>>,
    /// For each outcome, whether a longest match with it may have to give way to another match.
    pub is_doubtful: Vec<bool>,
    /// For each effect that has `%not_before`, the state from which that pattern is matched.
    pub lookaheads: Vec<Option<u16>>,
}

/// Whether the grammar can turn down a longest match.
pub(super) fn are_needed(grammar: &Grammar) -> bool {
    let lexicon = grammar.lexicon();
    lexicon.is_contextual || lexicon.rules.iter().any(|rule| rule.not_before.is_some())
}

/// One of the constants of [`Candidate`].
pub(super) fn class(grammar: &Grammar, rule: &LexRule) -> u16 {
    let Matcher::Literal { text, .. } = &rule.matcher else { return Candidate::PATTERN };
    let is_word = text.chars().all(is_word_char) && !text.starts_with(char::is_numeric);
    let is_soft = rule.terminal.is_some_and(|id| grammar.terminal(id).soft_name().is_some());
    if is_word && !is_soft { Candidate::RESERVED_WORD } else { Candidate::OTHER_LITERAL }
}

/// Whether `loser` gets a text that both match, at least in some places.
pub(super) fn may_give_way(grammar: &Grammar, winner: &LexRule, loser: &LexRule) -> bool {
    let is_reserved = class(grammar, winner) == Candidate::RESERVED_WORD
        && class(grammar, loser) == Candidate::PATTERN;
    let may_not_come = winner.terminal.is_some() && winner.terminal != loser.terminal;
    winner.not_before.is_some() || (grammar.lexicon().is_contextual && may_not_come && !is_reserved)
}

/// The minimal DFA in which states stay apart if their `candidates` differ. After the start state
/// of each mode, `dfa` has one for each of the `effects` that has `%not_before`.
pub(super) fn minimize_with_choices(
    grammar: &Grammar,
    effects: &[LexRule],
    mut dfa: Dfa,
    candidates: Vec<Vec<Candidate>>,
) -> (Dfa, Choices) {
    let (mut numbers, mut lists) = (Interner::new(), Vec::new());
    for (state, list) in candidates.into_iter().enumerate() {
        let words: Vec<_> =
            list.iter().flat_map(|it| [it.outcome.into(), it.class.into()]).collect();
        let (number, is_new) = numbers.intern(&words);
        dfa.accepts[state] = number as u16;
        if is_new {
            lists.push(list);
        }
    }
    let mut dfa = minimize(&dfa);
    let candidates: Vec<_> = dfa.accepts.iter().map(|&list| lists[list as usize].clone()).collect();
    dfa.accepts = candidates.iter().map(|list| list.first().map_or(0, |it| it.outcome)).collect();
    let mut starts = dfa.starts.split_off(grammar.lexicon().modes.len()).into_iter();
    let lookaheads =
        effects.iter().map(|rule| rule.not_before.as_ref().and_then(|_| starts.next()));
    let is_doubtful = doubtful_outcomes(grammar, effects, &dfa, &candidates);
    (dfa, Choices { candidates, is_doubtful, lookaheads: lookaheads.collect() })
}

/// The outcomes that a text or one of its beginnings can have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Matched {
    Nothing,
    Only(u16),
    Several,
}

impl Matched {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, any) | (any, Self::Nothing) => any,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

fn doubtful_outcomes(
    grammar: &Grammar,
    effects: &[LexRule],
    dfa: &Dfa,
    candidates: &[Vec<Candidate>],
) -> Vec<bool> {
    let outcomes = Outcomes { terminal_count: grammar.terminals().len() as u32 };
    let mut is_doubtful = vec![false; outcomes.of_effect(effects.len()) as usize];
    if grammar.lexicon().is_contextual {
        let own = |list: &Vec<Candidate>| {
            list.iter().fold(Matched::Nothing, |all, it| all.and(Matched::Only(it.outcome)))
        };
        let mut matched: Vec<_> = candidates.iter().map(own).collect();
        let mut pending: Vec<_> = (1..dfa.state_count()).collect();
        while let Some(state) = pending.pop() {
            for next in dfa.row(state).iter().map(|&next| usize::from(next)) {
                let joined = matched[next].and(matched[state]);
                if next != DEAD && joined != matched[next] {
                    matched[next] = joined;
                    pending.push(next);
                }
            }
        }
        for (&outcome, &matched) in dfa.accepts.iter().zip(&matched) {
            is_doubtful[usize::from(outcome)] |= outcome != 0 && matched == Matched::Several;
        }
    }
    // A skip can always come.
    is_doubtful[outcomes.skip() as usize] = false;
    for (index, rule) in effects.iter().enumerate() {
        let doubt = &mut is_doubtful[outcomes.of_effect(index) as usize];
        *doubt = rule.not_before.is_some() || (*doubt && rule.terminal.is_some());
    }
    is_doubtful
}
