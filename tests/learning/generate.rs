use std::collections::{BTreeSet, HashSet};
use std::convert::Infallible;

use parsekit::generate::{Error, Generator, Sentence};
use parsekit::grammar::{ProductionId, TerminalId};
use parsekit::{Algorithm, Grammar, Parser, Token, lr};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn generator(grammar: &str) -> Generator {
    Generator::new(&Grammar::parse(grammar).unwrap()).unwrap()
}

/// The productions that the parser reduces by, in the order of a leftmost derivation.
fn derivation(parser: &Parser, terminals: &[TerminalId]) -> Option<Vec<ProductionId>> {
    let tokens = terminals.iter().map(|&terminal| Token::new(terminal, 0..0));
    let reduce = |id, parts: std::vec::Drain<Vec<_>>| {
        Ok::<_, Infallible>([id].into_iter().chain(parts.flatten()).collect())
    };
    parser.fold_tokens(tokens, |_| Vec::new(), reduce).ok()
}

fn assert_parses(parser: &Parser, sentence: &Sentence) {
    let parser = parser.clone().starting_at(parser.grammar().name(sentence.start())).unwrap();
    let found = derivation(&parser, sentence.terminals());
    assert_eq!(found.as_deref(), Some(sentence.productions()), "{sentence}");
    let text = sentence.text().unwrap_or_else(|error| panic!("{sentence}: {error}"));
    parser.parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
}

/// Checks each kind of sentence, and returns the productions that none used.
fn exercise(grammar: &str) -> Vec<String> {
    let (parser, generator) = (grammar.parse::<Parser>().unwrap(), generator(grammar));
    assert_parses(&parser, &generator.shortest().unwrap());
    for seed in 0..40 {
        let sentence = generator.random(seed, 40).unwrap();
        assert!(sentence.terminals().len() <= 40);
        assert_parses(&parser, &sentence);
    }
    let covering = generator.covering().unwrap();
    covering.sentences().iter().for_each(|sentence| assert_parses(&parser, sentence));
    let used: HashSet<_> = covering.sentences().iter().flat_map(Sentence::productions).collect();
    let unused: Vec<_> = parser.grammar().productions().filter(|id| !used.contains(id)).collect();
    assert_eq!(covering.unused(), unused);
    unused.into_iter().map(|id| parser.grammar().show(id)).collect()
}

const JSON: &str = r#"
    %token Text = r"\x22([^\x22\\]|\\[nt\x22])*\x22";
    %token Num = "-?(0|[1-9][0-9]*)";
    Value -> Text | Num | null | "[" $(Value),* "]" | "{" $(Text : Value),* "}";"#;

#[test]
fn sentences_parse_and_cover_the_grammar() {
    for grammar in [
        JSON,
        "E -> E + T | T; T -> T * F | F; F -> ( E ) | id;",
        "%nonassoc < ==; %left +; %right NEG; E -> E < E | E == E | E + E | - E %prec NEG | id;",
        "%expect 1; S -> if c S | if c S else S | x;",
        "%algorithm ll1; S -> i S T | a; T -> e S %prefer | %empty;",
        "%start A B; A -> a C; B -> b C; C -> c | %empty;",
        r#"%token Id = "[a-c]+"; %ignore_case; %soft Id: ab; S -> $(Id | abc | ab !)+;"#,
        r#"%token Id = "[é-ü]+"; %skip "<[0-9]>"; S -> $(Id)+;"#,
        r##"%token Id = "[a-z]+"; %skip "#[^\n]*"; %skip "\n"; S -> $(Id)+;"##,
        r#"%token Line = "[a-z ]+"; S -> $(Line "\n")+;"#,
        r#"%bytes; %token Id = "[^;]+"; S -> $(Id ";")+;"#,
        r#"%token Id = "[a-z]+"; %indent Newline Indent Dedent; %brackets ( );
           Block -> $(Line)+; Line -> Id ( $(Id)* ) Newline | if : Newline Indent Block Dedent;"#,
        r#"%token Open = "<" %push Text; %token Close = ">" %in Text %pop;
           %token Chars = "[^>{]+" %in Text; %token "{" %in Text %push Main; %token "}" %pop;
           E -> id | Open $(Chars)? $("{" E "}" $(Chars)?)* Close;"#,
    ] {
        assert_eq!(exercise(grammar), [""; 0], "{grammar}");
    }
}

