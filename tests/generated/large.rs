//! Grammars past the sizes at which the back ends change their ways, and a Bison file.

use std::ops::Range;

/// With this many types, direct code keeps its values on stacks and not in locals.
macro_rules! many_types {
    ($name:ident { $($algorithm:tt)* } { $($rules:tt)* }) => {
        on_both_backends! {
            $name { %algorithm $($algorithm)*; $($rules)* }
            #[test]
            fn give_values_spans_and_errors() {
                let mut calls = 0;
                let value = parse(&mut calls, " [1, [22], ()] - 333 ");
                assert_eq!((value, calls), (Ok((vec![1, 2, 0, 3], 1..20)), 3));
                let error = parse(&mut calls, "[1, 4444]").unwrap_err();
                assert_eq!((error.user_error(), error.span()), (Some(&4), 4..8));
                assert_eq!(parse(&mut calls, "[1 1").unwrap_err().expected(), ["]", "-", ","]);
            }
        }
    };
}

macro_rules! under_both_methods {
    ($($rules:tt)*) => {
        many_types!(many_types_bottom_up { ielr } { $($rules)* });
        many_types!(many_types_top_down { ll1 rewrite } { $($rules)* });
    };
}

under_both_methods! {
    %context calls: &mut usize;
    %error usize;
    %token "]";
    %token Num = "[0-9]+";
    S: (Vec<u64>, Range<usize>) -> $all:Sum => { (all, $span) };
    Sum: Vec<u64> -> $left:Sum - $right:Item => { left.extend(right); left } | $only:Item => { only.into() };
    Item: Box<[u64]> -> $n:Wide => { [n.into()].into() }
                      | [ $items:$(Sum),* ] => { items.concat().into() }
                      | ( $gap:Gap ) => { [gap.into()].into() };
    Gap: bool -> %empty => { !$span.is_empty() };
    Wide: u32 -> $n:Narrow => { n.into() };
    Narrow: u8 -> $n:Num => { *calls += 1; if n.len() > 3 { Err(n.len())? } else { n.len() as u8 } };
}

on_both_backends! {
    a_bison_file { %include "list.y"; }
    #[test]
    fn may_name_the_end_of_input() {
        assert_eq!(parse("NUM + NUM").unwrap().root().tokens().map(|token| token.span()).collect::<Vec<_>>(), [0..3, 4..5, 6..9, 9..9]);
        assert_eq!(parse("NUM NUM").unwrap_err().expected(), ["+", "$"]);
    }
}

/// Too large to be kept dense, so the fast driver reads the compressed table.
#[test]
fn a_large_table_parses_as_a_small_one() {
    let parser = |words: usize| -> parsekit::Parser {
        let phrases: String = (0..words).map(|n| format!("| k{n} E end ")).collect();
        format!("%limit nesting 8; %nonassoc <; %token Name = \"[a-z]\"; %soft Name: do; S -> E | do E; E -> E < E | Name | O ! {phrases}; O -> %empty;").parse().unwrap()
    };
    let (small, large) = (parser(2), parser(300));
    for text in [
        "k1 a < do end",
        "do do",
        "a < b < c",
        "k0 !",
        "k0 k1 k0 k1 k0 k1 k0 k1 !",
        "! < k1 ! end",
        "a ?",
    ] {
        let outcome = |parser: &parsekit::Parser| {
            parser
                .parse(text)
                .map(|tree| tree.to_string())
                .map_err(|error| (error.kind(), error.span()))
        };
        assert_eq!(outcome(&small), outcome(&large), "{text}");
    }
}
