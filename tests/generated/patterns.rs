//! Patterns with comments and impossible parts, and keywords that are named as rules are.

on_both_backends! {
    impossible_branches {
        %pattern Never = r"[^\s\S]";
        %token Line = r"{Never}*\n|x{Never}";
        Lines: usize -> $lines:$(a Line)* => { lines.len() };
    }
    #[test]
    fn change_nothing() {
        assert_eq!(parse("a \n a\n"), Ok(2));
        assert!(parse("ax").is_err());
    }
}

on_both_backends! {
    verbose_patterns {
        %pattern Digit = r"(?x) [0-9] # a {digit}";
        %token Pair = "{Digit} {Digit}";
        Pairs: Vec<&str> -> $(Pair)*;
    }
    #[test]
    fn keep_their_comments_and_flags_to_themselves() {
        assert_eq!(parse("1 2 3 4"), Ok(vec!["1 2", "3 4"]));
    }
}

on_both_backends! {
    keywords { While -> while Block; Block -> block; }
    #[test]
    fn may_differ_from_a_rule_only_in_case() {
        assert_eq!(parse("while block").unwrap().to_string(), r#"(While "while" (Block "block"))"#);
    }
}
