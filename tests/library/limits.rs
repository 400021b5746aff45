//! Each fixed limit allows its own value, and refuses the next by name.

use capped::capped;
use parsekit::{Grammar, Parser};

fn holds(limit: usize, grammar: impl Fn(usize) -> String, refusal: &str) {
    if let Err(error) = Grammar::parse(&grammar(limit)) {
        panic!("{limit} is refused: {error}");
    }
    for past in [limit + 1, 10 * limit] {
        let error = Grammar::parse(&grammar(past)).map(drop).unwrap_err().to_string();
        assert!(error.contains(refusal), "{error}");
    }
}

#[test]
fn default_sizes() {
    capped(|| {
        holds(
            50_000,
            |count| format!("S -> a{};", " | a".repeat(count - 1)),
            "`productions` limit of 50000",
        );
        holds(
            10_000,
            |count| format!("S -> {};", (0..count).map(|n| format!("{n} ")).collect::<String>()),
            "`terminals` limit of 10000",
        );
    });
}

#[test]
fn nested_arguments() {
    capped(|| {
        holds(
            32,
            |depth| format!("S -> {}a{}; L<X> -> X;", "L<".repeat(depth), ">".repeat(depth)),
            "more than 32 deep",
        );
        holds(
            1000,
            |bytes| format!("S -> L<\"{}\">; L<X> -> X;", "A".repeat(bytes - 5)),
            "1000 bytes",
        );
    });
}

#[test]
fn inlining() {
    capped(|| {
        let chain = |depth: usize| {
            (1..depth).map(|n| format!("%inline R{n} -> R{};", n + 1)).collect::<String>()
                + &format!("%inline R{depth} -> a; S -> R1;")
        };
        holds(100, chain, "more than 100 deep");
        let innermost_first =
            |depth| (1..=depth).rev().map(|n| format!("T -> R{n};")).collect::<String>();
        holds(100, |depth| innermost_first(depth) + &chain(depth), "more than 100 deep");
        holds(
            1000,
            |length| format!("S -> A b; %inline A -> {};", "a ".repeat(length - 1)),
            "limit of 1000 symbols",
        );
    });
}

#[test]
fn patterns() {
    capped(|| {
        holds(
            100,
            |depth| format!("%token T = \"{}a{}\"; S -> T;", "(".repeat(depth), ")".repeat(depth)),
            "nested",
        );
        holds(
            100_000,
            |bytes| format!("%token T = \"{}\"; S -> T;", "a".repeat(bytes)),
            "limit of 100000 bytes",
        );
        let doubling: String =
            (0..60).map(|n| format!("%pattern P{} = \"{{P{n}}}{{P{n}}}\";", n + 1)).collect();
        let error = Grammar::parse(&format!(
            "%pattern P0 = \"a\"; {doubling} %token T = \"{{P60}}\"; S -> T;"
        ))
        .unwrap_err();
        assert_eq!(error.diagnostics().len(), 1);
    });
}

#[test]
fn errors_of_one_grammar() {
    capped(|| {
        for (mistakes, reported) in [(50, 50), (5000, 50)] {
            let undefined: String = (0..mistakes).map(|n| format!("X{n} ")).collect();
            for text in [format!("S -> {undefined};"), "A: b;\n".repeat(mistakes)] {
                assert_eq!(Grammar::parse(&text).unwrap_err().diagnostics().len(), reported);
            }
        }
    });
}

#[test]
fn a_type_may_be_long_and_span_lines() {
    capped(|| {
        let grammar = format!("S: Result<\n  ({}),\n  Error\n> -> a => {{}};", "u8, ".repeat(500));
        assert!(grammar.parse::<Parser>().is_ok());
    });
}

#[test]
fn states() {
    capped(|| {
        let build = |length: usize| {
            format!("%limit states 100; S -> {};", "a ".repeat(length)).parse::<Parser>()
        };
        assert!(build(98).is_ok());
        assert!(build(99).unwrap_err().to_string().contains("`states` limit of 100"));
    });
}
