//! `parsekit::Tree`, and its fold for the check of results.

use parsekit::{Node, ParseError, Tree};
use peers::arith::{Op, Value};
use peers::json;

parsekit::grammar! { mod arith_grammar; %include "grammars/arith_tree.pk"; }

#[inline(never)]
pub fn json_tree(text: &str) -> Result<Tree<'_>, ParseError> {
    super::default::json_ast::parse_tree(text)
}

#[inline(never)]
pub fn arith_tree(text: &str) -> Result<Tree<'_>, ParseError> {
    arith_grammar::parse(text)
}

pub fn fold_json(tree: Tree<'_>) -> u64 {
    json_value(tree.root())
}

fn json_value(node: Node<'_, '_>) -> u64 {
    let children: Vec<_> = node.children().collect();
    match children[0].name() {
        "null" => json::NULL,
        "true" => json::TRUE,
        "false" => json::FALSE,
        "Number" => json::number(node.text()),
        "String" => json::string(node.text()),
        "[" => children[1..]
            .chunks_exact(2)
            .fold(json::ARRAY, |list, item| json::element(list, json_value(item[0]))),
        _ => children[1..].chunks_exact(4).fold(json::OBJECT, |list, member| {
            json::member(list, member[0].text(), json_value(member[2]))
        }),
    }
}

pub fn fold_arith(tree: Tree<'_>) -> u64 {
    arith_value(tree.root())
}

fn arith_value(node: Node<'_, '_>) -> u64 {
    match node.children().collect::<Vec<_>>()[..] {
        [_, operand] => u64::neg(arith_value(operand)),
        [open, inner, _] if open.is_token() => arith_value(inner),
        [left, operator, right] => {
            let op = match operator.name() {
                "+" => Op::Add,
                "-" => Op::Sub,
                "*" => Op::Mul,
                _ => Op::Div,
            };
            u64::binary(op, arith_value(left), arith_value(right))
        }
        _ => u64::number(node.text()),
    }
}
