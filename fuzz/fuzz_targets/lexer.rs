//! Patterns, one a line, and on the last line a text: the tokens are regex-automata's matches.
#![no_main]

use parsekit::grammar::Limit;
use parsekit::{Grammar, Tokenizer};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

libfuzzer_sys::fuzz_target!(|data: &str| {
    let Some((patterns, text)) = data.rsplit_once('\n') else { return };
    let patterns: Vec<_> = patterns.split('\n').take(4).chain(["(?s:.)"]).collect();
    let mut builder = Grammar::builder().limit(Limit::LexerStates, 500).rule("S", &["T0"]);
    for (index, pattern) in patterns.iter().enumerate() {
        builder = builder.token(&format!("T{index}"), pattern);
    }
    // The skip comes last and so never wins; it only keeps the default one away.
    let Ok(tokenizer) = builder.skip(" ").build().and_then(|grammar| Tokenizer::new(&grammar))
    else {
        return;
    };
    let oracle = |pattern: &&str| {
        PikeVM::builder().configure(PikeVM::config().match_kind(MatchKind::All)).build(pattern).ok()
    };
    let Some(oracles) = patterns.iter().map(oracle).collect::<Option<Vec<_>>>() else { return };

    let (tokens, errors) = tokenizer.tokenize(text);
    assert!(errors.is_empty());
    let mut at = 0;
    for token in tokens {
        let rest = Input::new(&text[at..]).anchored(Anchored::Yes);
        let lengths = oracles
            .iter()
            .map(|vm| vm.find(&mut vm.create_cache(), rest.clone()).map_or(0, |found| found.end()));
        let (index, length) = lengths.enumerate().rev().max_by_key(|&(_, length)| length).unwrap();
        assert_eq!((token.terminal().index(), token.span()), (index + 1, at..at + length));
        at += length;
    }
    assert_eq!(at, text.len());
});
