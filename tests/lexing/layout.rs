//! Which line ends count, and what the indentation of a line is.

use parsekit::{ErrorKind, ParseError, Tree};

macro_rules! with_skips {
    ($name:ident { $($skips:tt)* }) => {
        on_all_parsers! { $name {
            %indent Newline Indent Dedent;
            %token Name = "[a-z]+";
            $($skips)*
            Block -> Stmt | Block Stmt;
            Stmt -> Names Newline | Name : Newline Indent Block Dedent;
            Names -> Name | Names Name;
        } }
    };
}

with_skips! { separate {
    %skip r"\s+";
    %skip r"#[^\r\n]*";
    %skip r"/\*([^*]|\*+[^*/])*\*+/";
    %skip r"\\[ \t]*(\r\n?|\n)";
} }
with_skips! { in_one_match {
    %skip r"(\s|#[^\r\n]*|/\*([^*]|\*+[^*/])*\*+/|\\[ \t]*(\r\n?|\n))+";
} }
with_skips! { with_their_white_space {
    %skip r"[ \t\x0c]+";
    %skip r"\s*#[^\r\n]*(\r\n?|\n)[ \t]*";
    %skip r"/\*([^*]|\*+[^*/])*\*+/\s*";
    %skip r"[ \t]*\\[ \t]*(\r\n?|\n)[ \t]*";
} }

/// The tokens, with `;` for a line end and braces for a block.
fn outline(tree: Result<Tree<'_>, ParseError>) -> String {
    let tree = tree.unwrap();
    let words = tree.root().tokens().map(|token| match token.name() {
        "Newline" => ";",
        "Indent" => "{",
        "Dedent" => "}",
        _ => token.text(),
    });
    words.collect::<Vec<_>>().join(" ")
}

/// Checks a text with each kind of line end, however the skips are written.
#[track_caller]
fn reads(text: &str, expected: &str) {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', line_end);
        for parse in [separate::parse, in_one_match::parse, with_their_white_space::parse] {
            assert_eq!(outline(parse(&text)), expected, "{text:?}");
        }
    }
}

#[test]
fn a_backslash_in_a_comment_joins_no_lines() {
    reads("a # C:\\dir\\\nb\n", "a ; b ;");
    reads("a #\\\nb\n", "a ; b ;");
    reads("a /* \\*/\nb\n", "a ; b ;");
    reads("f:\n  # \\\n  a\nb\n", "f : ; { a ; } b ;");
}

#[test]
fn a_continuation_joins_lines() {
    reads("a \\\nb\n", "a b ;");
    reads("a \\ \nb\n", "a b ;");
    reads("a /* x */\\\t\n\\\n  b\n", "a b ;");
    reads("a \\\n\nb\n", "a ; b ;");
}

with_skips! { lone_backslash { %skip r"[\s\\]+"; } }
with_skips! { commented_continuation { %skip r"\s+|#[^\n]*|\\ *(#[^\n]*)?\n"; } }
with_skips! { backslash_comment { %skip r"\s+|\\[^\n]*\n"; } }

#[test]
fn a_continuation_is_told_from_a_comment_that_starts_with_a_backslash() {
    assert_eq!(outline(lone_backslash::parse("a \\\nb \\ c\nd")), "a b c ; d ;");
    assert_eq!(outline(commented_continuation::parse("a \\ # why\nb # \\\nc")), "a b ; c ;");
    assert_eq!(outline(backslash_comment::parse("a \\ why\nb")), "a ; b ;");
}

#[test]
fn a_line_end_inside_a_comment_is_not_layout() {
    reads("f:\n  a /* x\ny */ b\n", "f : ; { a b ; }");
    reads("f:\n  /* x\n\n y */ a\n  b /* z\n*/\nc\n", "f : ; { a ; b ; } c ;");
}

fn nested_comment(text: &str, _: usize) -> Option<usize> {
    Some(text.find("*)")? + 2)
}

parsekit::grammar! {
    mod scanned;
    %indent Newline;
    %skip " +";
    %skip r"\(\*" %scan { nested_comment };
    Lines -> $($(x)+ Newline)*;
}

