//! What holds for any input, on seeded random texts.

use parsekit::recover::Recovered;
use parsekit::{Edit, Grammar, Parser, Recovery, Tree};

use crate::edits::Random;
use crate::{JSON, SUMS, parser};

/// Grammars, and the pieces that their texts are made of.
const LANGUAGES: &[(&str, &str)] = &[
    (SUMS, "1|23|+|+|(|)| |?|é"),
    (JSON, "[|]|{|}|,|:|1|\"k\"|\"|null|nu|\n"),
    ("S -> A B S | %empty; A -> a | %empty; B -> C b C; C -> %empty;", "a|b| |c"),
    (r#"S -> $(T)*; T -> x ";" | "{" S "}" | $error ";" | ( $error );"#, "x|;|{|}|(|)| |?"),
    (r#"%token N = "[a-z]+"; %soft N: let; S -> $(let N = N ";" | N ";")*;"#, "let |a |=|;"),
    ("%limit nesting 5; S -> ( S ) S | x | %empty;", "(|(|)|x"),
    (
        r#"%indent Line In Out; %brackets "(" ")"; S -> $(T)*; T -> E Line | E : Line In S Out; E -> x | ( E );"#,
        "x|x|:|\n|\n |\n  |(|)|?",
    ),
    (
        r#"%token "<" %push Text; %token ">" %in Text %pop; %token W = "[a-z]+" %in Text;
           %skip " +"; %skip r"/\*" %push Note; %skip r"\*/" %in Note %pop; %skip "." %in Note;
           S -> $("<" $(W)* ">" | 0)*;"#,
        "<|>|w|0| |/*|*/",
    ),
    (
        r#"%bytes; %token B = r"(?-u:[\x80-\xbf])"; %skip r"(?-u:[\xc3 ])"; S -> $(a B)*;"#,
        "a|é|€| ",
    ),
    ("%algorithm ll1; S -> ( L ) | x; L -> $(S),* $(,)?;", "(|)|x|,|,| |?"),
    (
        "%algorithm ll1 rewrite; E -> E + T | T; T -> x | x ! | x '[' E ']' | ( $(E)+ );",
        "x|+|!|(|)|[|]| ",
    ),
    ("%algorithm ll1; %limit nesting 5; S -> ( S ) S | x | %empty;", "(|(|)|x"),
    (
        r#"%algorithm ll1; %token N = "[a-z]+"; %soft N: let; S -> $(let N = N ";" | N ";")*;"#,
        "let |a |=|;",
    ),
];

fn text(random: &mut Random, pieces: &[&str], longest: usize) -> String {
    (0..random.below(longest + 1)).map(|_| *random.pick(pieces)).collect()
}

/// Children lie in order inside their parent, and in a lossless tree they fill it.
fn check_spans(tree: &Tree<'_>, is_lossless: bool) {
    for node in tree.nodes().filter(|node| !node.is_token()) {
        let mut end = node.span().start;
        for child in node.children().filter(|child| is_lossless || !child.span().is_empty()) {
            assert!(if is_lossless {
                child.span().start == end
            } else {
                child.span().start >= end
            });
            assert_eq!(child.parent(), Some(node));
            end = child.span().end;
        }
        assert!(if is_lossless { end == node.span().end } else { end <= node.span().end });
    }
    assert_eq!(tree.root().descendants().count(), tree.nodes().len());
    for offset in 0..=tree.source().len() {
        assert_eq!(tree.node_at(offset), tree.nodes().find(|node| node.span().contains(&offset)));
    }
}

fn repaired_text(text: &str, recovered: &Recovered<Tree<'_>>) -> String {
    let mut text = text.to_owned();
    for edit in recovered.errors().iter().flat_map(|error| error.repair()).rev() {
        match edit {
            Edit::Insert { terminal, offset } => text.insert_str(*offset, &format!(" {terminal} ")),
            Edit::Delete { span } => text.replace_range(span.clone(), " "),
            _ => unreachable!(),
        }
    }
    text
}

fn check(parser: &Parser, text: &str) {
    let (recovered, lossless) = (parser.parse_recover(text), parser.parse_lossless(text));
    assert_eq!(recovered.errors(), lossless.errors());
    match parser.parse(text) {
        Ok(tree) => assert_eq!((recovered.tree(), recovered.error_count()), (&tree, 0)),
        Err(_) if parser.grammar().to_string().contains("%bytes") => {
            assert!(recovered.error_count() > 0)
        }
        Err(_) if parser.grammar().to_string().contains("%brackets") => {
            assert!(recovered.error_count() > 0)
        }
        Err(error) => {
            let first = &recovered.errors()[0];
            assert_eq!(
                (first.span().start, first.problem()),
                (error.span().start, error.message())
            );
            assert_eq!((first.expected(), first.column()), (error.expected(), error.column()));
        }
    }
    for error in recovered.errors() {
        assert_eq!(&error.clone().located(text), error);
        assert!(error.snippet(text).to_string().contains('^'));
    }
    let start = parser.grammar().name(parser.grammar().starts()[0]);
    assert_eq!([recovered.tree().root().name(), lossless.tree().root().name()], [start; 2]);
    assert_eq!(lossless.tree().root().tokens().map(|leaf| leaf.text()).collect::<String>(), text);
    check_spans(recovered.tree(), false);
    check_spans(lossless.tree(), true);
    let outline = |tree: &Tree<'_>| {
        let nodes = tree.nodes().filter(|node| !node.is_skipped() && !node.is_deleted());
        let depth = |node: parsekit::Node<'_, '_>| {
            std::iter::successors(Some(node), |n| n.parent()).count()
        };
        nodes.map(|node| (node.name().to_owned(), depth(node))).collect::<Vec<_>>()
    };
    assert_eq!(outline(recovered.tree()), outline(lossless.tree()));
}

fn naming<T>(what: impl std::fmt::Debug, test: impl FnOnce() -> T) -> T {
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(test));
    outcome.unwrap_or_else(|_| panic!("failed on {what:?}"))
}

