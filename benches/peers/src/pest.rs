//! pest. It always builds its queue of pairs; the fold and the typed tree are walks over them.

use std::sync::LazyLock;

use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{self, Assoc, PrattParser};

use crate::arith::{self, Op};
use crate::{Refused, json};

mod json_grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammars/json.pest"]
    pub struct Grammar;
}

mod arith_grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammars/arith.pest"]
    pub struct Grammar;
}

pub use arith_grammar::Rule as ArithRule;
pub use json_grammar::Rule as JsonRule;

entry_points!();

/// Parses JSON to pairs.
#[inline(never)]
pub fn json_tree(text: &str) -> Result<Pair<'_, JsonRule>, Refused> {
    json_grammar::Grammar::parse(JsonRule::json, text).map_err(|_| Refused)?.next().ok_or(Refused)
}

/// Parses arithmetic to pairs.
#[inline(never)]
pub fn arith_tree(text: &str) -> Result<Pair<'_, ArithRule>, Refused> {
    arith_grammar::Grammar::parse(ArithRule::arith, text)
        .map_err(|_| Refused)?
        .next()
        .ok_or(Refused)
}

/// The fold of what [`json_tree`] built.
#[inline(never)]
pub fn fold_json_tree(tree: Pair<'_, JsonRule>) -> u64 {
    json_value(tree)
}

/// The value of what [`arith_tree`] built.
#[inline(never)]
pub fn fold_arith_tree(tree: Pair<'_, ArithRule>) -> u64 {
    arith_value(tree)
}

fn parse_json<'a, V: json::Value<'a>>(text: &'a str) -> Option<V> {
    json_tree(text).ok().map(json_value)
}

fn parse_arith<V: arith::Value>(text: &str) -> Option<V> {
    arith_tree(text).ok().map(arith_value)
}

fn json_value<'a, V: json::Value<'a>>(pair: Pair<'a, JsonRule>) -> V {
    match pair.as_rule() {
        JsonRule::null => V::null(),
        JsonRule::yes => V::bool(true),
        JsonRule::no => V::bool(false),
        JsonRule::number => V::number(pair.as_str()),
        JsonRule::string => V::string(pair.as_str()),
        JsonRule::array => {
            let mut list = V::no_elements();
            for element in pair.into_inner() {
                V::push_element(&mut list, json_value(element));
            }
            V::array(list)
        }
        JsonRule::object => {
            let mut list = V::no_members();
            let mut pairs = pair.into_inner();
            while let (Some(key), Some(value)) = (pairs.next(), pairs.next()) {
                V::push_member(&mut list, key.as_str(), json_value(value));
            }
            V::object(list)
        }
        rule => unreachable!("{rule:?} is not a value"),
    }
}

static PRECEDENCE: LazyLock<PrattParser<ArithRule>> = LazyLock::new(|| {
    let left = |rule| pratt_parser::Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(left(ArithRule::add) | left(ArithRule::sub))
        .op(left(ArithRule::mul) | left(ArithRule::div))
        .op(pratt_parser::Op::prefix(ArithRule::neg))
});

fn arith_value<V: arith::Value>(pair: Pair<'_, ArithRule>) -> V {
    if pair.as_rule() == ArithRule::number {
        return V::number(pair.as_str());
    }
    PRECEDENCE
        .map_primary(arith_value)
        .map_prefix(|_, operand| V::neg(operand))
        .map_infix(|left, op, right| match op.as_rule() {
            ArithRule::add => V::binary(Op::Add, left, right),
            ArithRule::sub => V::binary(Op::Sub, left, right),
            ArithRule::mul => V::binary(Op::Mul, left, right),
            ArithRule::div => V::binary(Op::Div, left, right),
            rule => unreachable!("{rule:?} is not an operator"),
        })
        .parse(pair.into_inner())
}
