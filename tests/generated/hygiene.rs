//! Generated code does not depend on the names around it, and gives no warnings.
#![deny(warnings, missing_docs, clippy::pedantic)]
#![forbid(unsafe_code)]

#[allow(dead_code)]
mod shadows {
    pub struct Result;
    pub struct Option;
    pub struct Vec;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub struct Box;
    pub struct Default;
    pub struct Token;
    pub struct Rule;
    pub type Output = usize;
    pub trait Clone {}
    pub mod core {}
    pub mod std {}
    pub mod parsekit {}
    pub fn input() -> usize {
        7
    }
}

macro_rules! hostile {
    ($name:ident { $($grammar:tt)* }) => {
        mod $name {
            #[allow(clippy::wildcard_imports)]
            use super::shadows::*;
            ::parsekit::grammar! { $($grammar)* }
        }
    };
}

hostile!(table {
    %backend table;
    %token Error = "[0-9]+";
    %error ::core::fmt::Error;
    type: Output -> $at:$(fn),* $start:$(Error)? => { ::core::fmt::Result::Ok(())?; at.len() + start.map_or(0, str::len) + input() };
    fn: usize -> "Self" self $r#type:Error => { r#type.len() };
});

hostile!(direct {
    %backend direct;
    %token Error = "[0-9]+";
    %error ::core::fmt::Error;
    type: Output -> $at:$(fn),* $start:$(Error)? => { ::core::fmt::Result::Ok(())?; at.len() + start.map_or(0, str::len) + input() };
    fn: usize -> "Self" self $r#type:Error => { r#type.len() };
});

#[test]
fn a_module_may_shadow_the_prelude() {
    for parse in [table::parse, direct::parse] {
        assert_eq!(parse("Self self 1, Self self 2 345"), Ok(12));
    }
    assert_eq!(
        [direct::kinds::Rule::Type.name(), direct::kinds::Token::Self_.name()],
        ["type", "Self"]
    );
}

#[test]
fn a_grammar_in_a_function_sees_its_types() {
    #[derive(Debug, PartialEq)]
    struct Local(usize);
    parsekit::grammar! { %visibility pub(self); S: Local -> $xs:$(x)+ => { Local(xs.len()) }; }
    assert_eq!(parse("x x"), Ok(Local(2)));
}

#[test]
fn a_literal_stays_text_in_generated_code() {
    parsekit::grammar! { S -> "\"); } */" "`\\" "{}" "\0" "→" "```"; }
    assert_eq!(parse("\"); } */ `\\ {} \0 →").unwrap_err().expected(), ["```"]);
}

#[test]
fn fragments_of_another_macro_stay_whole() {
    macro_rules! doubling {
        ($output:ty, $operand:expr, $($operator:tt),*) => {
            parsekit::grammar! {
                E: $output -> a => { 2 * $operand } | b => { 2 * $operand + $span.end } | Sign => { 1 };
                Sign -> ~ $(| $operator)*;
            }
        };
    }
    doubling!(usize, 1 + 2, +, -);
    assert_eq!([parse("a"), parse("b"), parse("+")], [Ok(6), Ok(7), Ok(1)]);
}

#[test]
fn attributes_go_on_the_module() {
    parsekit::grammar! {
        /// A parser
        #[doc = concat!("of ", "one word.")]
        #[allow(unused_variables)]
        #[cfg(test)]
        pub mod chosen;
        S: u8 -> $unused:x => { 1 };
    }
    parsekit::grammar! { #[cfg(not(test))] pub mod chosen; S: Missing -> x => { missing() }; }
    parsekit::grammar! { #[cfg(not(test))] mod chosen; %include "missing.pk"; }
    assert_eq!(chosen::parse("x"), Ok(1));
}
