//! Operator precedence.

use parsekit::Algorithm::Ielr;
use parsekit::classic::{Error, Method, OperatorTable, Parser, Relation};

use crate::{grammar, parser};

const DECLARED: &str = "%left +; %left *; E -> E + E | E * E | ( E ) | id;";

#[test]
fn rules_and_declarations_give_the_textbook_matrix() {
    let names = ["id", "+", "*", "(", ")", "$"];
    let matrix = [" ⋗⋗ ⋗⋗", "⋖⋗⋖⋖⋗⋗", "⋖⋗⋗⋖⋗⋗", "⋖⋖⋖⋖≐ ", " ⋗⋗ ⋗⋗", "⋖⋖⋖⋖  "];
    for text in ["expr", DECLARED] {
        let table = OperatorTable::new(&grammar(text)).unwrap();
        let functions = table.functions().unwrap();
        let ids = names.map(|name| table.grammar().find_terminal(name).unwrap());
        for (&top, row) in ids.iter().zip(matrix) {
            for (&next, cell) in ids.iter().zip(row.chars()) {
                let found: String = table.relations(top, next).map(|r| r.to_string()).collect();
                assert_eq!(found, cell.to_string().trim(), "{table}");
                let order = functions.f(top).cmp(&functions.g(next)) as isize;
                let implied = [Relation::Yields, Relation::Equal, Relation::Takes];
                assert!(table.relations(top, next).all(|r| r == implied[(order + 1) as usize]));
            }
        }
    }
}

#[test]
fn leading_and_trailing_sets() {
    let table = OperatorTable::new(&grammar("expr")).unwrap();
    let (grammar, term) = (table.grammar(), table.grammar().find_rule("T").unwrap());
    assert_eq!(table.leading(grammar.start()).show(grammar), "{ + * ( id }");
    assert_eq!(table.trailing(term).show(grammar), "{ * ) id }");
}

#[test]
fn some_matrices_have_no_functions() {
    // f(a) = g(c) = f(b) = g(d), but a ⋗ d.
    let table = OperatorTable::new(&grammar("S -> a c | b c | b d | A d; A -> a;")).unwrap();
    assert!(table.conflicts().next().is_none() && table.functions().is_none());
}

#[test]
fn other_grammars_are_refused_with_the_reason() {
    for (text, reason) in [
        ("pair", "`S -> A A` has `A` next to `A`"),
        ("nest", "`S -> %empty` is empty"),
        ("ambiguous", "`+` stands to `+` as ⋖ and ⋗"),
    ] {
        let refusal = Parser::new(&grammar(text), Method::Operator).unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn the_driver_gives_the_trees_and_errors_of_lr() {
    let unary = "%nonassoc <; %left +; %right *; %precedence NOT;
        E -> E $(< | + | *) E | ! E %prec NOT | ( E ) | id;";
    for text in ["expr", DECLARED, unary] {
        let operator = Parser::new(&grammar(text), Method::Operator).unwrap();
        for input in
            ["id + id * id * id + id", "(id + id) * id", "!id * id < id", "id + ", "()", ""]
        {
            assert_eq!(operator.parse(input), parser(text, Ielr).parse(input).map_err(Error::from));
        }
    }
    let (trace, result) = Parser::new(&grammar(unary), Method::Operator).unwrap().trace("id<id<id");
    assert!(matches!(result, Err(Error::Syntax(error)) if error.span() == (5..6)));
    assert_eq!(trace.cells(&trace.steps()[1]), ["$ id", "< id < id $", "⋗ reduce E -> id"]);
}
