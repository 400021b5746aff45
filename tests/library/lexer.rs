use parsekit::grammar::{DiagnosticKind, Limit};
use parsekit::{Grammar, Parser, Tokenizer};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

fn tokens(grammar: &str, text: &str) -> Vec<(String, usize, usize)> {
    let grammar = Grammar::parse(grammar).unwrap();
    let (tokens, errors) = Tokenizer::new(&grammar).unwrap().tokenize(text);
    assert_eq!(errors, []);
    tokens
        .iter()
        .map(|token| {
            (grammar.name(token.terminal()).to_owned(), token.span().start, token.span().end)
        })
        .collect()
}

fn pattern() -> impl Strategy<Value = String> {
    let leaves =
        ["a", "b", "c", "é", "😀", "[ab]", "[^a]", ".", "[b-é]", r"\p{Greek}", "(?i:A)", "ab"];
    prop::sample::select(leaves.to_vec()).prop_map(String::from).prop_recursive(3, 10, 2, |inner| {
        let repeat = prop::sample::select(vec!["*", "+", "?", "{2}", "{1,3}", "{2,}"]);
        prop_oneof![
            2 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("(?:{a}|{b})")),
            2 => (inner, repeat).prop_map(|(a, repeat)| format!("(?:{a}){repeat}")),
        ]
    })
}

/// Long runs of one character, so that matches fail far beyond their last accepting state.
fn text() -> impl Strategy<Value = String> {
    let run = (
        prop::sample::select(vec!["a", "b", "c", "ab", "é", "λ", "😀"]),
        prop_oneof![3 => 1..3_usize, 1 => 10..30_usize],
    );
    prop::collection::vec(run, 0..6)
        .prop_map(|runs| runs.iter().map(|(piece, count)| piece.repeat(*count)).collect())
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn tokens_are_the_longest_matches_of_regex_automata(patterns in prop::collection::vec(pattern(), 1..5), texts in prop::collection::vec(text(), 5)) {
        let oracle = |pattern: &String| PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(pattern).unwrap();
        let longest = |vm: &PikeVM, text: &str| vm.find(&mut vm.create_cache(), Input::new(text).anchored(Anchored::Yes)).map(|found| found.end());
        let mut patterns: Vec<_> = patterns.into_iter().filter(|pattern| longest(&oracle(pattern), "").is_none()).collect();
        patterns.push("(?s:.)".to_owned());
        let declarations: String = patterns.iter().enumerate().map(|(index, pattern)| format!("%token T{index} = {pattern:?};")).collect();
        let oracles: Vec<_> = patterns.iter().map(oracle).collect();
        for text in texts {
            let (mut expected, mut at) = (Vec::new(), 0);
            while at < text.len() {
                let (index, length) = oracles.iter().map(|vm| longest(vm, &text[at..])).enumerate().rev().max_by_key(|&(_, length)| length).unwrap();
                expected.push((format!("T{index}"), at, at + length.unwrap()));
                at += length.unwrap();
            }
            prop_assert_eq!(tokens(&format!("{declarations} S -> T0;"), &text), expected);
        }
    }
}

#[test]
fn a_literal_beats_a_pattern_only_on_a_tie() {
    let found = tokens(r#"%token Name = "[a-z]+"; S -> if Name;"#, "if fi iffy");
    assert_eq!(found, [("if".into(), 0, 2), ("Name".into(), 3, 5), ("Name".into(), 6, 10)]);
}

#[test]
fn the_automaton_is_minimal() {
    let grammar = Grammar::parse(r#"%token T = "(a|b)*abb"; %skip " "; S -> T;"#).unwrap();
    assert_eq!(
        Tokenizer::new(&grammar).unwrap().to_string(),
        "lexer for 1 terminals, with 6 states"
    );
}

#[test]
fn a_token_that_never_wins_is_shown_with_a_text() {
    let error = r#"%token Name = "[a-z]+"; %token Hex = "[a-f]{2}"; S -> Name Hex;"#.parse::<Parser>().unwrap_err();
    assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::ShadowedToken);
    assert_eq!(error.diagnostics()[0].notes(), ["\"aa\" is read as `Name`"]);
}

#[test]
fn the_size_of_the_lexer_is_limited() {
    let build = |pattern: &str, limit: usize| {
        let builder = Grammar::builder().token("T", pattern).skip(" ").rule("S", &["T"]);
        Tokenizer::new(&builder.limit(Limit::LexerStates, limit).build().unwrap())
    };
    assert!(build("a{98}", 100).is_ok());
    for (pattern, limit) in [
        ("a{99}", 100),
        ("[ab]*a[ab]{30}", 30_000),
        ("((a{1000}){1000}){1000}", 30_000),
        ("(a?){20000}b", 30_000),
    ] {
        let error = build(pattern, limit).unwrap_err().to_string();
        assert!(error.contains(&format!("`lexer_states` limit of {limit}")), "{error}");
    }
}
