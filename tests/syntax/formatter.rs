//! The formatter example keeps every token and comment, and is idempotent.

use example::grammar::parse_lossless;

use crate::inputs::{Random, sentences};

#[path = "../../examples/formatter"]
mod example {
    pub mod grammar;
    pub mod printer;
}

/// The formatted text, and the tokens and comments of the given one.
fn format(text: &str) -> (String, Vec<&str>) {
    let (tree, errors) = parse_lossless(text).into_parts();
    assert_eq!(errors, [], "{text}");
    let pieces = tree.root().tokens().map(|it| it.text()).filter(|it| !it.trim().is_empty());
    (example::printer::format(&tree), pieces.collect())
}

#[test]
fn the_sample() {
    let expected = "\
// Euclid's algorithm.
fun gcd(a, b) {
    if b == 0 {
        return a;
    } // the end
    else {
        let rest = a - a / b * b; /* no `%` here */
        // Swap them.
        return gcd(b, rest);
    }
}

fun main() {
    print(gcd(12, /* negative */ -18));
    // Nothing more to do.
}

fun idle() {}
";
    assert_eq!(format(include_str!("../../examples/formatter/sample.txt")).0, expected);
}

#[test]
fn comments_anywhere_are_kept_and_formatting_again_changes_nothing() {
    let source = include_str!("../../examples/formatter/grammar.rs");
    let grammar = source.split_once("grammar! {").unwrap().1.trim_end().trim_end_matches('}');
    let gaps = [" ", " ", "\n", "\r\n\n", " // a\n", "\n// b\n", " /* c */ ", "\n/* d\n */ "];
    let mut random = Random(1);
    for sentence in sentences(grammar, 150) {
        let mut text = String::new();
        for piece in format(&sentence).1.into_iter().chain([""]) {
            text += &[random.pick(&gaps), random.pick(&gaps), &piece].map(|it| *it).concat();
        }
        let (once, pieces) = format(&text);
        assert_eq!(format(&once), (once.clone(), pieces), "{text}");
    }
}
