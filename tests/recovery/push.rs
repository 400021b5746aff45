//! A push parser that is misused.

use std::panic::{AssertUnwindSafe, catch_unwind};

use parsekit::ErrorKind;

macro_rules! push_parser {
    ($module:ident $algorithm:ident) => {
        mod $module {
            use super::*;

            parsekit::grammar! {
                %algorithm $algorithm;
                %token Name = "[a-z]+";
                List: Vec<&str> -> $first:Word $rest:List => { [vec![first], rest].concat() }
                                 | $e:Caught => { vec![e] }
                                 | => { Vec::new() };
                Word: &str -> $name:Name => { assert_ne!(name, "panic"); name };
                Caught: &str -> ! $e:$error => { if e.is_incomplete() { "end" } else { "error" } };
            }

            #[test]
            fn gives_errors_after_an_action_has_panicked() {
                let mut parser = push_parser();
                assert!(catch_unwind(AssertUnwindSafe(|| parser.push_text("a panic b"))).is_err());
                assert!(parser.expected().is_empty() && !parser.can_finish());
                let error = parser.push_text("c d").unwrap_err();
                assert_eq!(error.message(), "the parser cannot go on after its earlier error");
                assert!(parser.finish().is_err());
            }

            #[test]
            fn refuses_a_token_that_ends_past_the_largest_offset() {
                let mut parser = push_parser();
                let error = parser.push(kinds::Token::Name, "abc", usize::MAX - 2).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::InvalidToken);
                parser.push(kinds::Token::Name, "abc", usize::MAX - 3).unwrap();
                assert_eq!(parser.finish(), Ok(vec!["abc"]));
            }

            #[test]
            fn refuses_the_error_symbol_as_a_token() {
                let mut parser = push_parser();
                parser.push_text("!").unwrap();
                assert!(parser.push(kinds::Token::DollarError, "", 1).is_err());
            }
        }
    };
}

push_parser!(bottom_up ielr);
push_parser!(top_down ll1);
