//! Where the command says that an error in an input is.

use crate::run::{file, grammar, json, out, run};

const BLOCKS: &str = r#"%indent Newline Indent Dedent; %token Name = "[a-z]+";
    Block -> $(Name : Newline Indent Block Dedent | x Newline)+;"#;

#[test]
fn an_unexpected_line_end_has_one_caret_at_the_end_of_its_line() {
    for line_end in ["\n", "\r\n", "\r"] {
        let input = file("input", "x\nf\n  a\n".replace('\n', line_end));
        for option in [None, Some("--keep-line-ends")] {
            let path = grammar(BLOCKS);
            let args: Vec<_> = ["parse", &path, &input].into_iter().chain(option).collect();
            let shown = run(&args).err;
            let error = &json(1, &args)["errors"][0];
            assert_eq!([&error["line"], &error["column"]], [2, 2]);
            assert!(shown.contains("input:2:2\n  |\n2 | f\n  |  ^\n"), "{line_end:?}: {shown}");
        }
    }
}

#[test]
fn a_lone_carriage_return_ends_a_line_among_other_line_ends() {
    let (path, input) = (grammar(BLOCKS), file("input", "x\nx\rx\r\nx ?\rx"));
    let error = &json(1, &["parse", &path, &input])["errors"][0];
    assert_eq!([&error["line"], &error["column"]], [4, 3]);
    assert!(run(&["parse", &path, &input]).err.contains("\n4 | x ?\n  |   ^\n"));
    assert!(out(&["tokens", &path, "--text", "x\nx\r  x"]).contains("3:3"));
}

#[test]
fn a_byte_order_mark_reaches_a_grammar_that_matches_it() {
    let path = grammar(r#"S -> "\u{feff}" x;"#);
    assert_eq!(out(&["parse", &path, &file("input", "\u{feff}x")]), "(S \"\\u{feff}\" \"x\")\n");
    let error = &json(1, &["parse", &path, &file("input", "\u{feff}\r\nx x")])["errors"][0];
    assert_eq!(["start", "line", "column"].map(|key| &error[key]), [4, 2, 3]);
}

#[test]
fn a_byte_order_mark_that_stays_in_the_input_takes_no_column() {
    for path in [grammar("S -> x;"), grammar(r#"%bytes; %skip r"\xef\xbb\xbf| "; S -> x;"#)] {
        let args = ["parse", &path, "--text", "\u{feff}x x"];
        let error = &json(1, &args)["errors"][0];
        assert_eq!(["start", "column"].map(|key| &error[key]), [5, 3]);
        assert!(run(&args).err.contains(":1:3\n  |\n1 | x x\n  |   ^\n"));
        assert!(out(&["tokens", &path, "--text", "\u{feff}x x"]).contains("\n1:3"));
    }
    for text in ["\u{feff}", "\u{feff}x"] {
        let ran = run(&["parse", &grammar("%bytes; S -> x;"), "--text", text]);
        assert!(ran.status == 1 && ran.err.contains(":1:1\n"), "{ran:?}");
    }
}
