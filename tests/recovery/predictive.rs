//! LL(1) panic mode and routines.

use parsekit::grammar::TerminalId;
use parsekit::recover::Remedy;

use crate::{errors, parser, summary};

const EXPR: &str = "%algorithm ll1;
    E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | id;";

#[test]
fn the_textbook_run_skips_a_bracket_and_pops_a_factor() {
    let recovered = parser(EXPR).parse_recover(") id * + id");
    assert_eq!(summary(recovered.errors()), "0..1 delete `)`; 7..8 panic mode");
    assert_eq!(recovered.errors()[1].expected(), ["(", "id"]);
    assert_eq!(
        recovered.tree().to_string(),
        r#"(E ($error ($deleted ")")) (T (F "id") (T' "*" ($error) (T'))) (E' "+" (T (F "id") (T')) (E')))"#
    );
}

#[test]
fn a_terminal_that_is_not_matched_is_missing() {
    let parser = parser(EXPR);
    assert_eq!(errors(&parser, "((id"), "4..4 insert `)` `)`");
    assert_eq!(errors(&parser, "id ) + id ? * id"), "3..4 delete `)`; 10..11 delete `?`");
}

#[test]
fn a_routine_fills_error_cells() {
    let parser = parser(EXPR);
    let terminal = |name| parser.grammar().find_terminal(name).unwrap();
    let mut cells = Vec::new();
    let recovered = parser.parse_lossless_with("id id * + id * )", |cell| {
        cells.push(cell.to_string());
        match (cell.top(), cell.found()) {
            ("T'", Some("id")) => Remedy::Insert(terminal("*")),
            ("F", Some(")")) => Remedy::Replace(terminal("id")),
            _ => Remedy::Pop,
        }
    });
    assert_eq!(cells, ["M[T', id]", "M[F, +]", "M[F, )]"]);
    assert_eq!(
        summary(recovered.errors()),
        "3..5 insert `*`; 8..9 routine; 15..16 replace `)` with `id`"
    );
}

#[test]
fn no_routine_can_keep_the_parser_from_ending() {
    let parser = parser(EXPR);
    let terminals = || (0..8).map(TerminalId::new);
    let remedies = terminals().map(Remedy::Insert).chain(terminals().map(Remedy::Replace));
    for remedy in remedies.chain([Remedy::Skip, Remedy::Pop]) {
        for text in ["", "+", "id )", "( id * ? id id"] {
            let recovered = parser.parse_lossless_with(text, |_| remedy);
            let root = recovered.tree().root();
            assert_eq!(root.tokens().map(|leaf| leaf.text()).collect::<String>(), text);
            assert!(root.name() == "E" && recovered.error_count() > 0);
        }
    }
}
