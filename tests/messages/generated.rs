//! The macro's parsers word their errors as the library does.

macro_rules! lists {
    ($name:ident, $($settings:tt)*) => {
        parsekit::grammar! {
            pub mod $name;
            $($settings)*
            %rule Value as "a value";
            Value -> x | y | [ Items ];
            Items -> Value More;
            More -> , Value More | %empty;
        }
    };
}
lists!(direct, %backend direct; %message "two \"commas\" {}\\": "[" Value , ,;);
lists!(table, %backend table; %message "two \"commas\" {}\\": "[" Value , ,;);
lists!(top_down, %algorithm ll1;);

const COMMAS: &str = "two \"commas\" {}\\";

#[test]
fn both_back_ends_and_recovery_agree() {
    for (text, problem) in [("[x,]", "found `]`, expected a value"), ("[[x,,y]]", COMMAS)] {
        assert_eq!(direct::parse(text).unwrap_err().problem(), problem);
        assert_eq!(table::parse(text).unwrap_err().problem(), problem);
        assert_eq!(direct::parse_recover(text).errors()[0].problem(), problem);
    }
    assert_eq!(top_down::parse("[x,]").unwrap_err().expected_names(), ["a value"]);
    assert_eq!(top_down::parse("[x").unwrap_err().opener(), Some(0..1));
}

#[test]
fn a_push_parser_points_only_into_the_text_in_hand() {
    let mut parser = table::push_parser();
    assert_eq!(parser.push_text(" [x x").unwrap_err().opener(), Some(1..2));
    assert_eq!(parser.push_text("x").unwrap_err().opener(), None);
    assert_eq!(parser.push_text(",,").unwrap_err().problem(), COMMAS);
}

parsekit::grammar! {
    mod outside;
    %extern char;
    %token "(" %match { '(' };
    %token ")" %match { ')' };
    %token "x" %match { 'x' };
    %rule E as "a term";
    %message "one term only": "(" E E;
    E: () -> x => {} | ( E ) => {};
}

#[test]
fn an_outside_lexer_gets_all_three() {
    let tokens = |text: &'static str| text.char_indices().map(|(at, c)| (c, at..at + 1));
    assert_eq!(outside::parse(tokens("()")).unwrap_err().expected_names(), ["a term"]);
    let error = outside::parse(tokens("((xx")).unwrap_err();
    assert_eq!((&*error.problem(), error.opener()), ("one term only", Some(1..2)));
    let recovered = outside::parse_recover("(xx", tokens("(xx"));
    assert_eq!(recovered.errors()[0].problem(), "one term only");
}
