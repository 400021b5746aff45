//! What must hold of the run-time parser.

use parsekit::grammar::Diagnostic;
use parsekit::{ErrorKind, ParseError, Parser};

use crate::pattern::Pattern;
use crate::{Event, Random, Seen, Subject, naive};

/// The plain, the recovering and the lossless parse agree, with each other and with a naive
/// recogniser.
pub fn check_library(subject: &Subject, text: &str, seen: &mut Seen) {
    let parser = &subject.parser;
    let plain = parser.parse(text);
    let (recovered, lossless) = (parser.parse_recover(text), parser.parse_lossless(text));
    match &plain {
        Ok(tree) => assert_eq!((recovered.tree(), recovered.error_count()), (tree, 0)),
        Err(error) => {
            // This kind would mean that the fast and the careful driver disagree.
            assert_ne!(error.kind(), ErrorKind::ScanFunction);
            // A plain parser names an ambiguity only if it finds no other error, and the smallest.
            let is_like =
                |it: &&ParseError| it.kind() != ErrorKind::Ambiguous || it.span() == error.span();
            let first = recovered.errors().iter().find(is_like);
            assert_ne!(recovered.error_count(), 0, "recovery finds an error too");
            // Recovery does not join the lines after a bracket that is never closed, and in a fork it
            // holds every reading to the limit on nesting.
            let forks = subject.uses("glr") || subject.uses("%soft");
            if !(subject.uses("%brackets") || (forks && subject.uses("%limit"))) {
                assert_eq!(first.map(place_and_cause), Some(place_and_cause(error)));
            }
        }
    }
    for error in recovered.errors().iter().chain(plain.as_ref().err()) {
        assert!(text.get(error.span()).is_some(), "{error:?} is not in the text");
        assert!(error.snippet(text).to_string().contains('^'));
    }
    assert_eq!(recovered.errors(), lossless.errors());
    assert_eq!(lossless.tree().root().tokens().map(|leaf| leaf.text()).collect::<String>(), text);
    let [recovered_nodes, lossless_nodes] = [&recovered, &lossless].map(|parse| {
        let nodes = parse.tree().nodes().filter(|node| !node.is_skipped() && !node.is_deleted());
        Vec::from_iter(nodes.map(|node| node.name()))
    });
    assert_eq!(recovered_nodes, lossless_nodes);
    compare_with_naive(subject, text, plain.err(), seen);
    seen.note_parse(subject, &recovered);
}

fn place_and_cause(error: &ParseError) -> (usize, ErrorKind, Option<&str>, &[String]) {
    (error.span().start, error.kind(), error.found(), error.expected())
}

fn compare_with_naive(subject: &Subject, text: &str, error: Option<ParseError>, seen: &mut Seen) {
    // The naive recogniser knows nothing of settled conflicts and of limits.
    let narrowing = ["%left", "%right", "%nonassoc", "%limit"];
    if !(subject.uses("%expect 0") || subject.uses("glr"))
        || narrowing.iter().any(|word| subject.uses(word))
    {
        return;
    }
    let (tokens, lexical_errors) = subject.parser.tokenize(text);
    // Other lexical errors point back, to an opener or to skipped text, and not at a token.
    if lexical_errors.first().is_some_and(|first| first.kind() != ErrorKind::InvalidToken) {
        return assert!(error.is_some(), "a lexical error is accepted");
    }
    let bad_text = lexical_errors.first().map(|first| first.span().start);
    let expected = naive::first_error(subject.parser.grammar(), &tokens, bad_text, text.len());
    let error = error.filter(|error| error.kind() != ErrorKind::Ambiguous);
    let found = error.map(|error| (error.span().start, error.expected().iter().cloned().collect()));
    assert_eq!(found, expected, "the parser, and the naive recogniser");
    seen.note(Event::ComparedWithNaive, true);
}

/// Adds a token or a skip that matches the empty string or nothing, which must be reported.
pub fn check_bad_pattern(subject: &Subject, random: &mut Random, seen: &mut Seen) {
    let pattern = Pattern::draw(random, false);
    let head = random.pick(&["%token _Bad =", "%skip"]);
    let text = format!("{}{head} {:?};", subject.text, pattern.text);
    let says = |diagnostics: &[Diagnostic], words| {
        diagnostics.iter().any(|diagnostic| diagnostic.message().contains(words))
    };
    let is_reported = match (text.parse::<Parser>(), pattern.matches_empty) {
        (Err(error), true) => says(error.diagnostics(), "matches the empty string"),
        (Ok(_), true) => false,
        (Err(error), false) => says(error.diagnostics(), "matches nothing"),
        (Ok(parser), false) => says(parser.warnings(), "matches nothing"),
    };
    assert!(is_reported, "the last pattern is not reported:\n{text}");
    seen.note(Event::EmptyPatternRefused, pattern.matches_empty);
    seen.note(Event::ImpossiblePatternReported, !pattern.matches_empty);
}
