//! Faults that users of other parser generators have hit.

use std::ops::Range;

use parsekit::{ParseError, Tree};

fn failure(result: Result<Tree<'_>, ParseError>) -> (Range<usize>, String) {
    let error = result.unwrap_err();
    (error.span(), error.expected().join(" "))
}

fn spans(tree: &Tree<'_>) -> Vec<Range<usize>> {
    tree.root().tokens().map(|token| token.span()).collect()
}

on_both_backends! {
    merged_lookaheads { %algorithm lalr; S -> T ";"; T -> x | "[" T "]"; }
    #[test]
    fn do_not_widen_the_expected_set() {
        assert_eq!(failure(parse("[x")), (2..2, "]".into()));
    }
}

on_both_backends! {
    early_reductions { S -> P P z; P -> x | x y P; }
    #[test]
    fn do_not_narrow_the_expected_set() {
        assert_eq!(failure(parse("x x x")), (4..5, "z y".into()));
    }
}

on_both_backends! {
    non_associativity { %token Num = "[0-9]+"; %nonassoc ~; E -> E ~ E | Num; }
    #[test]
    fn survives_compression() {
        assert_eq!(failure(parse("1~2~3")), (3..4, "$".into()));
    }
}

on_both_backends! {
    not_lalr { S -> P z | Q z; P -> p L | p R k; Q -> q R | q L k; L -> x; R -> x; }
    #[test]
    fn is_no_conflict_by_default() {
        assert_eq!(parse("p x z").unwrap().to_string(), r#"(S (P "p" (L "x")) "z")"#);
        assert_eq!(parse("q x k z").unwrap().to_string(), r#"(S (Q "q" (L "x") "k") "z")"#);
    }
}

on_both_backends! {
    precedence_in_merged_states { %left x; S -> x M x | y M y; M -> x | x x; }
    #[test]
    fn keeps_the_language() {
        assert_eq!(parse("y x x y").unwrap().to_string(), r#"(S "y" (M "x" "x") "y")"#);
    }
}

on_both_backends! {
    nullable_rules { S -> k O P; O -> %empty | o; P -> | p; }
    #[test]
    fn pass_lookaheads_on() {
        let trees = ["k", "k p", "k o p"].map(|text| parse(text).unwrap().to_string());
        assert_eq!(trees, [r#"(S "k" (O) (P))"#, r#"(S "k" (O) (P "p"))"#, r#"(S "k" (O "o") (P "p"))"#]);
    }
}

on_both_backends! {
    empty_rules { S: Range<usize> -> "[" P "]"; P: Range<usize> -> O x O => { $span }; O -> %empty | y; }
    #[test]
    fn stretch_no_span() {
        assert_eq!(parse("[  x  ]"), Ok(3..4));
        assert_eq!(parse("[ y x  y ]"), Ok(2..8));
        assert_eq!(parse_tree("[  x  ]").unwrap().root().children().nth(1).unwrap().span(), 3..4);
    }
}

on_both_backends! {
    a_failed_match { %token Long = "p[qr]+s"; S -> $(pq | r | Long)*; }
    #[test]
    fn falls_back() {
        assert_eq!(spans(&parse("pqr").unwrap()), [0..2, 2..3]);
    }
}

on_both_backends! {
    repeated_failed_matches { %token Long = "[xy]*z"; S -> $(x | y | Long)*; }
    /// Were it quadratic, this would not end.
    #[test]
    fn take_linear_time() {
        let text = "xy".repeat(500_000);
        assert_eq!(parse(&text).unwrap().root().tokens().count(), text.len());
        assert_eq!(failure(parse(&(text + "?"))).0, 1_000_000..1_000_001);
    }
}

on_both_backends! {
    characters { %token Any = "."; S -> Any Any Any; }
    #[test]
    fn are_never_cut() {
        assert_eq!(spans(&parse("é€😀").unwrap()), [0..2, 2..5, 5..9]);
        assert_eq!(failure(parse("é€😀😀")).0, 9..13);
    }
}

on_both_backends! {
    long_tokens {
        %token Text = r#""([^"\\]|\\.)*""#;
        %skip r"//[^\n]*\n";
        S -> Text | "éé";
    }
    #[test]
    fn take_constant_stack() {
        let text = format!("{}\"{}\"", "// a comment\n".repeat(100_000), r"ab\n".repeat(250_000));
        assert_eq!(parse(&text).unwrap().root().text().len(), 1_000_002);
    }

    #[test]
    fn fail_on_character_boundaries() {
        assert_eq!([failure(parse("è")).0, failure(parse("éè")).0], [0..2, 0..2]);
    }
}

on_both_backends! {
    a_literal_and_a_rule { List -> "List" $(x)*; }
    #[test]
    fn may_share_a_name() {
        assert_eq!(parse("List x x").unwrap().to_string(), r#"(List "List" "x" "x")"#);
    }
}

on_both_backends! {
    deep_nesting { E: usize -> ( $depth:E ) => { depth + 1 } | x => { 0 }; }
    #[test]
    fn never_touches_the_call_stack() {
        let depth = 1_000_000;
        let text = format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(parse(&text), Ok(depth));
        assert_eq!(parse_tree(&text).unwrap().to_string().len(), r#"(E "("  ")")"#.len() * depth + r#"(E "x")"#.len());
        assert_eq!(failure(parse_tree(&text[..depth])), (depth..depth, "( x".into()));
    }
}

on_both_backends! {
    a_nesting_limit { %limit nesting 5; E -> ( E ) | x; }
    #[test]
    fn holds_exactly() {
        assert!(parse("(((x)))").is_ok());
        let error = parse("((((x))))").unwrap_err();
        assert_eq!((error.kind(), error.span()), (parsekit::ErrorKind::TooDeep, 5..6));
    }
}

on_both_backends! {
    dangling_else { S -> if b then S $(else S)? %prefer | a; }
    #[test]
    fn joins_the_inner_if() {
        assert_eq!(parse("if b then if b then a else a").unwrap().root().children().count(), 4);
    }
}
