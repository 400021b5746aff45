//! The predictive table, its errors and its driver.

use parsekit::Algorithm::{Ielr, Ll1, Ll1Rewrite};
use parsekit::ll::{Cause, ConflictKind, Table};
use parsekit::{Algorithm, ErrorKind, Parser};

use crate::{TEXTBOOK, grammar, parser};

fn refusal(text: &str, algorithm: Algorithm) -> String {
    Parser::new(&grammar(text).with_algorithm(algorithm)).unwrap_err().to_string()
}

/// Trees, with their spans, and errors are those of LR.
fn agrees_with_lr(text: &str, algorithm: Algorithm, inputs: &[&str]) {
    let (ll, lr) = (parser(text, algorithm), parser(text, Ielr));
    for input in inputs {
        assert_eq!(ll.parse(input), lr.parse(input), "{text} on {input}");
    }
}

#[test]
fn textbook_grammars_have_their_conflict_cells() {
    for &(name, _, cells) in TEXTBOOK {
        assert_eq!(Table::new(&grammar(name)).unwrap().conflicts().len(), cells, "{name}");
        assert_eq!(Parser::new(&grammar(name).with_algorithm(Ll1)).is_ok(), cells == 0, "{name}");
    }
}

#[test]
fn the_grid_has_productions_conflicts_and_synch_cells() {
    let expected = "   | i                 | t     | a      | e                        | b      | $
S  | S -> i E t S S'   |       | S -> a | synch                    |        | synch
";
    let shown = Table::new(&grammar("else")).unwrap().to_string();
    let cells = |line: &str| line.split('|').map(|cell| cell.trim().to_owned()).collect::<Vec<_>>();
    assert!(shown.lines().take(2).map(cells).eq(expected.lines().map(cells)), "{shown}");
    assert!(shown.contains("S' -> e S / S' -> %empty"), "{shown}");
}

#[test]
fn conflicts_have_a_kind_an_example_and_a_cause() {
    use ConflictKind::{FirstFirst, FirstFollow};
    for (text, kind, example, cause) in [
        ("else", FirstFollow, "i b t i b t a e", Cause::Ambiguity),
        ("cad", FirstFirst, "c a", Cause::CommonPrefix),
        ("twice", FirstFirst, "a", Cause::Ambiguity),
        ("S -> x A a b; A -> a | ε;", FirstFollow, "x a", Cause::Lookahead),
        ("S -> A | B; A -> a | ε; B -> b | ε;", FirstFirst, "$", Cause::Ambiguity),
    ] {
        let table = Table::new(&grammar(text)).unwrap();
        let [conflict] = table.conflicts() else { panic!("{text}") };
        let words: Vec<_> = conflict.example().iter().map(|&t| table.grammar().name(t)).collect();
        assert_eq!((conflict.kind(), &*words.join(" "), conflict.cause()), (kind, example, &cause));
    }
}

#[test]
fn errors_name_the_cause_and_the_new_rules() {
    for (text, algorithm, errors, parts) in [
        (
            "expr",
            Ll1,
            2,
            &["`E` is left-recursive", "M[E, (] and M[E, id]", "E' -> + T E' | %empty;"][..],
        ),
        (
            "S -> A a | b; A -> S d | e;",
            Ll1Rewrite,
            1,
            &["S -> A a\n", "A -> S d\n", "A -> b d A' | e A';"],
        ),
        ("A -> B A c | d; B -> b | ε;", Ll1Rewrite, 1, &["`A` is left-recursive", "B -> b;"]),
        ("cad", Ll1, 1, &["FIRST/FIRST", "common prefix", "c • a", "A' -> b | %empty;"]),
        ("else", Ll1, 1, &["FIRST/FOLLOW", "ambiguous", "i b t i b t a • e", "%prefer"]),
        ("S -> $(a)+ a;", Ll1, 1, &["in `$(a)+` on `a`", "ending $(a)+"]),
        (
            "%left +; E -> E + E | id;",
            Ll1Rewrite,
            1,
            &["in `E` on `+`", "E -> E + E", "precedence"],
        ),
        ("%expect 1; S -> S a %prefer | b;", Ll1, 1, &["`S` is left-recursive"]),
    ] {
        let error = Parser::new(&grammar(text).with_algorithm(algorithm)).unwrap_err();
        assert_eq!(error.diagnostics().len(), errors, "{error}");
        parts.iter().for_each(|part| assert!(error.to_string().contains(part), "{part}\n{error}"));
    }
    let error = Parser::from_ll_table(Table::new(&grammar("abb")).unwrap()).unwrap_err();
    assert!(error.to_string().contains("`A` is left-recursive"));
}

