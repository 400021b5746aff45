//! Types, bindings, actions, spans and contexts.

use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;

on_both_backends! {
    repetitions {
        %token Name = "[a-z]+";
        S: String -> 1 $x:$(Name = Name),* $(,)? => { format!("{x:?}") }
                   | 2 $x:$(+ | -)+ $y:$("pub")? => { format!("{x:?} {y:?}") }
                   | 3 $x:$($(Name)+ | ( $(Name)* ))"|"+ => { format!("{x:?}") }
                   | 4 $x:List => { x.push("end"); format!("{x:?}") }
                   | 5 $x:<= $y:$(Unit)* => { format!("{x} {y:?}") };
        List: Vec<&str> -> [ $(Name),* $(,)? ] | Name : $only:$(Name)+;
        Unit -> !;
    }
    #[test]
    fn give_vectors_options_and_tuples() {
        let cases = [
            ("1 a = b, c = d,", r#"[("a", "b"), ("c", "d")]"#),
            ("2 + - pub", r#"["+", "-"] Some("pub")"#),
            ("3 a b | ()", r#"[["a", "b"], []]"#),
            ("4 [a, b,]", r#"["a", "b", "end"]"#),
            ("4 a: b", r#"["b", "end"]"#),
            ("5 <= ! !", "<= [(), ()]"),
        ];
        for (text, expected) in cases {
            assert_eq!(parse(text).unwrap(), expected);
        }
    }
}

on_both_backends! {
    spans {
        S: [Range<usize>; 5] -> $a:$(a)? $b:B $c:$(c)* $d:$(d)? => { [$span(a), $span(b), $span(c), $span(d), $span] };
        B -> b | B b;
    }
    #[test]
    fn cover_bindings_and_productions() {
        assert_eq!(parse(" a b b c c d "), Ok([1..2, 3..6, 7..10, 11..12, 1..12]));
        assert_eq!(parse("  b  "), Ok([2..2, 2..3, 5..5, 5..5, 2..3]));
    }
}

/// Counts the values that are alive.
pub struct Counted<'a>(&'a Cell<isize>);

impl<'a> Counted<'a> {
    fn new(alive: &'a Cell<isize>) -> Self {
        alive.set(alive.get() + 1);
        Self(alive)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

on_both_backends! {
    built_values {
        %context<'a> alive: &'a Cell<isize>;
        %error &'static str;
        E: Counted<'a> -> x => { Counted::new(alive) }
                        | [ $items:$(E),* ] => { items.pop().unwrap_or_else(|| Counted::new(alive)) }
                        | ( E $kept:E E )
                        | fail E => { Err("failed")? }
                        | panic E => { panic!("in an action") };
    }
    #[test]
    fn are_dropped_once_however_the_parse_ends() {
        let alive = Cell::new(0);
        let start = "[x, (x [x, x] x), ".repeat(100);
        for end in ["", "?", "x x", "(x x", "fail x]", "panic x]"] {
            let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parse(&alive, &format!("{start}{end}")).is_ok()));
            assert_eq!((result.ok(), alive.get()), ((!end.contains("panic")).then_some(false), 0), "{end}");
        }
        let value = parse(&alive, &format!("{start}x{}", "]".repeat(100))).ok();
        assert_eq!((value.is_some(), alive.get()), (true, 1));
    }
}

on_both_backends! {
    a_mutable_context {
        %context<T: Clone + Default + From<u8>, const STEP: u8> table: &mut HashMap<&'input str, T>;
        %token Name = "[a-z]+";
        Program: Vec<T> -> $(Statement)*;
        Statement: T -> $name:Name ! => { table.insert(name, T::from(STEP)).unwrap_or_default() }
                      | $name:Name ? => { table.get(name).cloned().unwrap_or_default() };
    }
    #[test]
    fn has_its_own_generics() {
        let mut table = HashMap::new();
        assert_eq!(parse::<u32, 7>(&mut table, "a? a! a?"), Ok(vec![0, 0, 7]));
        assert_eq!(table, HashMap::from([("a", 7)]));
        let repaired = parse_with_errors::<u32, 8, _, _, _>(&mut table, "a! ! a?");
        assert_eq!(repaired.value().as_ref().and_then(|values| values.last()), Some(&8));
    }
}

on_both_backends! {
    actions_without_types { %context count: &Cell<usize>; S -> S x => { count.set(count.get() + 1) } | %empty; }
    #[test]
    fn run_and_still_give_a_tree() {
        let count = Cell::new(0);
        assert_eq!(parse(&count, "x x").unwrap().to_string(), r#"(S (S (S) "x") "x")"#);
        assert_eq!(count.get(), 2);
    }
}

#[derive(Debug, PartialEq)]
pub enum Outside {
    Word(String),
    Comma,
    Other,
}

on_both_backends! {
    an_outside_lexer {
        %extern Outside;
        %token Word: String %match { Outside::Word($value) };
        %token "," %match { Outside::Comma };
        S: (Vec<String>, Range<usize>) -> $words:$(Word),+ => { (words, $span) };
    }
    #[test]
    fn moves_payloads_into_actions() {
        let tokens = || [(Outside::Word("a".into()), 0..1), (Outside::Comma, 1..2), (Outside::Word("b".into()), 3..4)];
        assert_eq!(parse(tokens()), Ok((vec!["a".into(), "b".into()], 0..4)));
        assert_eq!(parse_tree("a, b", tokens()).unwrap().to_string(), r#"(S "a" "," "b")"#);
        assert!(parse(tokens().into_iter().take(2)).unwrap_err().is_incomplete());
        let error = parse([(Outside::Other, 5..6)]).unwrap_err();
        assert_eq!(error.to_string(), "at offset 5: found a token that the grammar does not have, expected Word");

        let mut parser = push_parser();
        parser.push(Outside::Word("c".into()), 0..1).unwrap();
        assert_eq!(parser.expected(), [kinds::Token::Comma]);
        assert_eq!(parser.finish(), Ok((vec!["c".into()], 0..1)));
    }
}

pub trait Builder {
    type Output;
    fn leaf(&mut self) -> Self::Output;
}

pub struct Prefixed<'a>(&'a str);

impl Builder for Prefixed<'_> {
    type Output = String;

    fn leaf(&mut self) -> String {
        self.0.to_owned()
    }
}

on_both_backends! {
    a_generic_builder { %context<B: Builder> builder: &mut B; E: B::Output -> x => { builder.leaf() } | ( E ); }
    #[test]
    fn chooses_the_type() {
        assert_eq!(parse(&mut Prefixed("leaf"), "(x)"), Ok("leaf".to_owned()));
    }
}

on_both_backends! {
    elided_lifetimes { %context context: &mut Prefixed<'_>; F: fn(&str) -> usize -> x => { context.0 = "set"; str::len }; }
    #[test]
    fn are_each_their_own() {
        let mut context = Prefixed("");
        assert_eq!(parse(&mut context, "x").unwrap()("four"), 4);
        assert_eq!(context.0, "set");
    }
}

on_both_backends! {
    after_a_function_type {
        %token Name = "[a-z]+";
        S: (fn(i64) -> i64, &str, Box<dyn Fn(&str) -> bool + '_>) -> $name:Name $test:Test Rest => { (i64::abs, name, test) };
        Test: Box<dyn Fn(&str) -> bool + '_> -> $name:Name => { Box::new(move |other| other == name) };
        Rest: Result<fn(&str) -> Option<&str>, (&str, [u8; 1 << 2 & 7])> -> %empty => { Err(("", [0; 4])) };
    }
    #[test]
    fn references_borrow_the_input_again() {
        let text = "a b".to_owned();
        let (function, name, test) = parse(&text).unwrap();
        assert_eq!((function(-1), name, test("a"), test("b")), (1, "a", false, true));
    }
}
