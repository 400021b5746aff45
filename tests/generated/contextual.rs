//! Random grammars with overlapping tokens, against a reference that tries every token at every
//! length, and asks a canonical LR(1) parser which can come.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::Range;

use capped::capped;
use parsekit::grammar::TerminalId;
use parsekit::lr::{Action, StateId, Table};
use parsekit::{Algorithm, ErrorKind, ParseError, Tree};
use random_grammars::{Overlapping, Random, TokenRule};
use regex_automata::meta::Regex;

#[derive(Debug, PartialEq)]
enum Outcome {
    Tokens(Vec<(String, Range<usize>)>),
    Error { start: usize, found: Option<String>, expected: BTreeSet<String> },
}

struct Reference<'a> {
    grammar: &'a Overlapping,
    table: Table,
    /// For each token, its whole text and its `%not_before`.
    regexes: Vec<(Option<Regex>, Option<Regex>)>,
    /// How often the context made the reference pass over the longest match.
    passed_over: Cell<usize>,
}

impl<'a> Reference<'a> {
    fn new(grammar: &'a Overlapping) -> Self {
        let table = Table::new(grammar.parser.grammar(), Algorithm::Canonical).unwrap();
        let regexes = grammar.tokens.iter().map(|token| {
            let whole = token.pattern.map(|it| Regex::new(&format!("^(?:{it})$")).unwrap());
            (whole, token.not_before.map(|it| Regex::new(&format!("^(?:{it})")).unwrap()))
        });
        Self { grammar, table, regexes: regexes.collect(), passed_over: Cell::new(0) }
    }

    /// All matches at the start of the text: the longest first, and then the winner of a tie.
    fn matches(&self, text: &str) -> Vec<(&'a TokenRule, usize)> {
        let mut all = Vec::new();
        for length in (1..=text.len()).rev() {
            let (head, rest) = text.split_at(length);
            for (token, (whole, not_before)) in self.grammar.tokens.iter().zip(&self.regexes) {
                if whole.as_ref().map_or(token.name == head, |regex| regex.is_match(head))
                    && !not_before.as_ref().is_some_and(|regex| regex.is_match(rest))
                {
                    all.push((token, length));
                }
            }
        }
        all
    }

    /// The kinds that the next token may be, the preferred one first, and its length.
    fn next_token(
        &self,
        text: &str,
        can_come: impl Fn(&str) -> bool,
    ) -> Option<(Vec<&str>, usize)> {
        let all = self.matches(text);
        let competes = |it: &(&TokenRule, _)| !self.grammar.is_contextual || can_come(it.0.name);
        let rank = all.iter().position(competes).unwrap_or(0);
        self.passed_over.set(self.passed_over.get() + usize::from(rank > 0));
        let (mut token, length) = *all.get(rank)?;
        let is_reserved = |&&(word, end): &&(&TokenRule, usize)| {
            let is_word = word.pattern.is_none() && word.name.starts_with(char::is_alphabetic);
            is_word && !word.is_soft && end == length
        };
        if let Some(&(word, _)) = all.iter().find(is_reserved) {
            token = word;
        }
        Some((if token.is_soft { vec![token.name, "Name"] } else { vec![token.name] }, length))
    }

    fn read(&self, states: &mut Vec<StateId>, terminal: TerminalId) {
        loop {
            match self.table.action(*states.last().unwrap(), terminal) {
                Some(Action::Reduce(id)) => {
                    let production = self.table.grammar().production(id);
                    states.truncate(states.len() - production.symbols().len());
                    states.extend(self.table.goto(*states.last().unwrap(), production.rule()));
                }
                Some(Action::Shift(next)) => return states.push(next),
                other => panic!("a terminal that can come gives {other:?}"),
            }
        }
    }

    fn expected(&self, states: &[StateId]) -> BTreeSet<String> {
        let next = self.table.actions(*states.last().unwrap());
        next.map(|(id, _)| self.table.grammar().name(id).to_owned()).collect()
    }

