//! What a `macro_rules!` passes into a grammar means what it would mean in plain Rust.

/// The action has `$span`, so the macro must write it anew.
macro_rules! action_is {
    ($expected:expr, $output:ty, $($action:tt)*) => {{
        parsekit::grammar! { %backend table; mod table; S: $output -> x => { let _ = $span; $($action)* }; }
        parsekit::grammar! { %backend direct; mod direct; S: $output -> x => { let _ = $span; $($action)* }; }
        assert_eq!([table::parse("x"), direct::parse("x")], [Ok($expected), Ok($expected)]);
    }};
}

#[derive(PartialEq)]
struct Point {
    x: i32,
}

struct Holder {
    get: fn() -> i32,
}

#[test]
fn an_expression_stays_one_operand() {
    macro_rules! tripled {
        ($($e:expr => $expected:expr),*) => { $(action_is!($expected, i32, $e * 3);)* };
    }
    tripled!(1 << 2 => 12, 16 >> 1 << 1 => 48, if 1 < 2 { 1 } else { 2 } + 1 => 6, -2 => -6);
    macro_rules! negated {
        ($($e:expr => $expected:expr),*) => { $(action_is!($expected, bool, !$e);)* };
    }
    negated!(1 < 2 => false, 1 == 2 => true, 1 != 2 => false, 2 >= 1 => false);
}

#[test]
fn an_expression_stays_one_receiver() {
    macro_rules! followed {
        ($expected:expr, $e:expr, $($rest:tt)*) => { action_is!($expected, i32, $e $($rest)*) };
    }
    followed!(6, 1..4, .sum());
    followed!(1, !1_i32, .count_zeros() as i32);
    followed!(7, || 7, ());
    followed!(7, Holder { get: || 7 }.get, ());
    macro_rules! compared {
        ($e:expr) => {
            action_is!(1, i32, if $e == $e { 1 } else { 0 })
        };
    }
    compared!(Point { x: 1 });
}

#[test]
fn other_kinds_of_fragment_keep_their_meaning() {
    macro_rules! all {
        ($item:item $statement:stmt, $block:block, $t:ty, $path:path, $pattern:pat, $literal:literal, $label:lifetime) => {
            action_is!(6, i32,
                $item
                $statement;
                if true $block
                let _: &$t = &1;
                let $path { x } = $path { x: $literal.abs() };
                $label: loop {
                    match x {
                        $literal..=0 => {}
                        n @ $pattern => break $label n * 3,
                        _ => unreachable!(),
                    }
                }
            )
        };
    }
    all!(
        #[allow(dead_code)] const N: &i32 = &(1 + 1);
        let _y = 1 + 1, { }, dyn std::fmt::Debug + Send, crate::fragments::Point, 1 | 2, -2_i32, 'outer
    );
}

struct Wrapped<T>(T);

#[test]
fn a_path_or_a_type_may_stand_where_its_tokens_may_not() {
    macro_rules! placed {
        ($path:path, $t:ty, $rest:pat) => {
            action_is!(true, bool, let [first, $rest] = [1, 2, 3]; $path(first).0 as $t < 2)
        };
    }
    placed!(crate::fragments::Wrapped<u8>, usize, ..);
}

macro_rules! with_types {
    ($bounds:ty, $length:expr, $life:lifetime, $element:ty, $visibility:vis, $(#[$doc:meta])*) => {
        on_both_backends! {
            types {
                %visibility $visibility;
                %context<$life> word: (&$life str,);
                $(#[$doc])*
                S: (&$bounds, [u8; $length * 2], &$life str) -> Pair<x> => { (&1, [0; 4], word.0) };
                Pair<X>: Vec<($element, u8)> -> $x:X => { vec![(x, 1)] };
                Pair<X>: Vec<(&str, u8)> -> X X => { Vec::new() };
            }
            #[test]
            fn stay_whole_and_equal_those_written_out() {
                let (shown, array, word) = parse(("word",), "x").unwrap();
                assert_eq!((format!("{shown:?}"), array.len(), word), ("1".to_owned(), 4, "word"));
            }
        }
    };
}
with_types!(dyn std::fmt::Debug + Send, 1 + 1, 'a, &str, , #[doc = "The start."]);

#[test]
fn a_macro_that_is_passed_in_may_return_an_error() {
    macro_rules! fail {
        () => {
            return Err("failed")
        };
    }
    macro_rules! calling {
        ($name:path) => {
            parsekit::grammar! { %error &'static str; S: u8 -> x => { $name!() }; }
        };
    }
    calling!(fail);
    assert_eq!(parse("x").unwrap_err().message(), "failed");
}
