use std::convert::Infallible;

use parsekit::{ErrorKind, Event, Grammar, Parser, Token, Tree};

const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id";

#[test]
fn parsers_and_trees_cross_threads() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let parser: Parser = shared(EXPRESSIONS.parse().unwrap());
    let tree: Tree = shared(parser.parse("id + id").unwrap());
    drop(parser);
    assert_eq!(tree.to_string(), r#"(E (E (T (F "id"))) "+" (T (F "id")))"#);
}

#[test]
fn nodes_know_their_neighbours() {
    let parser: Parser = "S -> a O $(B),* c; O -> %empty; B -> b".parse().unwrap();
    let tree = parser.parse(" a b, b c ").unwrap();
    let children: Vec<_> = tree.root().children().collect();
    let described: Vec<_> = children.iter().map(|node| (node.name(), node.span())).collect();
    assert_eq!(
        described,
        [("a", 1..2), ("O", 2..2), ("B", 3..4), (",", 4..5), ("B", 6..7), ("c", 8..9)]
    );
    assert!(tree.root().children().rev().eq(children.iter().copied().rev()));
    for (index, child) in children.iter().enumerate() {
        assert_eq!(child.parent(), Some(tree.root()));
        assert_eq!(child.next_sibling(), children.get(index + 1).copied());
        assert_eq!(child.previous_sibling(), index.checked_sub(1).map(|index| children[index]));
    }
    assert_eq!(tree.root().text(), "a b, b c");
    assert_eq!(parser.symbol_of(children[2]), parser.grammar().find_rule("B").map(Into::into));
    assert_eq!(format!("{:#}", children[2]), "B 3..4\n  b 3..4 \"b\"\n");
    let left = tree
        .root()
        .walk()
        .filter_map(|event| if let Event::Leave(node) = event { Some(node) } else { None });
    assert!(left.eq(tree.nodes()));
}

#[test]
fn an_error_says_where_and_what() {
    let parser: Parser = EXPRESSIONS.parse().unwrap();
    let error = parser.parse("id +\n  (id id").unwrap_err();
    assert_eq!(error.to_string(), "line 2, column 7: found `id`, expected `+`, `*` or `)`");
    assert_eq!(
        (error.kind(), error.found(), error.is_incomplete()),
        (ErrorKind::UnexpectedToken, Some("id"), false)
    );
    assert!(parser.parse("(id").unwrap_err().is_incomplete());
    assert!(parser.parse("id + i").unwrap_err().is_incomplete());
    assert!(!parser.parse("id i").unwrap_err().is_incomplete());
}

#[test]
fn tokens_may_come_from_elsewhere() {
    let parser: Parser = EXPRESSIONS.parse().unwrap();
    let token = |name, span| Token::new(parser.grammar().find_terminal(name).unwrap(), span);
    let tokens = [token("id", 0..1), token("*", 1..3), token("id", 3..4)];
    assert_eq!(
        parser.parse_tokens("a×b", tokens.clone()).unwrap().to_string(),
        r#"(E (T (T (F "a")) "×" (F "b")))"#
    );
    assert_eq!(
        parser.parse_tokens("aa×", tokens.clone()).unwrap_err().kind(),
        ErrorKind::InvalidToken
    );
    let count = |tokens: &[Token]| {
        parser.fold_tokens(tokens.to_vec(), |_| 1, |_, values| Ok::<u32, Infallible>(values.sum()))
    };
    assert_eq!(count(&tokens), Ok(3));
    assert_eq!(
        count(&tokens[..2]).unwrap_err().to_string(),
        "at offset 3: found end of input, expected `(` or `id`"
    );
    assert_eq!(count(&[token("id", 0..1), token("$", 1..1)]).unwrap_err().span(), 1..1);
}

#[test]
fn a_failed_callback_is_placed_at_its_production() {
    let parser: Parser = EXPRESSIONS.parse().unwrap();
    let refuse_products =
        |production, _: std::vec::Drain<'_, ()>| match parser.grammar().show(production).as_str() {
            "T -> T * F" => Err("no products"),
            _ => Ok(()),
        };
    let error = parser.fold("id + id * id + id", |_| (), refuse_products).unwrap_err();
    assert_eq!(
        (error.span(), error.to_string()),
        (5..12, "line 1, column 6: no products".to_owned())
    );
}

#[test]
fn a_table_with_conflicts_parses_as_yacc_would() {
    let grammar = Grammar::parse("%start S E; S -> E E; E -> E - E | n").unwrap();
    assert!(Parser::new(&grammar).is_err());
    let parser =
        Parser::from_table(parsekit::lr::Table::new(&grammar, grammar.algorithm()).unwrap())
            .unwrap();
    let tree = parser.starting_at("E").unwrap().parse("n-n-n").unwrap();
    assert_eq!(tree.to_string(), r#"(E (E "n") "-" (E (E "n") "-" (E "n")))"#);
}
