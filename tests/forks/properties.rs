//! Random grammars, against Earley's algorithm and a reference that tries every split.

use std::collections::BTreeSet;
use std::rc::Rc;

use capped::capped;
use parsekit::classic::{self, Action, Count, Method};
use parsekit::{ErrorKind, ParseError, Tree};
use random_grammars::{Counted, Forking, Tally};

/// How many texts were refused, had one best reading, and had several.
#[derive(Debug, Default)]
struct Outcomes([usize; 3]);

/// The tree, or else the kind of error.
fn check_against_reference(grammar: &Forking, text: &str, outcomes: &mut Outcomes) {
    let (result, best) = (grammar.parser.parse(text), grammar.best(text));
    outcomes.0[best.as_ref().map_or(0, |best| 1 + usize::from(best.shortest_tie.is_some()))] += 1;
    match (&result, &best) {
        (Ok(tree), Some(best)) if best.shortest_tie.is_none() => {
            let keywords = tree.root().tokens().filter(|token| token.text() == "k");
            let are_names = Vec::from_iter(keywords.map(|token| token.name() == "Name"));
            assert_eq!((&tree.to_string(), &are_names), (&best.tree, &best.are_names));
        }
        (Err(error), Some(best)) => {
            assert_eq!(
                (error.kind(), Some(error.span().len())),
                (ErrorKind::Ambiguous, best.shortest_tie)
            );
        }
        (Err(error), None) => assert_ne!(error.kind(), ErrorKind::Ambiguous),
        _ => panic!("the parser gives {result:?}, and the reference {best:?}"),
    }
}

fn check_against_earley(grammar: &Forking, earley: &classic::Parser, text: &str) {
    let shown = |forest: classic::Forest<'_, '_>| {
        BTreeSet::from_iter(forest.trees().take(200).map(|tree| tree.unwrap().to_string()))
    };
    match (grammar.parser.forest(text), earley.forest(text)) {
        (Ok(ours), Ok(theirs)) => {
            let (count, result) = (theirs.count(), grammar.parser.parse(text));
            assert_eq!(ours.count(), count);
            assert!(grammar.has_ranks || result.is_ok() == (count == Count::Exactly(1)));
            if matches!(count, Count::Exactly(..200)) {
                assert_eq!(shown(ours), shown(theirs));
            }
            if let (Err(error), false) = (result, grammar.has_ranks) {
                check_has_two_readings(grammar, &text[error.span()], &error);
            }
        }
        (Err(ours), Err(classic::Error::Syntax(theirs))) => assert_eq!(ours, theirs),
        (ours, theirs) => panic!("{:?}, but Earley: {:?}", ours.err(), theirs.err()),
    }
}

/// The text of an ambiguity has two readings as the rule that the error names.
fn check_has_two_readings(grammar: &Forking, part: &str, error: &ParseError) {
    let [first, second] = error.readings() else { panic!("{error}") };
    assert_eq!(first[1..2], second[1..2]);
    let from_rule = format!("%start {}; {}", &first[1..2], grammar.text).parse().unwrap();
    let earley = classic::Parser::new(&from_rule, Method::Earley).unwrap();
    assert_ne!(earley.forest(part).unwrap().count(), Count::Exactly(1), "{error}");
}

fn check_recovery_and_trace(grammar: &Forking, text: &str) {
    let parser = &grammar.parser;
    let ((trace, plain), lossless) = (parser.trace(text), parser.parse_lossless(text));
    assert_eq!(String::from_iter(lossless.tree().root().tokens().map(|it| it.text())), text);
    let place = |error: &ParseError| (error.kind(), error.span(), error.expected().to_vec());
    let last = trace.steps().last().unwrap();
    match plain {
        Ok(tree) => {
            assert_eq!((parser.parse_recover(text).tree(), last.action()), (&tree, Action::Accept));
            let moves = trace.steps().iter().filter_map(|step| match step.action() {
                Action::Reduce(id) => {
                    Some(parsekit::grammar::Symbol::from(trace.grammar().production(id).rule()))
                }
                Action::Shift(_) => Some(trace.tokens()[step.position()].terminal().into()),
                _ => None,
            });
            assert!(moves.eq(tree.nodes().filter_map(|node| parser.symbol_of(node))));
        }
        Err(error) => {
            assert!(
                lossless.errors().iter().any(|it| place(it) == place(&error)),
                "{error}: {lossless}"
            );
            assert_eq!(last.action(), Action::Error);
        }
    }
}

