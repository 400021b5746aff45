//! What nodes and errors know of their grammar, and trees that own their text.

use parsekit::grammar::TerminalId;
use parsekit::{Algorithm, Grammar, OwnedTree, Parser};

const LISTS: &str = r#"List -> "[" $(Item),* "]"; Item -> $(-)? x $(!)? | List | "$";"#;

parsekit::grammar! {
    mod lists;
    List -> "[" $(Item),* "]"; Item -> $(-)? x $(!)? | List | "$";
}
parsekit::grammar! { mod sums; Sum -> Sum + x | x; }
parsekit::grammar! { mod prefix_sums; Sum -> + Sum x | x; }

fn parsers() -> impl Iterator<Item = Parser> {
    let grammar = Grammar::parse(LISTS).unwrap();
    [Algorithm::Ielr, Algorithm::Slr, Algorithm::Ll1, Algorithm::Ll1Rewrite]
        .map(|algorithm| Parser::new(&grammar.with_algorithm(algorithm)).unwrap())
        .into_iter()
}

#[test]
fn a_node_has_no_kind_in_another_grammar() {
    let tree = sums::parse("x + x").unwrap();
    assert_eq!(tree.root().kind(), Some(sums::kinds::Rule::Sum));
    for node in tree.nodes() {
        assert_eq!(node.kind::<lists::kinds::Rule>(), None);
        assert_eq!(node.kind::<lists::kinds::Token>(), None);
        assert_eq!(node.kind::<prefix_sums::kinds::Rule>(), None);
        assert!(parsers().all(|parser| parser.symbol_of(node).is_none()));
    }
}

#[test]
fn a_node_has_its_kind_whichever_parser_of_its_grammar_made_it() {
    for parser in parsers() {
        let tree = parser.parse("[x]").unwrap();
        assert_eq!(tree.root().kind(), Some(lists::kinds::Rule::List));
        assert_eq!(tree.node_at(1).unwrap().kind(), Some(lists::kinds::Token::X));
    }
}

#[test]
fn alternatives_do_not_depend_on_the_algorithm() {
    let text = "[-x, x!, [], $]";
    let expected = [("Item", 0), ("Item", 0), ("List", 0), ("Item", 1), ("Item", 2), ("List", 0)];
    for parser in parsers() {
        let tree = parser.parse(text).unwrap();
        let of_nodes = tree.nodes().filter_map(|node| parser.alternative_of(node));
        assert!(of_nodes.map(|it| (it.rule_name(), it.index())).eq(expected));

        let mut folded = Vec::new();
        let reduce = |production, _: std::vec::Drain<()>| {
            let alternative = parser.grammar().alternative(production);
            folded.push((alternative.rule_name(), alternative.index()));
            Ok::<_, ()>(())
        };
        parser.fold(text, |_| (), reduce).unwrap();
        folded.retain(|(name, _)| !name.starts_with('$'));
        assert_eq!(folded, expected);
    }
}

#[test]
fn a_recovered_root_keeps_its_alternative_if_it_was_finished() {
    let parser: Parser = "%limit nesting 3; S -> x | ( S );".parse().unwrap();
    let index = |text| {
        let recovered = parser.parse_recover(text);
        assert_eq!(recovered.tree().root().name(), "S");
        parser.alternative_of(recovered.tree().root()).map(|alternative| alternative.index())
    };
    assert_eq!([index("x ?"), index("(x"), index("(((((x")], [Some(0), Some(1), None]);
}

#[test]
fn an_error_tells_a_literal_dollar_from_the_end_of_input() {
    for parser in parsers() {
        let dollar = parser.grammar().find_terminal("$");
        let (early, late) = (parser.parse("[").unwrap_err(), parser.parse("[] $").unwrap_err());
        assert_eq!([early.found(), late.found()], [Some("$"); 2]);
        assert_eq!(parser.terminal_of(early.found_terminal().unwrap()), Some(TerminalId::END));
        assert_eq!(parser.terminal_of(late.found_terminal().unwrap()), dollar);
        assert_eq!(late.found_terminal().unwrap().kind(), Some(lists::kinds::Token::Dollar));
        assert_eq!(late.found_terminal().unwrap().kind::<sums::kinds::Token>(), None);

        let ids = early.expected_terminals().map(|terminal| parser.terminal_of(terminal).unwrap());
        assert!(ids.map(|id| parser.grammar().name(id)).eq(early.expected()));
        assert!(early.expected_terminals().all(|terminal| !terminal.is_end()));
        assert!(late.expected_terminals().map(|terminal| terminal.is_end()).eq([true]));
    }
}

#[test]
fn an_owned_tree_outlives_its_input_and_its_parser() {
    let (owned, shown): (OwnedTree, String) = {
        let (text, parser) = (String::from("[x, [-x"), parsers().next().unwrap());
        let (tree, _) = parser.parse_lossless(&text).into_parts();
        (tree.clone().into_owned(), format!("{tree:#}"))
    };
    let owned = std::thread::spawn(move || owned).join().unwrap();
    assert_eq!((format!("{owned:#}"), owned.source()), (shown, "[x, [-x"));
    assert_eq!(owned.node_at(5).unwrap().parent().unwrap().text(), "-x");
    assert_eq!(owned.nodes().filter(|node| node.is_missing()).count(), 2);
    assert_eq!(owned.clone(), owned);
    assert_ne!(lists::parse("[]").unwrap().into_owned(), owned);
}
