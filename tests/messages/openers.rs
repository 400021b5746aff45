//! The opener of a bracket that is not closed.

use miette::Diagnostic;

use crate::{error, parser};

const LISTS: &str = r#"S -> $(E ";")*; E -> x | E + x | ( E ) | [ $(E),* ];"#;

#[test]
fn the_innermost_opener_is_given_where_its_closer_may_be_missing() {
    for algorithm in ["ielr", "glr", "ll1 rewrite"] {
        let parser = parser(&format!("%algorithm {algorithm}; {LISTS}"));
        for (text, opener) in [
            ("[(x), (x", Some(6..7)),
            ("[(x), x;", Some(0..1)),
            ("[(x]", Some(1..2)),
            ("(x +", Some(0..1)),
            ("(x + + x);", None),
            ("(x ? x);", None),
            ("(x) x", None),
        ] {
            assert_eq!(error(&parser, text).opener(), opener, "{text}");
            assert_eq!(parser.parse_recover(text).errors()[0].opener(), opener, "{text}");
        }
    }
}

#[test]
fn later_errors_see_the_repaired_input() {
    let recovered = parser(LISTS).parse_recover("[(x, x, x, x; x + x; x); x + x; (x");
    let openers: Vec<_> = recovered.errors().iter().map(|error| error.opener()).collect();
    assert_eq!(openers, [Some(1..2), Some(0..1), None, Some(32..33)]);
}

#[test]
fn a_repair_that_needs_no_closer_clears_the_bracket() {
    let (parser, text) = (parser(LISTS), "[x x, x, x];");
    assert_eq!(error(&parser, text).opener(), Some(0..1));
    assert_eq!(parser.parse_recover(text).errors()[0].opener(), None);
}

#[test]
fn brackets_are_pairs_only_if_the_grammar_uses_them_so() {
    assert_eq!(error(&parser("S -> ( x ) | \"(\" x \"]\";"), "(x").opener(), None);
    let declared = parser("%indent Newline; %brackets < >; S -> < x > Newline;");
    assert_eq!(declared.parse("<x\n").unwrap_err().opener(), Some(0..1));
}

#[test]
fn a_snippet_shows_an_opener_on_an_earlier_line() {
    let text = "[x,\n\n\n\n\n\n\n\n\n x;";
    let error = error(&parser(LISTS), text);
    let shown = "\
error: found `;`, expected `+`, `,` or `]`
  --> line 10, column 3
   |
 1 | [x,
   | - this bracket is still open
10 |  x;
   |   ^ unexpected token";
    assert_eq!(error.snippet(text).to_string(), shown);
    assert_eq!(error.labels().unwrap().map(|label| label.offset()).collect::<Vec<_>>(), [14, 0]);
    for other in ["", "\n", "é\né"] {
        assert!(error.snippet(other).to_string().starts_with("error"));
    }
}

#[test]
fn openers_may_share_a_closer_but_no_bracket_closes_itself() {
    let shared = parser(r#"S -> "{" $(S)* "}" | "${" x "}";"#);
    assert_eq!(error(&shared, "{ { } ${ x }").opener(), Some(0..1));
    assert_eq!(error(&shared, "{ ${ x").opener(), Some(2..4));
    let bars = parser(r#"%indent N; %brackets "|" "|"; S -> E N; E -> "|" x "|" y;"#);
    assert_eq!(bars.parse("|x|").unwrap_err().opener(), None);
}
