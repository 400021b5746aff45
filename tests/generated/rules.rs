//! Parameterised and inlined rules, several start rules, and the push parser.

on_both_backends! {
    parameters {
        %token Num = "[0-9]+";
        %left +;
        %left *;
        %start E Lists;
        E: u32 -> $x:Bin<+> => { x.0 + x.1 } | $x:Bin<*> => { x.0 * x.1 } | $n:Num => { n.len() as u32 };
        %inline Bin<O>: (u32, u32) -> $a:E O $b:E => { (a, b) };
        Lists: Vec<Vec<u32>> -> Comma<Wrapped<Comma<E>>>;
        Comma<T>: Vec<T> -> $item:T => { vec![item] } | $list:Comma<T> , $item:T => { list.push(item); list };
        Wrapped<T>: T -> ( T );
    }

    #[test]
    fn keep_precedence_when_inlined() {
        assert_eq!(parse("1+22*333"), Ok(7));
        assert_eq!(parse_e_tree("1+2*3").unwrap().to_string(), r#"(E (E "1") "+" (E (E "2") "*" (E "3")))"#);
    }

    #[test]
    fn nest_and_serve_a_second_start_rule() {
        assert_eq!(parse_lists("(1, 22), (1+1)"), Ok(vec![vec![1, 2], vec![2]]));
        assert_eq!(parse_lists("1").unwrap_err().expected(), ["("]);
        let tree = parse_lists_tree("(1)").unwrap();
        assert_eq!(tree.nodes().filter(|node| node.kind() == Some(kinds::Rule::Comma)).count(), 2);
    }

    #[test]
    fn can_be_pushed_a_token_at_a_time() {
        use kinds::Token;
        let mut parser = push_lists_parser();
        assert_eq!(parser.expected(), [Token::LParen]);
        parser.push(Token::LParen, "(", 0).unwrap();
        parser.push(Token::Num, "333", 1).unwrap();
        let refused = parser.push(Token::Num, "4", 5).unwrap_err();
        assert_eq!((refused.span(), refused.is_incomplete(), parser.can_finish()), (5..6, false, false));
        parser.push_text("* 22 )").unwrap();
        assert!(parser.can_finish());
        assert_eq!(parser.finish(), Ok(vec![vec![6]]));

        let mut parser: PushParser<'_> = push_parser();
        parser.push_text("1 +").unwrap();
        assert!(parser.finish().unwrap_err().is_incomplete());
    }
}

on_both_backends! {
    a_failed_action { %error (); S: u8 -> A A => { 1 }; A: u8 -> a => { Err(())? }; }
    #[test]
    fn ends_a_push_parser() {
        let mut parser = push_parser();
        assert_eq!(parser.push_text("a a").unwrap_err().user_error(), Some(&()));
        assert!(parser.push_text("a").is_err() && parser.expected().is_empty() && parser.finish().is_err());
    }
}
