//! Typed values of repaired input.

use parsekit::ErrorKind;

use crate::summary;

macro_rules! settings {
    ($name:ident, $($setting:tt)*) => {
        mod $name {
            parsekit::grammar! { $($setting)* %include "settings.pk"; }

            #[test]
            fn an_action_can_parse_a_made_up_token_and_tell_that_it_is_one() {
                let (value, errors) = parse_with_errors("a = 0; b = ; c = 7").into_parts();
                assert_eq!(value.unwrap(), [("a", 0, false), ("b", 1, true), ("c", 7, false)]);
                assert_eq!(errors.len(), 2);
                assert_eq!(parse_with_errors("a = 1;").into_parts(), (Some(vec![("a", 1, false)]), vec![]));
            }
        }
    };
}
settings!(table, %backend table;);
settings!(direct, %backend direct;);
settings!(top_down, %algorithm ll1;);

mod own_name {
    parsekit::grammar! { S: u8 -> x => { 1 }; }

    fn parse_with_errors() -> u8 {
        parse("x").unwrap() + 1
    }

    #[test]
    fn a_users_function_keeps_its_name() {
        assert_eq!(parse_with_errors(), 2);
    }

    parsekit::grammar! { mod inner; S: u8 -> x => { parse_with_errors() + 1 }; }

    #[test]
    fn an_action_in_a_module_still_calls_the_users_function() {
        assert_eq!(inner::parse("x"), Ok(3));
    }

    parsekit::grammar! {
        mod outer;
        S: usize -> $text:x => { crate::typed::table::parse_with_errors(text).error_count() };
    }

    #[test]
    fn an_action_may_call_another_grammars_function() {
        assert_eq!(outer::parse_with_errors("x").value(), &Some(1));
    }
}

#[test]
fn a_grammar_in_a_function_recovers_into_that_functions_types() {
    #[derive(Debug, PartialEq)]
    struct Call<'a>(&'a str, Vec<&'a str>);
    parsekit::grammar! {
        %token Name = "[a-z]+";
        Lets: Vec<(&str, Call<'input>)> -> $("let" Name = Value ";")*;
        Value: Call<'input> -> $name:Name $arguments:$(( $(Name),* ))? => { Call(name, arguments.unwrap_or_default()) };
    }
    let (value, errors) = parse_with_errors("let a = b; let c = f(x").into_parts();
    assert_eq!(value.unwrap(), [("a", Call("b", vec![])), ("c", Call("f", vec!["x"]))]);
    assert_eq!(summary(&errors), "22..22 insert `)` `;`");
}

mod unknown_texts {
    fn to_closer(text: &str, _: usize) -> Option<usize> {
        Some(text.find("]]")? + 2)
    }

    parsekit::grammar! {
        %token Long = r"\[\[" %scan { to_closer };
        %token Name = "[a-z]+";
        %token Type = $name:Name %when { name == "int" };
        Lines: Vec<&str> -> $(Line ";")*;
        Line: &str -> ! $text:Long => { &text[2..text.len() - 2] } | : $name:Type => { &name[2..] } | Name;
    }

    #[test]
    fn no_text_is_made_up_that_a_scan_function_or_a_condition_would_refuse() {
        for broken in ["!;", ":;"] {
            let text = format!("![[x]]; {broken} :int;");
            let values = parse_with_errors(&text).into_parts().0.unwrap();
            assert_eq!((values.first(), values.last()), (Some(&"x"), Some(&"t")), "{text}");
        }
    }
}

mod outside {
    use std::ops::Range;

    use super::{ErrorKind, summary};

    pub enum Token {
        Digit(u32),
        Mark(char),
    }

    parsekit::grammar! {
        %extern Token;
        %error String;
        %token Digit: u32 %match { Token::Digit($value) };
        %token "+" %match { Token::Mark('+') };
        %token ";" %match { Token::Mark(';') };
        Sums: Vec<u32> -> $(Sum ";")*;
        Sum: u32 -> $sum:Sum + $digit:Digit => { sum + digit } | Digit;
    }

    fn lex(text: &str) -> impl Iterator<Item = (Result<Token, String>, Range<usize>)> {
        text.char_indices().map(|(at, c)| {
            let token = c.to_digit(10).map_or(Token::Mark(c), Token::Digit);
            (if c == '?' { Err("no token".into()) } else { Ok(token) }, at..at + c.len_utf8())
        })
    }

    #[test]
    fn a_payload_is_never_made_up() {
        let text = "1+2;3+;";
        assert_eq!(parse_with_errors(text, lex(text)).value(), &Some(vec![3, 3]));
        let tree = parse_recover(text, lex(text));
        assert_eq!(summary(tree.errors()), "6..7 insert Digit");
    }

    parsekit::grammar! {
        mod top_down;
        %algorithm ll1;
        %extern Token;
        %error String;
        %token Digit: u32 %match { Token::Digit($value) };
        %token "+" %match { Token::Mark('+') };
        %token ";" %match { Token::Mark(';') };
        Sums: Vec<u32> -> $(Sum ";")*;
        Sum: u32 -> $digits:$(Digit)"+"+ => { digits.iter().sum() };
    }

    #[test]
    fn an_ll_parser_skips_tokens_where_a_payload_is_missing() {
        let text = "1;3+;4;";
        assert_eq!(top_down::parse_with_errors(text, lex(text)).value(), &Some(vec![1, 7]));
    }

    #[test]
    fn errors_past_those_that_are_kept_count_once() {
        let text = "11;2;3;".repeat(60) + &"1?;2;3;".repeat(60);
        assert_eq!(parse_with_errors(&text, lex(&text)).error_count(), 120);
        assert_eq!(parse_recover(&text, lex(&text)).error_count(), 120);
    }

    #[test]
    fn the_lexers_error_is_kept_and_the_parse_goes_on() {
        let text = "1?+2;5;";
        let (value, errors) = parse_with_errors(text, lex(text)).into_parts();
        assert_eq!(value.unwrap(), [3, 5]);
        let [error] = &errors[..] else { panic!("{errors:?}") };
        assert_eq!(
            (error.kind(), error.column(), error.problem()),
            (ErrorKind::User, 2, "no token".into())
        );
    }

    #[test]
    fn a_span_that_does_not_fit_the_text_is_an_error() {
        for text in ["", "é", "1"] {
            let (typed, tree) =
                (parse_with_errors(text, lex("1+2;")), parse_recover(text, lex("1+2;")));
            for errors in [typed.errors(), tree.errors()] {
                assert!(errors.iter().any(|it| it.kind() == ErrorKind::InvalidToken), "{errors:?}");
            }
        }
    }
}
