//! Measures error recovery. docs/performance.md has the commands and the figures.

#[path = "../../../examples/lua/ast.rs"]
#[allow(dead_code)]
mod ast;
#[path = "../../../tests/recovery/edits.rs"]
mod edits;
#[path = "../../../examples/lua/grammar.rs"]
mod grammar;
mod peer;
mod scaling;
#[path = "../../../examples/lua/scan.rs"]
#[allow(dead_code)]
mod scan;

use std::ops::Range;
use std::time::{Duration, Instant};

use edits::{ANY, broken, files, tokens_of};
use parsekit::{Grammar, Recovery};
use peer::Peer;

const TEXTS: usize = 2000;

#[derive(Clone, Copy)]
struct Outcome {
    is_repaired: bool,
    errors: usize,
    /// Where the first error is, unless at the end.
    first: Option<usize>,
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let number = |text: &str| text.parse().expect("a number");
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["lua", edits] => lua(number(edits), 0..TEXTS),
        ["lua", edits, from, to] => lua(number(edits), number(from)..number(to)),
        ["scaling"] => scaling::random_tokens(),
        ["correct"] => scaling::correct_input(),
        _ => eprintln!("usage: parsekit-recovery lua EDITS [FROM TO] | scaling | correct"),
    }
}

fn ours(text: &str) -> Outcome {
    let recovered = grammar::parse_recover(text.as_bytes());
    let errors = recovered.errors();
    Outcome {
        is_repaired: errors.iter().all(|error| error.recovery() == Some(Recovery::Repair)),
        errors: recovered.error_count(),
        first: errors
            .first()
            .filter(|error| !error.span().is_empty())
            .map(|error| error.span().start),
    }
}

fn report<T>(name: &str, inputs: &[T], recover: impl Fn(&T) -> Outcome) -> Vec<Outcome> {
    let (outcomes, mut times): (Vec<_>, Vec<_>) = (inputs.iter())
        .map(|input| {
            let start = Instant::now();
            (recover(input), start.elapsed())
        })
        .unzip();
    times.sort();
    let mean = |of: fn(&Outcome) -> usize| {
        outcomes.iter().map(of).sum::<usize>() as f64 / inputs.len() as f64
    };
    println!(
        "{name}: {:.2}% repaired, {:.4} errors a file, {:.2}% with one; total {:.3?}, median {:.3?}, worst {:.3?}",
        100.0 * mean(|outcome| outcome.is_repaired.into()),
        mean(|outcome| outcome.errors),
        100.0 * mean(|outcome| (outcome.errors == 1).into()),
        times.iter().sum::<Duration>(),
        times[times.len() / 2],
        times[times.len() - 1],
    );
    outcomes
}

/// Runs both tools on some of the texts that have so many edits.
fn lua(edits: usize, part: Range<usize>) {
    let files = files("PARSEKIT_CORPUS", "lua", "lua");
    let tokens = |text: &str| tokens_of(&grammar::parse_lossless(text.as_bytes()));
    let is_wrong =
        |text: &str| grammar::parse_tree(text.as_bytes()).is_err() && tokens(text).is_some();
    let texts =
        (0..edits).fold(files.clone(), |texts, _| broken(&texts, ANY, TEXTS, tokens, is_wrong));
    let texts = &texts[part];
    println!("{} texts from {} files, {} bytes", texts.len(), files.len(), texts.concat().len());
    let outcomes = report("parsekit", texts, |text| ours(text));
    let source = include_str!("../../../examples/lua/grammar.rs");
    let notation = source.split_once("grammar! {").unwrap().1.rsplit_once('}').unwrap().0;
    let peer = Peer::new(&Grammar::parse(notation).unwrap());
    let lexer = |text| peer.lexer(text, &tokens(text).unwrap());
    assert!(files.iter().all(|file| peer.recover(&lexer(file)).errors == 0), "the grammars differ");
    let lexers: Vec<_> = texts.iter().map(|text| lexer(text)).collect();
    let theirs = report("lrpar", &lexers, |lexer| peer.recover(lexer));
    assert!(outcomes.iter().zip(&theirs).all(|(a, b)| a.first == b.first), "the grammars differ");
}
