//! Typed values where recovery lexes the input otherwise than the plain parser did.

use parsekit::ErrorKind;

use crate::summary;

macro_rules! on_both_backends {
    ($name:ident { $($grammar:tt)* }) => {
        mod $name {
            parsekit::grammar! { pub mod table; %backend table; $($grammar)* }
            parsekit::grammar! { pub mod direct; %backend direct; $($grammar)* }
        }
    };
}

on_both_backends! { lines {
    %indent Newline;
    %brackets ( );
    %skip r"\s+|/\*([^*]|\*+[^*/])*\*+/";
    %token Num = "[0-9]+";
    %context numbers: &mut Vec<i64>;
    %left +;
    %left * /;
    File: Vec<Option<i64>> -> $(Line)*;
    Line: Option<i64> -> $e:E Newline => { Some(e) } | $error Newline => { None };
    E: i64 -> $a:E + $b:E => { a + b } | $a:E * $b:E => { a * b } | $a:E / $b:E => { a / b }
            | ( E ) | * E
            | $n:Num => { numbers.push(n.parse().unwrap()); n.parse().unwrap() };
} }

on_both_backends! { titled {
    %indent Newline;
    %brackets ( );
    %token Name = "[a-z]+";
    File: (&str, Vec<Option<&str>>) -> $title:Name Newline $lines:$(Line)* => { (title, lines) };
    Line: Option<&str> -> $f:Name ( Name Name ) Newline => { Some(f) } | $error Newline => { None };
} }

on_both_backends! { half_open {
    %indent Newline;
    %brackets ( );
    S: usize -> $xs:$("(" x Newline)+ => { xs.len() } | ( ) Newline => { 0 } | $error => { 9 };
} }

#[test]
fn a_bracket_left_open_breaks_one_line() {
    for parse in [lines::table::parse_with_errors, lines::direct::parse_with_errors] {
        let mut numbers = Vec::new();
        let recovered = parse(&mut numbers, "(1 + 2 *\n3\n");
        assert_eq!(recovered.value(), &Some(vec![None, Some(3)]));
        assert_eq!(summary(recovered.errors()), "8..9 error rule");
        assert_eq!(numbers, [1, 2, 3], "each action runs once");
    }
}

#[test]
fn the_values_before_a_bracket_left_open_are_kept() {
    for parse in [titled::table::parse_with_errors, titled::direct::parse_with_errors] {
        let recovered = parse("title\nf(x\ng(y z)\n");
        assert_eq!(recovered.value(), &Some(("title", vec![None, Some("g")])));
        assert_eq!(recovered.error_count(), 1);
    }
}

#[test]
fn no_action_runs_inside_an_unterminated_comment() {
    let mut numbers = Vec::new();
    let recovered = lines::table::parse_with_errors(&mut numbers, "1\n2 /* 3\n4 5\n");
    assert_eq!(recovered.value(), &Some(vec![Some(1), Some(2)]));
    assert_eq!(
        (recovered.error_count(), recovered.errors()[0].kind()),
        (1, ErrorKind::Unterminated)
    );
    assert_eq!(numbers, [1, 2]);
}

#[test]
fn an_input_that_parse_refuses_has_an_error() {
    let text = "(x\n(x\n";
    let error = half_open::table::parse(text).unwrap_err();
    assert_eq!(half_open::table::parse_with_errors(text).errors(), [error]);
}

on_both_backends! { characters {
    %token Name = "[a-z]+";
    %token Char = r"'(\\.|[^\\'])'";
    File: (String, String) -> $title:Title : $item:Item => { (title, item) };
    Title: String -> $name:Name => { name.into() };
    Item: String -> Char => { "char".into() } | Quote "\\" Name => { "escape".into() }
                  | $error => { "broken".into() };
    Quote: String -> "'" => { "quote".into() };
} }

#[test]
fn a_short_token_that_is_cut_off_leaves_no_value_behind() {
    for parse in [characters::table::parse_with_errors, characters::direct::parse_with_errors] {
        assert_eq!(parse(r"title: '\").value(), &Some(("title".into(), "broken".into())));
    }
}