#[test]
fn any_text_gives_a_tree_that_holds_it() {
    let mut random = Random(1);
    for (grammar, pieces) in LANGUAGES {
        let (parser, pieces) = (parser(grammar), Vec::from_iter(pieces.split('|')));
        for round in 0..crate::rounds(60) {
            let text = text(&mut random, &pieces, if round % 20 == 0 { 40 } else { 8 });
            naming((grammar, &text), || check(&parser, &text));
        }
    }
}

fn random_parser(random: &mut Random) -> Option<Parser> {
    let symbols = ["a ", "b ", "c ", "a ", "b ", "S ", "T ", "U "];
    let mut grammar =
        String::from(*random.pick(&["", "%algorithm lalr;", "%algorithm ll1 rewrite;"]));
    for head in ["S", "T", "U"] {
        let bodies: Vec<_> = (0..=random.below(3)).map(|_| text(random, &symbols, 3)).collect();
        grammar += &format!("{head} -> {};", bodies.join("|"));
    }
    Parser::new(&Grammar::parse(&grammar).ok()?).ok()
}

/// The fewest insertions and deletions, up to `most`, that make a sentence.
fn distance(parser: &Parser, text: &str, most: usize) -> Option<usize> {
    let mut texts = vec![text.replace(' ', "")];
    (0..=most).find(|_| {
        let is_found = texts.iter().any(|text| parser.parse(text).is_ok());
        let near = |text: &String| -> Vec<String> {
            let insertions =
                (0..=text.len()).flat_map(|at| ["a", "b", "c"].map(|new| (at, new, at)));
            let edits = insertions.chain((0..text.len()).map(|at| (at, "", at + 1)));
            edits.map(|(from, new, to)| [&text[..from], new, &text[to..]].concat()).collect()
        };
        texts = texts.iter().flat_map(near).collect();
        is_found
    })
}

#[test]
fn on_random_grammars_a_repair_makes_a_sentence_and_one_edit_is_found_if_it_will_do() {
    let (mut random, mut single_edits) = (Random(2), 0);
    let parsers: Vec<_> = std::iter::repeat_with(|| random_parser(&mut random))
        .flatten()
        .take(crate::rounds(60))
        .collect();
    for parser in parsers {
        for _ in 0..8 {
            let text = text(&mut random, &["a ", "b ", "c "], 6);
            naming((parser.grammar().to_string(), &text), || {
                check(&parser, &text);
                let recovered = parser.parse_recover(&text);
                if recovered.errors().iter().all(|error| error.help().is_some()) {
                    let repaired = repaired_text(&text, &recovered);
                    assert!(parser.parse(&repaired).is_ok(), "{repaired}");
                }
                let is_lexed = parser.tokenizer().tokenize(&*text).1.is_empty();
                if parser.lr_table().is_some() && is_lexed && distance(&parser, &text, 1) == Some(1)
                {
                    let [error] = recovered.errors() else { panic!("{recovered}") };
                    assert_eq!(
                        (error.recovery(), error.repair().len()),
                        (Some(Recovery::Repair), 1)
                    );
                    single_edits += 1;
                }
            });
        }
    }
    assert!(single_edits > 20, "{single_edits}");
}
