//! Names and examples on random grammars.

use std::collections::BTreeSet;

use parsekit::grammar::{DiagnosticKind, Sets};
use parsekit::{Grammar, Parser};
use random_grammars::Random;

const RULES: [&str; 4] = ["S", "A", "B", "C"];
const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];

fn random_rules(rng: &mut Random) -> String {
    let mut text = String::new();
    for rule in RULES {
        let mut alternatives = Vec::new();
        for _ in 0..1 + rng.below(3) {
            let symbol = |rng: &mut Random| {
                let kind = rng.pick(&[RULES, TERMINALS, TERMINALS]);
                rng.pick(&kind)
            };
            let symbols: Vec<_> = (0..rng.below(4)).map(|_| symbol(rng)).collect();
            alternatives.push(symbols.join(" "));
        }
        let inline = if rule == "C" { rng.pick(&["", "%inline "]) } else { "" };
        text += &format!("{inline}{rule} -> {};\n", alternatives.join(" | "));
    }
    text
}

fn first(grammar: &Grammar, rule: &str) -> Vec<String> {
    let grammar = grammar.as_written();
    let sets = Sets::new(&grammar);
    let first = sets.first(grammar.find_rule(rule).unwrap());
    first.iter().map(|terminal| grammar.name(terminal).to_owned()).collect()
}

/// Whether a rule can start after a prefix: a marker, as one more alternative of it, can come there.
fn can_start(rules: &str, rule: &str, prefix: &str) -> bool {
    let marked = format!("%algorithm glr; {rules} {rule} -> !;");
    marked.parse::<Parser>().ok().is_none_or(|parser| {
        let error = parser.parse(&format!("{prefix} ! ?")).unwrap_err();
        error.span().start > prefix.len() + 1
    })
}

#[test]
fn names_cover_exactly_what_is_expected_and_examples_get_their_message() {
    let rng = &mut Random::new(7);
    let (mut named, mut worded) = (0, 0);
    for _ in 0..1500 {
        let (rules, algorithm) =
            (random_rules(rng), rng.pick(&["ielr", "lalr", "glr", "ll1 rewrite"]));
        let names = ["A", "B", "C"].map(|rule| format!("%rule {rule} as \"{rule}\";")).concat();
        let source = format!("%algorithm {algorithm}; {names}\n{rules}");
        let Ok(parser) = source.parse::<Parser>() else { continue };
        // The textbook's FIRST sets count alternatives that derive no sentence.
        if parser.warnings().iter().any(|it| it.kind() == DiagnosticKind::UnproductiveRule) {
            continue;
        }
        for _ in 0..6 {
            let words: Vec<_> = (0..rng.below(6)).map(|_| rng.pick(&TERMINALS)).collect();
            let text = words.join(" ");
            if parser.parse(&text).err().is_none_or(|error| error.found().is_none()) {
                continue;
            }
            let error = crate::error(&parser, &text);
            let (prefix, mut covered) = (&text[..error.span().start], BTreeSet::new());
            for name in error.expected_names() {
                if RULES.contains(&&**name) {
                    named += 1;
                    assert!(can_start(&rules, name, prefix), "{source}\n{text}\n{error}");
                    covered.extend(first(parser.grammar(), name));
                } else {
                    covered.insert(name.trim_matches('`').replace("end of input", "$"));
                }
            }
            let expected = BTreeSet::from_iter(error.expected().iter().cloned());
            assert_eq!(covered, expected, "{source}\n{text}");

            if parser.lr_table().is_some() {
                worded += 1;
                let wrong = error.found().unwrap().replace('$', "$end");
                let source = format!("{source} %message \"m\": {prefix} {wrong};");
                assert_eq!(crate::problem(&source, &text), "m", "{source}");
            }
        }
    }
    assert!(named > 100 && worded > 100, "{named} names, {worded} examples");
}
