//! Parsers from Bison files.

on_both_backends! {
    unreachable_states { %include "unreachable.y"; }
    #[test]
    fn may_be_kept_and_have_expected_conflicts() {
        assert_eq!(parse("a a").unwrap().to_string(), r#"(s (x "a") "a")"#);
        assert_eq!(parse("a a n").unwrap_err().span(), 4..5);
    }
}
