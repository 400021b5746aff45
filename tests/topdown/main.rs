//! LL(1), transformations and the classic parsers.

mod classic;
mod generated;
mod ll;
mod operator;
mod properties;
mod random;
mod traces;
mod transform;

use parsekit::{Algorithm, Grammar, Parser};

/// The grammars of compiler courses: a name, the rules, and the LL(1) cells with a conflict.
const TEXTBOOK: &[(&str, &str, usize)] = &[
    ("expr", "E -> E + T | T; T -> T * F | F; F -> ( E ) | id;", 4),
    ("expr-ll", "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | id;", 0),
    ("factored", "E -> T X; X -> + E | ε; T -> ( E ) | int Y; Y -> * T | ε;", 0),
    ("unfactored", "E -> T + E | T; T -> int | int * T | ( E );", 3),
    (
        "decls",
        r#"decls -> decl decls | ε; decl -> var list : type ";"; list -> id rlist; rlist -> , id rlist | ε; type -> integer | real;"#,
        0,
    ),
    ("else", "S -> i E t S S' | a; S' -> e S | ε; E -> b;", 1),
    ("matched", "S -> M | U; M -> i b t M e M | a; U -> i b t S | i b t M e U;", 2),
    ("ambiguous", "E -> E + E | E * E | ( E ) | id;", 2),
    ("pair", "S -> A A; A -> a A | b;", 0),
    ("nest", "S -> a S b | ε;", 0),
    ("zero-one", "S -> 0 S 1 | 0 1;", 1),
    ("cad", "S -> c A d; A -> a b | a;", 1),
    ("prefix", "S -> + S S | * S S | a;", 0),
    ("postfix", "S -> S S + | S S * | a;", 1),
    ("abb", "S -> a A c; A -> A b b | b;", 1),
    ("twice", "S -> A | a; A -> a;", 1),
    ("parens", "S -> S ( S ) S | ε;", 1),
    ("assign", "S -> L = R | R; L -> * R | id; R -> L;", 2),
    ("not-lalr", "S -> a A d | b B d | a B e | b A e; A -> c; B -> c;", 2),
];

/// A textbook grammar by its name, or else the grammar with this text.
fn grammar(text: &str) -> Grammar {
    let named = TEXTBOOK.iter().find(|case| case.0 == text);
    Grammar::parse(named.map_or(text, |case| case.1)).unwrap()
}

fn parser(text: &str, algorithm: Algorithm) -> Parser {
    Parser::new(&grammar(text).with_algorithm(algorithm)).unwrap()
}
