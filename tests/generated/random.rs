//! Both back ends on random grammars, against each other, the run-time parser and a naive recogniser.

use std::collections::BTreeSet;
use std::ops::Range;

use parsekit::grammar::TerminalId;
use parsekit::{ErrorKind, Grammar, ParseError, Parser, Tree};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::naive::next_terminals;

type Parse = fn(&mut Vec<String>, &str) -> Result<String, ParseError<usize>>;
type ParseTree = fn(&str) -> Result<Tree<'_>, ParseError>;

pub struct Case {
    pub grammar: &'static str,
    pub backends: [(Parse, ParseTree); 2],
}

/// What a binding can be, shown as it is in a tree.
pub trait Part {
    fn show(&self) -> String;
}

impl Part for &str {
    fn show(&self) -> String {
        format!(" {self:?}")
    }
}

impl Part for String {
    fn show(&self) -> String {
        format!(" {self}")
    }
}

impl<T: Part> Part for Option<T> {
    fn show(&self) -> String {
        self.iter().map(Part::show).collect()
    }
}

impl<T: Part> Part for Vec<T> {
    fn show(&self) -> String {
        self.iter().map(Part::show).collect()
    }
}

pub fn reduce(
    log: &mut Vec<String>,
    rule: &str,
    span: Option<Range<usize>>,
    parts: &[String],
) -> String {
    log.push(format!("{rule} {:?}", span.filter(|span| !span.is_empty())));
    format!("({rule}{})", parts.concat())
}

const TEXTS: &[&str] = &[
    "a",
    "b",
    "c",
    "ab",
    "abc",
    "+",
    "++",
    "é",
    "(",
    ")",
    "then",
    "x",
    "12",
    "3.50",
    "'é!''",
    "'0123456789abcdefgh'",
    "dab",
    "xyxz",
    "λμ",
    "1.",
    "'",
    "the",
    "xyxyxyxyxyxyxyxyxyxyxy",
    "?",
    "è",
    "+-a ",
    "#a\n",
    "#",
];

/// Mostly what may come next, so that inputs get deep into the grammar.
fn text_for(parser: &Parser, choices: &[(u8, usize)]) -> String {
    let mut text = String::new();
    for &(manner, index) in choices {
        let fits = |piece: &&&str| {
            parser
                .parse(&format!("{text}{piece}"))
                .err()
                .is_none_or(|error| error.kind() == ErrorKind::UnexpectedEnd)
        };
        let mut rotated = TEXTS.iter().cycle().skip(index).take(TEXTS.len());
        match if manner < 12 { rotated.next() } else { rotated.find(fits) } {
            Some(piece) => text += piece,
            None => break,
        }
        text += ["", " ", " ", " ", " ", " ", " ", "  "][usize::from(manner % 8)];
    }
    text
}

/// Where the naive recogniser stops, and what it expects there.
fn naive_error(parser: &Parser, text: &str) -> Option<(usize, BTreeSet<String>)> {
    let (tokens, errors) = parser.tokenizer().tokenize(text);
    let lexed = errors.first().map_or(text.len(), |error| error.span().start);
    let tokens = tokens
        .iter()
        .filter(|token| token.span().start < lexed)
        .map(|token| (Some(token.terminal()), token.span().start));
    let mut taken = Vec::new();
    for (terminal, start) in tokens.chain([(errors.is_empty().then_some(TerminalId::END), lexed)]) {
        let next = next_terminals(parser.grammar(), &taken);
        let name = terminal.and_then(|terminal| parser.grammar().terminal(terminal).soft_name());
        match [terminal, name].into_iter().flatten().find(|terminal| next.contains(terminal)) {
            Some(terminal) => taken.push(terminal),
            None => {
                return Some((
                    start,
                    next.iter()
                        .map(|&terminal| parser.grammar().name(terminal).to_owned())
                        .collect(),
                ));
            }
        }
    }
    None
}

fn check(case: &Case, parser: &Parser, text: &str) -> Result<(), TestCaseError> {
    let expected = parser.parse(text);
    let [table, direct] = case.backends.map(|(parse, parse_tree)| {
        let mut log = Vec::new();
        (parse(&mut log, text), log, parse_tree(text))
    });
    prop_assert_eq!(&table, &direct, "{:?}", text);
    let (value, log, tree) = direct;
    prop_assert_eq!(&tree, &expected, "{:?}", text);
    if !value.as_ref().is_err_and(|error| error.user_error().is_some()) {
        prop_assert_eq!(
            value.map_err(|error| error.to_string()),
            tree.as_ref().map(Tree::to_string).map_err(ToString::to_string)
        );
        for (node, entry) in
            tree.iter().flat_map(Tree::nodes).filter(|node| !node.is_token()).zip(&log)
        {
            prop_assert!(
                [None, Some(node.span())]
                    .iter()
                    .any(|span| *entry == format!("{} {span:?}", node.name())),
                "{text:?}: {entry}"
            );
        }
    }
    let is_plain = case.grammar.contains("%expect 0")
        && !["%left", "%right", "%nonassoc", "%limit"]
            .iter()
            .any(|word| case.grammar.contains(word));
    if is_plain {
        let error = expected
            .err()
            .map(|error| (error.span().start, error.expected().iter().cloned().collect()));
        prop_assert_eq!(error, naive_error(parser, text), "{:?}", text);
    }
    Ok(())
}

#[test]
fn all_parsers_of_a_grammar_agree() {
    let (accepted, refused) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    for case in random_grammars::cases!() {
        let parser = Parser::new(&Grammar::parse(case.grammar).unwrap()).unwrap();
        let config = Config {
            cases: 60,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..Config::default()
        };
        let choices = prop::collection::vec((any::<u8>(), 0..TEXTS.len()), 0..12);
        let result = TestRunner::new(config).run(&choices, |choices| {
            let text = text_for(&parser, &choices);
            let count = if parser.parse(&text).is_ok() { &accepted } else { &refused };
            count.set(count.get() + 1);
            check(&case, &parser, &text)
        });
        result.unwrap_or_else(|error| panic!("{}\n{error}", parser.grammar()));
    }
    assert!(
        accepted.get() > refused.get() / 8 && refused.get() > accepted.get() / 8,
        "{accepted:?} {refused:?}"
    );
}
