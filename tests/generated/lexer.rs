//! What real languages need of a lexer.

use parsekit::{ErrorKind, ParseError, Source, Tree};

fn names<S: Source + ?Sized>(tree: Result<Tree<'_, S>, ParseError>) -> String {
    tree.unwrap().root().tokens().map(|token| token.name()).collect::<Vec<_>>().join(" ")
}

fn failure<T: std::fmt::Debug>(result: Result<T, ParseError>) -> (ErrorKind, usize, bool) {
    let error = result.unwrap_err();
    (error.kind(), error.span().start, error.is_incomplete())
}

on_both_backends! {
    keywords {
        %pattern Letter = r"\p{XID_Start}";
        %token Name as "a name" = r"{Letter}\p{XID_Continue}*";
        %ignore_case;
        %soft Name: order by;
        Query -> select $(Column),+ $(order by Column)?;
        Column -> Name | Column . Name | ( Column $(Name)? );
    }

    #[test]
    fn ignore_case() {
        assert_eq!(names(parse("SeLeCt größe ORDER BY selects")), "select Name order by Name");
        assert_eq!(parse("select select").unwrap_err().to_string(), "line 1, column 8: found `select`, expected a name or `(`");
    }

    /// After a column, merged lookaheads allow `order` even inside brackets, where it cannot come.
    #[test]
    fn are_names_exactly_where_they_cannot_come() {
        assert_eq!(names(parse("select order, (by.order order) order by by")), "select Name , ( Name . Name Name ) order by Name");
    }
}

/// Every text that one edit makes of a keyword, at the end of the input and before more of it.
fn near_keywords(keywords: &[&str]) -> Vec<String> {
    let edits = |word: &&str| -> Vec<String> {
        let insertions = (0..=word.len()).flat_map(|at| {
            ["", "_", "x", "é", "9", " "].map(|new| format!("{}{new}{}", &word[..at], &word[at..]))
        });
        insertions
            .chain((1..word.len()).map(|at| word[..at].to_owned()))
            .chain([word.to_uppercase()])
            .collect()
    };
    keywords.iter().flat_map(edits).flat_map(|text| [format!("{text} and more"), text]).collect()
}

macro_rules! keywords_agree_with_the_tables {
    ($name:ident { $($declarations:tt)* } $($grammar:tt)*) => {
        on_both_backends! {
            $name { $($declarations)* $($grammar)* }
            #[test]
            fn agree_with_the_tables() {
                let parser: parsekit::Parser = stringify!($($declarations)* $($grammar)*).parse().unwrap();
                for text in near_keywords(&["a", "and", "end_if", "function", "functions", "current_timestamp", "r'a'"]) {
                    assert_eq!(parse(&text), parser.parse(&text));
                }
            }
        }
    };
}

keywords_agree_with_the_tables! {
    hashed_keywords { %token Name = "[a-zA-Z_][a-zA-Z_0-9]*"; %token Raw = "r'[^']*'"; }
    S -> $(Name | Raw | a | and | end_if | function | functions | current_timestamp | return)*;
}

keywords_agree_with_the_tables! {
    hashed_caseless_keywords { %token Name = r"[a-zA-Z_][a-zA-Z_0-9é]*"; %ignore_case; }
    S -> $(Name | a | and | end_if | function | functions | current_timestamp)*;
}