#[test]
fn the_dangling_else_joins_the_inner_if() {
    let input = "i b t i b t a e a";
    let inner = r#"(S "i" (E "b") "t" (S "i" (E "b") "t" (S "a") (S' "e" (S "a"))) (S'))"#;
    for text in [
        "S -> i E t S S' | a; S' -> e S %prefer | ε; E -> b;",
        "%expect 1; S -> i E t S S' | a; S' -> ε | e S; E -> b;",
    ] {
        assert_eq!(parser(text, Ll1).parse(input).unwrap().to_string(), inner);
    }
    agrees_with_lr("S -> i b t S $(e S)? %prefer | a;", Ll1, &[input]);
    agrees_with_lr("S -> i b t S | i b t S e S %prefer | a;", Ll1Rewrite, &[input]);
    assert!(refusal("%expect 2; S -> a | a b;", Ll1).contains("says 2, but 1"));
}

#[test]
fn expected_sets_are_exact() {
    for (text, input, span, expected) in [
        ("decls", "var id , id real ;", 12..16, &[":", ","][..]),
        (r#"S -> T ";"; T -> x | "[" T "]";"#, "[x", 2..2, &["]"]),
        ("S -> P P z; P -> x | x y P;", "x x x", 4..5, &["z", "y"]),
        ("S -> a | b U; U -> u U;", "b", 0..1, &["a"]),
    ] {
        let error = parser(text, Ll1Rewrite).parse(input).unwrap_err();
        assert_eq!((error.span(), error.expected().join(" ")), (span, expected.join(" ")));
    }
}

#[test]
fn nullable_rules_keep_their_lookaheads_and_spans() {
    for input in ["k", "k p", "k o p"] {
        parser("S -> k O P; O -> ε | o; P -> ε | p;", Ll1).parse(input).unwrap();
    }
    parser("S -> A B; A -> a | ε; B -> b | ε;", Ll1).parse("").unwrap();
    let tree = parser(r#"S -> "[" P "]"; P -> O x O; O -> ε | y;"#, Ll1).parse("[  x  ]").unwrap();
    assert_eq!(tree.nodes().find(|node| node.name() == "P").unwrap().span(), 3..4);
}

#[test]
fn lists_and_rewritten_rules_keep_the_written_tree() {
    agrees_with_lr(
        "E -> E - T | T; T -> id | id ( E );",
        Ll1Rewrite,
        &["id - id(id) - id", "id -"],
    );
    let inputs = ["[]", "[,]", "[x]", "[x,]", "[x,[x,],x]", "[x,,]", "[x x]", "[x,", "[x,?"];
    for list in ["$(V),* $(,)?", "$(V),+ $(,)?", "$(V),*", "$(V)+", "$(V ,)* $(y)?"] {
        agrees_with_lr(&format!("V -> x | [ {list} ];"), Ll1, &inputs);
    }
}

#[test]
fn start_rules_and_soft_keywords_work_as_in_lr() {
    let second = parser("%start A B; A -> a B; B -> b | ε;", Ll1).starting_at("B").unwrap();
    assert_eq!(second.parse("").unwrap().to_string(), "(B)");
    let soft = r#"%token Id = "[a-z]+"; %soft Id: get; S -> get Id | set Id;"#;
    agrees_with_lr(soft, Ll1, &["get get", "set get", "get get get"]);
}

#[test]
fn nesting_is_limited_as_in_lr_and_lists_do_not_count() {
    let text = "%limit nesting 8; E -> E + T | T; T -> ( E ) | $(x)+;";
    let (long, deep) = ("x x + ".repeat(5000) + "x", "(".repeat(9) + "x");
    agrees_with_lr(text, Ll1Rewrite, &[&long, &deep, "((((((x))))))", "(((((((x)))))))"]);
    assert_eq!(parser(text, Ll1Rewrite).parse(&deep).unwrap_err().kind(), ErrorKind::TooDeep);
    parser("nest", Ll1).parse(&("a".repeat(50_000) + &"b".repeat(50_000))).unwrap();
}

#[test]
fn a_rule_that_names_the_end_of_input_is_refused() {
    let grammar = parsekit::Grammar::from_bison("%token END 0\n%%\ns: 'a' END;").unwrap();
    assert!(Table::new(&grammar).unwrap_err().to_string().contains("names the end of input"));
}