with_skips! { in_modes {
    %skip r"\s+";
    %skip r"\{" %push Comment;
    %skip r"[^{}\n]+|\n" %in Comment;
    %skip r"\}" %in Comment %pop;
    %skip "#" %push Line;
    %skip r"[^\n]*\n" %in Line %pop;
} }

#[test]
fn comments_of_scan_functions_and_modes_are_comments_too() {
    assert_eq!(outline(scanned::parse("x (* a\n *) x\nx")), "x x ; x ;");
    assert_eq!(outline(in_modes::parse("f:\n a {x\ny} b # z\nc")), "f : ; { a b ; } c ;");
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    reads("a\nb\n", "a ; b ;");
    assert_eq!(outline(separate::parse("f:\r a\r\n b\n\rc")), "f : ; { a ; b ; } c ;");
    let error = separate::parse("a\rb\r\nc\n\rd ?").unwrap_err();
    assert_eq!((error.line(), error.column()), (5, 3));
    assert!(error.snippet("a\rb\r\nc\n\rd ?\re").to_string().contains("\n5 | d ?\n"));
}

#[test]
fn recovery_counts_lines_as_the_plain_parser_does() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "a ?\nf:\n  b ?\n\n  c ?\n".replace('\n', line_end);
        let recovered = separate::parse_lossless(&text);
        let places: Vec<_> = recovered.errors().iter().map(|e| (e.line(), e.column())).collect();
        assert_eq!(places, [(1, 3), (3, 5), (5, 5)]);
    }
}

#[test]
fn a_form_feed_starts_the_indentation_again() {
    reads("f:\n  a\n\x0c  b\n", "f : ; { a ; b ; }");
    reads("f:\n  a\n     \x0c  b\n  \x0cc\n", "f : ; { a ; b ; } c ;");
}

#[test]
fn a_line_that_starts_with_a_continuation_has_the_first_indentation_that_is_not_empty() {
    reads("f:\n\\\n    b\n", "f : ; { b ; }");
    reads("f:\n  \\\nb\n  c\n", "f : ; { b ; c ; }");
    reads("f:\n\\\n  \\\n      b\n  c\n", "f : ; { b ; c ; }");
}

#[test]
fn a_block_that_has_not_begun_is_incomplete_whatever_white_space_follows() {
    for tail in ["", "\n", "\n    ", "\n\n", "\n  # note\n\n", "\n/* open"] {
        let error = separate::parse(&format!("f:\n  g:{tail}")).unwrap_err();
        assert!(error.is_incomplete(), "{tail:?}: {error}");
    }
    assert!(!separate::parse("f:\n  g:\n\na").unwrap_err().is_incomplete());
}

#[test]
fn an_unterminated_comment_has_no_indentation() {
    let error = separate::parse("a\n    /* open\n").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::Unterminated, 6));
}

#[test]
fn an_error_at_a_line_end_has_one_column_for_every_kind_of_line_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let text = "x\nx +\nx\n".replace('\n', line_end);
        let recovered = shared_brackets::parse_lossless(&text);
        for error in [&shared_brackets::parse(&text).unwrap_err(), &recovered.errors()[0]] {
            assert_eq!((error.line(), error.column()), (2, 4), "{text:?}");
        }
    }
}

on_all_parsers! { shared_brackets {
    %indent Newline;
    %brackets "(" ")" "$(" ")" "[" "]" "[" ")";
    Lines -> $(E Newline)*;
    E -> x | x + E | "(" $(E)* ")" | "$(" $(E)* ")" | "[" $(E)* "]" | "[" $(E)* ")";
} }

#[test]
fn a_bracket_that_is_in_two_pairs_counts_once() {
    assert_eq!(outline(shared_brackets::parse("($(x)\nx)\nx\n")), "( $( x ) x ) ; x ;");
    assert_eq!(outline(shared_brackets::parse("[x]\n[x\nx)\nx\n")), "[ x ] ; [ x x ) ; x ;");
}