    /// Follows every reading of the soft keywords, with the preferred reading first.
    fn parse(&self, text: &str) -> Outcome {
        let mut readings = vec![(Vec::from_iter(self.table.states().take(1)), Vec::new())];
        let mut start = 0;
        loop {
            start = text.len() - text[start..].trim_start().len();
            let expected = BTreeSet::from_iter(readings.iter().flat_map(|it| self.expected(&it.0)));
            let found = match &text[start..] {
                "" => Some((vec!["$"], 0)),
                rest => self.next_token(rest, |name| expected.contains(name)),
            };
            let ((kinds, length), mut next) = (found.unwrap_or_default(), Vec::new());
            for (states, tokens) in &readings {
                for &kind in kinds.iter().filter(|&&kind| self.expected(states).contains(kind)) {
                    let (mut states, mut tokens) = (states.clone(), tokens.clone());
                    if kind == "$" {
                        return Outcome::Tokens(tokens);
                    }
                    self.read(&mut states, self.table.grammar().find_terminal(kind).unwrap());
                    tokens.push((kind.to_owned(), start..start + length));
                    next.push((states, tokens));
                }
            }
            // An LL(1) parser takes a soft keyword wherever it can, and tries nothing else.
            if !self.grammar.parser.grammar().algorithm().is_lr() {
                next.truncate(1);
            }
            if next.is_empty() {
                let found = kinds.last().map(|&kind| kind.to_owned());
                return Outcome::Error { start, found, expected };
            }
            (readings, start) = (next, start + length);
        }
    }
}

fn outcome(result: &Result<Tree<'_>, ParseError>) -> Outcome {
    match result {
        Ok(tree) => {
            Outcome::Tokens(tree.root().tokens().map(|it| (it.name().into(), it.span())).collect())
        }
        Err(error) => Outcome::Error {
            start: error.span().start,
            found: error.found().map(String::from),
            expected: error.expected().iter().cloned().collect(),
        },
    }
}

/// Returns how many texts were accepted, and how many longest matches were passed over.
fn check(seed: u64, count: usize, more: impl Fn(&Overlapping, &str)) -> [usize; 2] {
    let (grammar, mut random) = (Overlapping::of_seed(seed), Random::new(seed));
    let (reference, parser, mut accepted) = (Reference::new(&grammar), &grammar.parser, 0);
    for _ in 0..count {
        let is_viable = |text: &str| parser.parse(text).err().is_none_or(|it| it.is_incomplete());
        let text = &Overlapping::draw_text(&mut random, is_viable);
        let context = format!("on {text:?} to\n{}", grammar.text);
        let (result, expected) = (parser.parse(text), reference.parse(text));
        // The blame may go to an earlier token that was never finished.
        if result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Unterminated) {
            assert!(matches!(expected, Outcome::Error { .. }), "{context}");
        } else {
            assert_eq!(outcome(&result), expected, "{context}");
        }
        let lossless = parser.parse_lossless(text);
        let leaves: String = lossless.tree().root().tokens().map(|leaf| leaf.text()).collect();
        assert_eq!((&leaves, lossless.errors().is_empty()), (text, result.is_ok()), "{context}");
        accepted += usize::from(result.is_ok());
        more(&grammar, text);
    }
    [accepted, reference.passed_over.get()]
}

fn assert_reached(counts: impl Iterator<Item = [usize; 2]>) {
    let [accepted, passed_over] = counts.fold([0; 2], |[a, b], [c, d]| [a + c, b + d]);
    assert!(accepted > 100 && passed_over > 100, "{accepted} accepted, {passed_over} passed over");
}

#[test]
fn both_back_ends_equal_the_reference() {
    capped(|| {
        let all = random_grammars_macros::overlapping!(20).into_iter().zip(0..);
        assert_reached(all.map(|(backends, seed)| {
            check(seed, 150, |grammar, text| {
                for parse in backends {
                    assert_eq!(
                        parse(text),
                        grammar.parser.parse(text),
                        "{text:?}\n{}",
                        grammar.text
                    );
                }
            })
        }));
    });
}

#[test]
fn the_library_equals_the_reference() {
    capped(|| assert_reached((100..200).map(|seed| check(seed, 30, |_, _| {}))));
}

#[test]
#[ignore = "slow without optimisation"]
fn the_library_equals_the_reference_on_thousands_of_grammars() {
    capped(|| assert_reached((1000..3000).map(|seed| check(seed, 40, |_, _| {}))));
}