#[test]
fn productions_that_cannot_be_used_are_named() {
    assert_eq!(exercise("%expect 1; S -> A | B; A -> a; B -> a;"), ["S -> B", "B -> a"]);
    assert_eq!(exercise("S -> a | $error b;"), ["S -> $error b"]);
    assert_eq!(exercise(r#"%token Raw = "<" %scan { raw }; S -> a b | Raw;"#), ["S -> Raw"]);
}

#[test]
fn a_grammar_with_no_parser_keeps_all_its_sentences() {
    let generator = generator("S -> a S a | b S b | %empty;");
    let all: BTreeSet<_> = (0..300).map(|s| generator.random(s, 4).unwrap().to_string()).collect();
    assert_eq!(
        Vec::from_iter(all),
        ["a a", "a a a a", "a b b a", "b a a b", "b b", "b b b b", "ε"]
    );
}

#[test]
fn a_seed_keeps_its_sentence() {
    let generator = generator(JSON);
    assert_eq!(generator.shortest().unwrap().text().unwrap(), r#""""#);
    assert_eq!(generator.random(7, 20).unwrap().text().unwrap(), r#"[ "v)" , 1497433 ]"#);
}

#[test]
fn random_sentences_vary_and_use_their_room() {
    let generator = generator(JSON);
    let sentences: Vec<_> = (0..100).map(|seed| generator.random(seed, 100).unwrap()).collect();
    let texts: HashSet<_> = sentences.iter().map(|sentence| sentence.text().unwrap()).collect();
    assert!(texts.len() > 90);
    assert!(sentences.iter().filter(|sentence| sentence.terminals().len() > 50).count() > 25);
}

#[test]
fn a_sentence_with_no_text_says_why() {
    for (grammar, message) in [
        (
            r#"%token Raw = "<" %scan { raw }; S -> a Raw;"#,
            "2 of the sentence: Raw needs a `%scan`",
        ),
        (r#"%token A = "a" %in Other; S -> A;"#, "A is not in the lexer's mode"),
        (r#"%token A = "a+"; %skip "a+b"; S -> A A;"#, "A runs into the token before it"),
        (r#"%bytes; %token A = r"\xff"; S -> A;"#, "not UTF-8"),
        ("%indent Newline; S -> a Newline Newline;", "3 of the sentence: Newline is not what"),
    ] {
        let error = generator(grammar).random(0, 9).unwrap().text().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn size_and_depth_are_bounded() {
    let chain = |count: usize, body: &str, last: &str| {
        let rule = |n: usize| format!("R{n} -> {};", body.replace('R', &format!("R{}", n + 1)));
        generator(&format!("{} R{count} -> {last};", (0..count).map(rule).collect::<String>()))
    };
    assert!(matches!(chain(99, "R R", "a").shortest(), Err(Error::TooLong { limit: 100_000 })));
    assert!(matches!(chain(99, "R R", "a").covering(), Err(Error::TooLong { .. })));
    assert!(matches!(chain(99, "R R", "%empty").shortest(), Err(Error::TooLarge { .. })));
    assert_eq!(chain(3000, "a R", "a").covering().unwrap().sentences().len(), 1);
    assert!(matches!(generator("S -> a b c;").random(0, 2), Err(Error::TooLong { limit: 2 })));
    assert!(matches!(generator("S -> a S;").shortest(), Err(Error::NoSentence)));
    assert!(generator("S -> S S S | S | a | %empty;").random(1, 50).is_ok());
    assert!(generator("S -> ( S ) | a;").random(1, usize::MAX).unwrap().terminals().len() > 500);
}

fn grammars() -> impl Strategy<Value = String> {
    let body = vec(select(vec!["a", "a", "b", "b", "c", "S", "T", "U"]), 0..4);
    let rule = vec(body.prop_map(|symbols| symbols.join(" ")), 1..4);
    let levels = vec(select(vec!["%left", "%right", "%nonassoc", "%precedence"]), 3);
    (vec(rule, 3), levels).prop_map(|(rules, levels)| {
        let [s, t, u] = [0, 1, 2].map(|index| rules[index].join(" | "));
        format!("{} a; {} b; {} c; S -> {s}; T -> {t}; U -> {u};", levels[0], levels[1], levels[2])
    })
}

/// The oracle is the parser itself, run on every string of up to five terminals.
#[test]
fn settled_conflicts_take_away_exactly_what_the_parser_refuses() {
    crate::for_all(
        400,
        (grammars(), select(vec![Algorithm::Lr0, Algorithm::Ielr])),
        |(text, how)| {
            let Ok(grammar) = Grammar::parse(&text) else { return };
            let table = lr::Table::new(&grammar, how).unwrap();
            let generator = Generator::from_table(&table).unwrap();
            let Ok(parser) = Parser::from_table(table) else { return };
            let (mut strings, mut next) = (vec![Vec::new()], 0);
            while let Some(string) = strings.get(next).filter(|string| string.len() < 5).cloned() {
                strings.extend(grammar.terminals().skip(1).map(|t| [&string[..], &[t]].concat()));
                next += 1;
            }
            let parses = |string: &Vec<_>| Some((string.len(), derivation(&parser, string)?));
            let accepted: Vec<_> = strings.iter().filter_map(parses).collect();
            let shortest = generator.shortest().map(|sentence| sentence.terminals().len()).ok();
            assert_eq!(
                shortest.filter(|&length| length <= 5),
                accepted.first().map(|first| first.0)
            );
            let Ok(covering) = generator.covering() else { return assert_eq!(shortest, None) };
            assert!(
                accepted
                    .iter()
                    .flat_map(|parse| &parse.1)
                    .all(|id| !covering.unused().contains(id))
            );
            let random = (0..5).map(|seed| generator.random(seed, 60).unwrap());
            random.chain(covering.sentences().to_vec()).for_each(|s| assert_parses(&parser, &s));
        },
    );
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS"]
fn real_grammars_are_covered() {
    let corpus = std::env::var("PARSEKIT_CORPUS").expect("PARSEKIT_CORPUS is not set");
    let mut count = 0;
    for entry in std::fs::read_dir(format!("{corpus}/grammars")).unwrap() {
        let path = entry.unwrap().path();
        let text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
        let grammar = Grammar::from_bison(&text).unwrap();
        let table = lr::Table::new(&grammar, Algorithm::Lalr).unwrap();
        let generator = Generator::from_table(&table).unwrap();
        let Ok(parser) = Parser::from_table(table) else { continue };
        let covering = generator.covering().unwrap();
        let random = (0..20).map(|seed| generator.random(seed, 200).unwrap());
        for sentence in
            random.chain(covering.sentences().to_vec()).filter(|s| s.start() == grammar.start())
        {
            let found = derivation(&parser, sentence.terminals());
            assert_eq!(found.as_deref(), Some(sentence.productions()), "{path:?}: {sentence}");
        }
        assert!(covering.unused().len() * 10 <= grammar.productions().len(), "{path:?}");
        count += 1;
    }
    assert!(count > 0);
}
