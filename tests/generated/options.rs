//! Alternatives with more optional parts than are all written out.

on_both_backends! {
    trailing_comma {
        %token Name = "[x-z]";
        Item: (Option<&str>, Vec<&str>, bool)
            -> $(a)? $(b)? $(c)? $(d)? $last:$(e)? fn ( $names:$(Name),* $comma:$(,)? )
            => { (last, names, comma.is_some()) };
    }
    #[test]
    fn is_no_conflict_after_five_options() {
        assert_eq!(parse("a e fn(x, y,)"), Ok((Some("e"), vec!["x", "y"], true)));
        assert_eq!(parse("fn()"), Ok((None, vec![], false)));
        let tree = parse_tree("b e fn(x)").unwrap().to_string();
        assert_eq!(tree, r#"(Item "b" "e" "fn" "(" "x" ")")"#);
    }
}
