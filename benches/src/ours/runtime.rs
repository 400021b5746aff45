//! Tables built at run time, folding through callbacks.

use std::convert::Infallible;

use parsekit::{ParseError, Parser};
use peers::arith::{Op, Value};
use peers::json;

/// A token's text, or a rule's value.
#[derive(Clone, Copy)]
struct Item<'a> {
    text: &'a str,
    value: u64,
}

/// `action` is given the production's position in the grammar file.
fn folder(
    grammar: &str,
    action: impl Fn(usize, &[Item<'_>]) -> u64,
) -> impl Fn(&str) -> Result<u64, ParseError> {
    let parser: Parser = grammar.parse().expect("the grammar is correct");
    move |text| {
        let result = parser.fold(
            text,
            |token| Item { text: &text[token.span()], value: 0 },
            |production, items| {
                Ok::<_, Infallible>(Item {
                    text: "",
                    value: action(production.index(), items.as_slice()),
                })
            },
        );
        result.map(|item| item.value)
    }
}

pub fn json_fold() -> impl Fn(&str) -> Result<u64, ParseError> {
    folder(include_str!("grammars/json_fold.pk"), |production, items| match production {
        0 => json::NULL,
        1 => json::TRUE,
        2 => json::FALSE,
        3 => json::number(items[0].text),
        4 => json::string(items[0].text),
        5 => json::ARRAY,
        7 => json::OBJECT,
        6 | 8 => items[1].value,
        9 => json::element(json::ARRAY, items[0].value),
        10 => json::element(items[0].value, items[2].value),
        11 => json::member(json::OBJECT, items[0].text, items[2].value),
        _ => json::member(items[0].value, items[2].text, items[4].value),
    })
}

pub fn arith_fold() -> impl Fn(&str) -> Result<u64, ParseError> {
    folder(include_str!("grammars/arith.pk"), |production, items| {
        let binary = |op| u64::binary(op, items[0].value, items[2].value);
        match production {
            0 => binary(Op::Add),
            1 => binary(Op::Sub),
            3 => binary(Op::Mul),
            4 => binary(Op::Div),
            2 | 5 => items[0].value,
            6 => u64::neg(items[1].value),
            7 => items[1].value,
            _ => u64::number(items[0].text),
        }
    })
}
