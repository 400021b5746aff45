//! `%algorithm ll1` in the macro: both back ends against each other and against LR.

use std::ops::Range;

use parsekit::{ErrorKind, ParseError, Tree};

type Log = Vec<String>;
type Parse = fn(&mut Log, &str) -> Result<String, ParseError<String>>;
type Parsers = [(Parse, fn(&str) -> Result<Tree<'_>, ParseError>); 3];

/// The parsers of a grammar: LR, then LL(1) from tables and as direct code.
macro_rules! parsers {
    ($($grammar:tt)*) => {[
        parser!(%backend table; $($grammar)*),
        parser!(%algorithm ll1 rewrite; %backend table; $($grammar)*),
        parser!(%algorithm ll1 rewrite; %backend direct; $($grammar)*),
    ]};
}

macro_rules! parser {
    ($($grammar:tt)*) => {{
        parsekit::grammar! { mod generated; $($grammar)* }
        (|log, text| generated::parse(log, text), |text| generated::parse_tree(text))
    }};
}

fn note(log: &mut Log, span: Range<usize>, value: String) -> String {
    log.push(format!("{value} at {span:?}"));
    value
}

/// Tries each piece after every beginning of a sentence, up to a length.
fn agree(parsers: Parsers, pieces: &[&str], length: usize) {
    let (mut inputs, mut accepted) = (vec![(String::new(), 0)], 0);
    while let Some((input, count)) = inputs.pop() {
        let [lr, table, direct] = parsers.map(|(parse, parse_tree)| {
            let mut log = Log::new();
            (parse(&mut log, &input), parse_tree(&input), log)
        });
        assert_eq!(table, direct, "{input:?}");
        assert_eq!((&lr.0, &lr.1), (&table.0, &table.1), "{input:?}");
        assert!(lr.0.is_err() || lr.2 == table.2, "{input:?}");
        accepted += usize::from(lr.0.is_ok());
        if count < length && lr.1.err().is_none_or(|e| e.kind() == ErrorKind::UnexpectedEnd) {
            inputs.extend(pieces.iter().map(|piece| (format!("{input} {piece}"), count + 1)));
        }
    }
    assert!(accepted >= 10, "{accepted}");
}

#[test]
fn left_recursion_groups_to_the_left_and_actions_may_fail() {
    let parsers: Parsers = parsers! {
        %context log: &mut Log; %error String; %token Num = r"[0-9]+|'[a-z]*'";
        E: String -> $a:E - $b:T => { note(log, $span, format!("({a}-{b})")) } | T;
        T: String -> $a:F ^ $b:T => { note(log, $span, format!("({a}^{b})")) } | F;
        F: String -> ( E ) | ( ) => { note(log, $span, "unit".into()) }
            | $n:Num => { if n == "0" { return Err("zero".into()); } note(log, $span, n.into()) };
    };
    assert_eq!(parsers[2].0(&mut Log::new(), "1 - 2 ^ 3 ^ 4 - 5").unwrap(), "((1-(2^(3^4)))-5)");
    agree(parsers, &["1", "0", "-", "^", "(", ")", "'x", "?"], 6);
}

#[test]
fn lists_options_and_empty_rules_have_their_values_and_spans() {
    let parsers: Parsers = parsers! {
        %context log: &mut Log; %error String; %token Text = "'[a-z]*'";
        V: String -> $mark:Mark $text:Text => { note(log, $span, mark + text) }
            | [ $items:$(V),* $comma:$(,)? ] => { note(log, $span, format!("{items:?}{comma:?}")) }
            | let $names:$(x | y)+ $end:Mark . => { note(log, $span, format!("{}{end}", names.len())) };
        Mark: String -> ! => { "!".into() } | => { note(log, $span, "none".into()) };
    };
    agree(parsers, &["'a'", "'a", "[", "]", ",", "!", "let", "le", "x", "."], 6);
}

#[test]
fn soft_keywords_and_the_nesting_limit_see_through_calls() {
    let parsers: Parsers = parsers! {
        %context log: &mut Log; %error String; %limit nesting 5;
        %token Id = "[a-z]+"; %soft Id: end;
        S: String -> "(" $body:L end => { note(log, $span, body) } | < $id:Id ")" => { id.into() };
        L: String -> $head:S $tail:L => { head + &tail } | $id:Id => { id.into() };
    };
    assert_eq!(parsers[2].0(&mut Log::new(), "( end end").unwrap(), "end");
    agree(parsers, &["(", "<", ")", "end", "a"], 8);
}

macro_rules! on_backend {
    ($backend:ident { $($deep:tt)* }) => {
        mod $backend {
            use crate::generated::value::{Invalid, Value, unescape};
            use std::borrow::Cow;

            parsekit::grammar! { mod deep; %algorithm ll1; %backend $backend; $($deep)* }
            parsekit::grammar! {
                mod faults; %algorithm ll1 rewrite; %backend $backend;
                %start Merged Early Nullable Spans;
                Merged -> T ";"; T -> x | "[" T "]";
                Early -> P P z; P -> x | x y P;
                Nullable -> O Q; O -> %empty | o; Q -> %empty | p;
                Spans -> "[" Inner "]"; Inner -> O x O;
            }
            parsekit::grammar! {
                mod json; %algorithm ll1; %backend $backend;
                %include "../../examples/json/json.pk";
            }

            #[test]
            fn depth_and_tail_recursion_take_no_call_stack() {
                let run = || {
                    let nested = "(".repeat(200_000) + &")".repeat(200_000);
                    assert_eq!(deep::parse_nest(&nested).unwrap(), 200_000);
                    assert_eq!(deep::parse_list(&"x".repeat(200_000)).unwrap(), 200_000);
                    assert!(deep::parse_nest(&nested[..200_000]).unwrap_err().is_incomplete());
                    let error = json::parse(&"[".repeat(200_000)).unwrap_err();
                    assert_eq!(error.kind(), parsekit::ErrorKind::TooDeep);
                };
                std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
            }

            #[test]
            fn expected_sets_are_exact_and_nullable_rules_keep_their_lookaheads() {
                let expected = |error: parsekit::ParseError| (error.span(), error.expected().join(" "));
                assert_eq!(expected(faults::parse_merged("[x").unwrap_err()), (2..2, "]".into()));
                assert_eq!(expected(faults::parse_early("x x x").unwrap_err()), (4..5, "z y".into()));
                for input in ["", "o", "p", "o p"] {
                    assert_eq!(faults::parse_nullable(input).unwrap().root().children().count(), 2);
                }
                let tree = faults::parse_spans("[  x  ]").unwrap();
                assert_eq!(tree.nodes().find(|node| node.name() == "Inner").unwrap().span(), 3..4);
            }

            #[test]
            #[ignore = "needs PARSEKIT_DATA"]
            fn passes_the_json_test_suite() {
                crate::generated::json_test_suite(|text| json::parse(text).is_ok());
            }
        }
    };
}

macro_rules! on_both_backends {
    ($deep:tt) => {
        on_backend!(table $deep);
        on_backend!(direct $deep);
    };
}

on_both_backends!({
    %start Nest List;
    Nest: usize -> ( $inner:Nest ) => { inner + 1 } | => { 0 };
    List: usize -> x $rest:List => { rest + 1 } | => { 0 };
});

#[path = "../../examples/json/value.rs"]
mod value;

fn json_test_suite(accepts: fn(&str) -> bool) {
    let data = std::env::var("PARSEKIT_DATA").expect("PARSEKIT_DATA holds jsontestsuite/");
    let mut decided = 0;
    for entry in std::fs::read_dir(data + "/jsontestsuite").unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let is_accepted = std::fs::read_to_string(entry.path()).is_ok_and(|text| accepts(&text));
        if name.starts_with("y_") || name.starts_with("n_") {
            assert_eq!(is_accepted, name.starts_with("y_"), "{name}");
            decided += 1;
        }
    }
    assert_eq!(decided, 95 + 188);
}