on_both_backends! {
    modes {
        %token Name = "[a-z]+";
        %token "\"" %push Text;
        %token "\"" %in Text %pop;
        %token "{" %in Text %push Main;
        %token "}" %pop;
        %token Chars = r#"[^"{]+"# %in Text;
        E -> Name | "\"" $(Chars | "{" E "}")* "\"";
    }

    #[test]
    fn nest() {
        assert_eq!(names(parse(r#""a { " {b}" } }""#)), r#"" Chars { " Chars { Name } " } Chars ""#);
    }

    #[test]
    fn left_open_are_reported_where_they_began() {
        assert_eq!(failure(parse(r#"  "a {b} c"#)), (ErrorKind::Unterminated, 2, true));
        assert!(parse("?a").unwrap_err().message().starts_with("found `?`, expected"));
        assert_eq!(failure(parse("}")), (ErrorKind::UnexpectedToken, 0, false));
    }
}

fn nested_comment(text: &str, _: usize) -> Option<usize> {
    let mut depth = 0;
    let closes = |pair: &[u8]| {
        depth += i32::from(pair == b"(*") - i32::from(pair == b"*)");
        depth == 0
    };
    Some(text.as_bytes().windows(2).position(closes)? + 2)
}

on_both_backends! {
    scan_functions {
        %skip " +";
        %skip r"\(\*" %scan { nested_comment };
        %token Here = r"<<[A-Z]+" %scan { |text, matched| Some(text[matched..].find(&text[2..matched])? + 2 * matched - 2) };
        %token Bad = r"é[0-9]+" %scan { |text, matched| text[2..matched].parse().ok() };
        S: Vec<&str> -> $(Here | Bad | "(" | *)*;
    }

    #[test]
    fn finish_tokens_and_skips() {
        assert_eq!(parse("( (* a (* b *) *)* <<END x (* END("), Ok(vec!["(", "*", "<<END x (* END", "("]));
    }

    #[test]
    fn that_find_no_end_point_at_the_start() {
        assert_eq!(failure(parse("* (* (* *)")), (ErrorKind::Unterminated, 2, true));
        assert_eq!(parse(" <<A b").unwrap_err().to_string(), "line 1, column 2: `<<A b` is unterminated: the input ends inside Here");
    }

    #[test]
    fn that_return_a_bad_length_give_an_error() {
        assert_eq!(parse("é3"), Ok(vec!["é3"]));
        for text in ["é0", "é1", "é4", "é18446744073709551615"] {
            assert_eq!(failure(parse(text)), (ErrorKind::ScanFunction, 0, false));
        }
    }
}

on_both_backends! {
    indentation {
        %indent Newline Indent Dedent;
        %brackets ( );
        %skip r"\s+|#[^\n]*|\\\r?\n";
        Block -> $(x $(( $(x)* ))? Newline | if Newline Indent Block Dedent)+;
    }

    #[test]
    fn becomes_tokens() {
        let text = "# a\nif\r\n  if # b\r\n\r\n  \tx (x\nx)\n # c\n  x \\\n()\nif\n x";
        let expected = "if Newline Indent if Newline Indent x ( x x ) Newline Dedent x ( ) Newline Dedent if Newline Indent x Newline Dedent";
        assert_eq!(names(parse(text)), expected);
    }

    #[test]
    fn must_match_an_open_block() {
        assert_eq!(failure(parse("if\n    x\n  x\n")), (ErrorKind::Indentation, 9, false));
        assert_eq!(failure(parse("if\n\tx\n        x\n")), (ErrorKind::Indentation, 6, false));
        assert_eq!(failure(parse("x\n x")), (ErrorKind::UnexpectedToken, 3, false));
    }

    #[test]
    fn survives_a_bracket_that_is_never_closed() {
        for text in ["x (x\nif\n  x\nx\n", "x\n(x\nif\n  x\nx\n"] {
            assert_eq!(parse_recover(text).errors().len(), 1, "{text}");
        }
    }

    #[test]
    fn tells_incomplete_input() {
        assert!(["if", "if\n", "x (x\n", "if\n if\n"].iter().all(|text| parse(text).unwrap_err().is_incomplete()));
    }
}

on_both_backends! {
    a_newline_literal { Lines -> $(x)+ $("\n" $(x)+)*; }
    #[test]
    fn is_not_skipped() {
        assert_eq!(names(parse("x \r\n x\tx")), "x \n x x");
    }
}

on_both_backends! {
    bytes { %bytes; %token Text = r"'[^']*'"; %token Marker = r"\xff+"; S: Vec<&[u8]> -> $(Text | Marker)*; }
    #[test]
    fn need_not_be_text() {
        assert_eq!(parse(b"'\xe9\0' \xff\xff"), Ok(vec![&b"'\xe9\0'"[..], b"\xff\xff"]));
        assert_eq!(parse_tree(b"'a' \xff").unwrap().to_string(), r#"(S "'a'" b"\xff")"#);
        assert_eq!(parse(b"\xfe").unwrap_err().message(), r"found `\xfe`, which is no token, expected Text, Marker or end of input");
    }
}

on_both_backends! {
    a_newline_pattern { %token Newline = r"\r?\n[ \t]*"; Lines -> $(x)Newline+; }
    #[test]
    fn is_not_skipped_after_a_space() {
        assert_eq!(names(parse("x \r\n x\t\nx")), "x Newline x Newline x");
    }
}

on_both_backends! {
    indentation_with_own_skips { %indent Newline; %skip " +"; Lines -> $(x Newline)+; }
    #[test]
    fn needs_none_for_line_ends() {
        assert_eq!(names(parse("x \r\n\n x")), "x Newline x Newline");
    }
}