fn for_each_text(
    seeds: std::ops::Range<u64>,
    length: usize,
    mut check: impl FnMut(&Forking, &str),
) {
    for grammar in seeds.map(Forking::of_seed) {
        for text in grammar.texts(if grammar.has_keyword { length - 2 } else { length }) {
            let run = std::panic::AssertUnwindSafe(|| check(&grammar, &text));
            assert!(std::panic::catch_unwind(run).is_ok(), "on {text:?} with\n{}", grammar.text);
        }
    }
}

fn check_library(seeds: std::ops::Range<u64>, length: usize) {
    let mut outcomes = Outcomes::default();
    let mut earley: Option<(String, classic::Parser)> = None;
    for_each_text(seeds, length, |grammar, text| {
        check_against_reference(grammar, text, &mut outcomes);
        check_recovery_and_trace(grammar, text);
        if !grammar.has_keyword {
            earley.take_if(|(known, _)| *known != grammar.text);
            let new = || {
                (
                    grammar.text.clone(),
                    classic::Parser::new(grammar.parser.grammar(), Method::Earley).unwrap(),
                )
            };
            check_against_earley(grammar, &earley.get_or_insert_with(new).1, text);
        }
    });
    assert!(outcomes.0.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn the_library_agrees_with_earley_and_the_reference() {
    capped(|| check_library(0..60, 5));
}

#[test]
#[ignore = "slow without optimisation"]
fn the_library_agrees_on_many_grammars_and_longer_texts() {
    capped(|| check_library(60..260, 6));
}

/// In a long input, the fast driver remembers moves. The careful driver never does.
#[test]
fn forks_that_recur_give_what_the_careful_driver_gives() {
    capped(|| {
        let mut accepted = 0;
        for grammar in (0..60).map(Forking::of_seed) {
            let rules = format!("%start All; {} All -> $(S !)* | ( All ) All;", grammar.text);
            let (parser, texts) = (crate::parser(&rules), grammar.texts(4));
            let right = texts.iter().filter(|text| grammar.parser.parse(text).is_ok());
            let right = String::from_iter(right.map(|text| format!("{text}!")));
            for last in texts.iter().step_by(9) {
                let text = format!("({right}){right}{last}!{}", " ".repeat(2000));
                let result = parser.parse(&text);
                assert_eq!(
                    result,
                    parser.parse_tokens(&*text, parser.tokenize(&*text).0),
                    "{rules}"
                );
                accepted += usize::from(result.is_ok());
            }
        }
        assert!(accepted > 30, "{accepted}");
    });
}

type Typed = fn(&mut Tally, &str) -> Result<Counted, ParseError>;

/// The functions of one back end.
struct Backend {
    parse: Typed,
    push: Typed,
    parse_tree: fn(&str) -> Result<Tree<'_>, ParseError>,
    parse_with_errors: fn(&mut Tally, &str) -> Option<Counted>,
}

#[test]
fn generated_parsers_run_the_winners_actions_once_and_drop_each_value() {
    let backends: [[Backend; 2]; 12] = random_grammars_macros::forking!(12);
    capped(|| {
        for (seed, backends) in (0..).zip(&backends) {
            for_each_text(seed..seed + 1, 6, |grammar, text| {
                backends.iter().for_each(|backend| check_backend(grammar, backend, text));
            });
        }
    });
}

fn check_backend(grammar: &Forking, backend: &Backend, text: &str) {
    let expected = grammar.parser.parse(text);
    assert_eq!((backend.parse_tree)(text), expected);
    for parse in [backend.parse, backend.push] {
        let mut tally = Tally::default();
        match (parse(&mut tally, text), &expected) {
            (Ok(value), Ok(tree)) => {
                let rules = tree.nodes().filter(|node| !node.is_token()).map(|node| node.name());
                assert_eq!((&value.0, &tally.rules), (&tree.to_string(), &rules.collect()));
            }
            (Err(found), Err(error)) => {
                assert_eq!(
                    (found.kind(), found.span(), found.expected()),
                    (error.kind(), error.span(), error.expected())
                );
            }
            (value, _) => panic!("{value:?}, but the library gives {expected:?}"),
        }
        assert_eq!(Rc::strong_count(&tally.alive), 1);
    }
    let (mut tally, recovered) = (Tally::default(), grammar.parser.parse_recover(text));
    let value = (backend.parse_with_errors)(&mut tally, text);
    if recovered.tree().nodes().all(|node| !node.is_error()) {
        assert_eq!(value.as_ref().unwrap().0.matches('(').count(), tally.rules.len());
        assert!(
            recovered
                .tree()
                .nodes()
                .filter(|node| !node.is_token())
                .map(|node| node.name())
                .eq(tally.rules)
        );
    }
    drop(value);
    assert_eq!(Rc::strong_count(&tally.alive), 1);
}
