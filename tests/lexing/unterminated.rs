//! A comment or a string that never ends, and whose start is also a shorter token.

use parsekit::{ErrorKind, ParseError, Tree};

on_all_parsers! { products {
    %token Num = "[0-9]+";
    %token Name = "[a-z]+";
    %token Raw = "r'[^'\n]*'";
    %token Long = "'''[^']*'''";
    %token Short = "'[^'\n]*'";
    %skip r"\s+";
    %skip r"/\*([^*]|\*+[^*/])*\*+/";
    E -> E / F | E * F | F;
    F -> * F | ( E ) | Num | Name | Raw | Long | Short;
} }

on_all_parsers! { one_skip {
    %algorithm ll1;
    %skip r"(\s|/\*([^*]|\*+[^*/])*\*+/)+";
    E -> x | y / E | * E;
} }

on_all_parsers! { regexes { %token Regex = "/[^/\n]+/"; E -> E / A | A; A -> x | Regex; } }

fn failure(result: Result<Tree<'_>, ParseError>) -> (ErrorKind, usize, bool) {
    let error = result.unwrap_err();
    (error.kind(), error.span().start, error.is_incomplete())
}

#[test]
fn is_the_error_however_far_the_shorter_tokens_parse() {
    for text in
        ["1 /*", "1 /* a note", "1 /* a * b * c *", "1 /* a / b ? \n and a good many more words"]
    {
        assert_eq!(failure(products::parse(text)), (ErrorKind::Unterminated, 2, true), "{text}");
    }
    let error = products::parse("1 /* a note").unwrap_err();
    assert_eq!(error.message(), "`/* a note` is unterminated: the input ends inside it");
    let text = "y   /* a note of more than a few words";
    assert_eq!(failure(one_skip::parse(text)), (ErrorKind::Unterminated, 4, true));
}

#[test]
fn may_be_a_token_too() {
    for text in ["1 * '''a\nb", "1 * r'a"] {
        assert_eq!(failure(products::parse(text)), (ErrorKind::Unterminated, 4, true), "{text}");
    }
}

#[test]
fn is_one_error_under_recovery() {
    for text in ["1 /* a note ? ) (", "(1 * /* a note", "1 * '''a b\nc d"] {
        let recovered = products::parse_lossless(text);
        let [error] = recovered.errors() else { panic!("{text}: {recovered}") };
        assert_eq!((error.kind(), error.span().end), (ErrorKind::Unterminated, text.len()));
    }
    let recovered = products::parse_lossless("1 ) * 2 * 3 * 4 /* a note ) ?");
    let kinds: Vec<_> = recovered.errors().iter().map(ParseError::kind).collect();
    assert_eq!(kinds, [ErrorKind::UnexpectedToken, ErrorKind::Unterminated]);
}

#[test]
fn leaves_an_input_that_parses_as_shorter_tokens_alone() {
    assert_eq!(products::parse("1 /* p").unwrap().root().tokens().count(), 4);
}

#[test]
fn is_not_blamed_for_an_earlier_error_or_where_it_cannot_come() {
    assert_eq!(failure(products::parse("1 2 /* a note")), (ErrorKind::UnexpectedToken, 2, false));
    assert_eq!(failure(regexes::parse("x / x x")), (ErrorKind::UnexpectedToken, 6, false));
    assert_eq!(regexes::parse_lossless("? x / x").error_count(), 1);
}

#[test]
fn is_one_leaf_of_a_lossless_tree() {
    let recovered = products::parse_lossless("1 /* a note");
    let last = recovered.tree().root().tokens().next_back().unwrap();
    assert_eq!((last.name(), last.text()), ("$invalid", "/* a note"));
}

parsekit::grammar! {
    mod pushed;
    %indent Newline Indent Dedent;
    %token Long = "<<[^>]*>>";
    %skip r"\s+|/\*([^*]|\*+[^*/])*\*+/";
    Line -> E Newline | do Newline Indent Long Newline Dedent;
    E -> x | x / E | x * E | x < E;
}

#[test]
fn is_the_error_of_a_push_parser_too() {
    let both = |text| {
        let error = pushed::push_parser().push_text(text).unwrap_err();
        assert_eq!(error, pushed::parse(text).unwrap_err(), "{text:?}");
        (error.kind(), error.span().start)
    };
    assert_eq!(both("x /* x"), (ErrorKind::Unterminated, 2));
    assert_eq!(both("do\n << x"), (ErrorKind::Unterminated, 4));
    assert_eq!(both("x << x"), (ErrorKind::UnexpectedToken, 3));
    assert_eq!(both("x x /* x"), (ErrorKind::UnexpectedToken, 2));
}

#[test]
fn is_the_error_of_the_classic_parsers_too() {
    use parsekit::classic::{Error, Method, Parser};

    let grammar = r#"%skip r"\s+|/\*([^*]|\*+[^*/])*\*+/"; E -> x / E | x * E | x;"#;
    let grammar = parsekit::Grammar::parse(grammar).unwrap();
    let expected = parsekit::Parser::new(&grammar).unwrap().parse("x /* note").unwrap_err();
    assert_eq!(expected.kind(), ErrorKind::Unterminated);
    for &method in Method::ALL {
        let error = Parser::new(&grammar, method).unwrap().parse("x /* note").unwrap_err();
        assert_eq!(error, Error::Syntax(expected.clone()), "{method}");
    }
}
