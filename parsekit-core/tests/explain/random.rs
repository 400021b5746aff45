//! Small random grammars, the same ones on every run.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

pub fn check(cases: u32, grammars: impl Strategy<Value = String>, test: impl Fn(&str)) {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let rng = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let outcome = TestRunner::new_with_rng(config, rng).run(&grammars, |text| {
        test(&text);
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, text)) = &outcome {
        panic!("{reason}\n{text}");
    }
    outcome.unwrap();
}

const PLAIN: &[&str] = &["a", "a", "b", "b", "c", "d", "S", "T", "T", "U", "V"];
const HELPERS: &[&str] = &["$(a)*", "$(T)?", "$(b),+", "$(c U)?", "$(a | V)", "$(U d)*"];

fn rules(symbol: impl Strategy<Value = &'static str>) -> impl Strategy<Value = String> {
    let alternative = vec(symbol, 0..=3).prop_map(|symbols| symbols.join(" "));
    vec(vec(alternative, 1..=3), 4).prop_map(|rules| {
        let rules = ["S", "T", "U", "V"].iter().zip(rules);
        rules.map(|(head, bodies)| format!("{head} -> {};\n", bodies.join(" | "))).collect()
    })
}

/// Without precedence, under the default algorithm.
pub fn plain() -> impl Strategy<Value = String> {
    rules(select(PLAIN))
}

fn precedence(names: &'static [&'static str]) -> impl Strategy<Value = String> {
    let directive = select(&["%left", "%right", "%nonassoc", "%precedence"][..]);
    (subsequence(names, 0..=3).prop_shuffle(), vec(directive, 3)).prop_map(|(names, directives)| {
        names.iter().zip(directives).map(|(name, line)| format!("{line} {name};\n")).collect()
    })
}

/// With precedence, repetitions, any algorithm, and perhaps two start rules.
pub fn rich() -> impl Strategy<Value = String> {
    let algorithm = select(&["ielr", "ielr", "lalr", "lalr", "slr", "lr0", "canonical"][..]);
    let starts = select(&["", "", "%start S T;\n"][..]);
    let rules = rules(prop_oneof![8 => select(PLAIN), 1 => select(HELPERS)]);
    (algorithm, starts, precedence(&["a", "b", "c"]), rules)
        .prop_map(|(a, starts, lines, rules)| format!("%algorithm {a};\n{starts}{lines}{rules}"))
}

/// Expressions, with some of their precedence declared.
pub fn expressions() -> impl Strategy<Value = String> {
    const FORMS: &[&str] = &[
        "E + E",
        "E - E",
        "E * E",
        "E % E",
        "E ^ E",
        "E = E",
        "E \"|\" E",
        "E and E",
        "- E",
        "! E",
        "not E",
        "E !",
        "E ? E : E",
        "E [ E ]",
        "E . x",
        "if E then E",
        "if E then E else E",
        "E Op E",
        "Sign E",
        "E $(< | >) E",
        "Bin<&>",
        "( E )",
        "E E",
    ];
    (precedence(&["+", "-", "*", "!", "else", "/"]), subsequence(FORMS, 1..=4)).prop_map(
        |(lines, forms)| {
            let others = "Op -> / | <<;\nSign -> + | ~;\n%inline Bin<O> -> E O E;";
            format!("{lines}E -> {} | x;\n{others}", forms.join(" | "))
        },
    )
}
