//! Forks with the other features.

use parsekit::{ErrorKind, Recovery};

use crate::{parser, shown};

on_both_backends! { layout {
    %lexer contextual;
    %syntax;
    %indent Newline Indent Dedent;
    %brackets ( );
    %token Name = "[a-z]+";
    %soft Name: match case;
    File -> $statements:$(Statement)*;
    Statement -> match $subject:Expr : Newline Indent $cases:$(Case)+ Dedent %as Match
               | $value:Expr Newline %as Evaluate
               | $target:Expr : $annotation:Expr Newline %as Declare;
    Case -> case $pattern:Expr : Newline Indent $body:$(Statement)+ Dedent;
    Expr -> $name:Name %as Variable
          | ( $inner:Expr ) %as Group
          | $callee:Expr ( $argument:Expr ) %as Call;
    }

    fn kinds_of(tree: &parsekit::Tree<'_>) -> Vec<&'static str> {
        let statements = syntax::File::cast(tree.root()).unwrap().statements();
        let kind = |statement| match statement {
            syntax::Statement::Match(_) => "match",
            syntax::Statement::Evaluate(_) => "evaluate",
            syntax::Statement::Declare(_) => "declare",
        };
        statements.map(kind).collect()
    }

    #[test]
    fn a_fork_reads_ahead_over_layout_and_gives_views() {
        let text = "match (x)\nmatch (\nx):\n  case (case):\n    match(match)\nmatch (x): y\ncase\n";
        assert_eq!(kinds_of(&parse(text).unwrap()), ["evaluate", "match", "declare", "evaluate"]);
        let broken = parse_lossless("match (x x):\n  case y:\n    z\nmatch (x\n");
        assert_eq!((kinds_of(broken.tree()), broken.error_count()), (vec!["match", "evaluate"], 2));
    }
}

on_both_backends! { contextual {
    %lexer contextual;
    %token Name = "[a-z]+";
    %token "\"" %push Text;
    %token "\"" %in Text %pop;
    %token Chars = "[^\"]+" %in Text;
    S: String -> $t:Type $v:Name => { format!("{v}: {t}") } | $e:Expr ! => { e };
    Type: String -> $n:Name %fork => { n.into() } | $n:Name < $t:Type > => { format!("{n} of {t}") }
                  | "\"" $c:Chars "\"" %fork => { c.into() };
    Expr: String -> $a:Atom < $b:Expr => { format!("({a} below {b})") } | $a:Atom >= $b:Expr => { format!("({a} from {b})") } | Atom;
    Atom: String -> $n:Name %fork => { n.into() } | "\"" $c:Chars "\"" => { c.to_uppercase() };
    }

    #[test]
    fn the_tokens_that_any_reading_can_take_compete() {
        assert_eq!(parse("a<b<\"c d\">> x").unwrap(), "x: a of b of c d");
        assert_eq!(parse("a<\"b\">=c!").unwrap(), "(a below (B from c))");
        // In a long input, moves are remembered.
        let long = |text: &str| parse(&(" ".repeat(2000) + text)).unwrap();
        assert_eq!(long("a<b<c<d>>> x"), "x: a of b of c of d");
        assert_eq!(long("a<b<c>=d!"), "(a below (b below (c from d)))");
    }

    #[test]
    fn a_push_parser_keeps_each_tokens_text_through_a_fork() {
        use kinds::Token::{Gt, GtEq, Lt, Name, Not};
        let mut parser = push_parser();
        for (start, (kind, text)) in [(Name, "a"), (Lt, "<"), (Name, "b")].into_iter().enumerate() {
            parser.push(kind, text, start).unwrap();
        }
        assert_eq!((parser.expected(), parser.can_finish()), (vec![Not, Lt, Gt, GtEq], false));
        assert!(parser.push(Name, "c", 3).is_err());
        parser.push_text("> d").unwrap();
        assert_eq!(parser.finish().unwrap(), "d: a of b");
    }

    #[test]
    fn a_push_parser_can_be_shared_between_threads() {
        fn is_shared(_: &(impl Send + Sync)) {}
        let parser = push_parser();
        is_shared(&parser);
        assert!(!parser.can_finish());
    }
}

mod outside {
    pub enum Token {
        Word(Box<str>),
        Mark(char),
    }

    parsekit::grammar! {
        %extern Token;
        %token Word: Box<str> %match { Token::Word($value) };
        %token "!" %match { Token::Mark('!') };
        %token "?" %match { Token::Mark('?') };
        S: String -> $words:$(Loud)+ ! => { words.join(" ") } | $words:$(Quiet)+ ? => { words.join(" ") };
        Loud: String -> $word:Word %fork => { word.to_uppercase() };
        Quiet: String -> $word:Word => { word.into() };
    }

    #[test]
    fn payloads_wait_for_the_end_of_a_fork() {
        let tokens = |mark| {
            [Token::Word("a".into()), Token::Word("b".into()), Token::Mark(mark)]
                .into_iter()
                .zip((0..).map(|at| at..at + 1))
        };
        assert_eq!(parse(tokens('!')).unwrap(), "A B");
        assert_eq!(parse(tokens('?')).unwrap(), "a b");
        assert_eq!(parse_with_errors("ab.", tokens('.')).into_parts().0.unwrap(), "A B");
    }
}

#[test]
fn a_repair_may_be_made_inside_a_fork_and_decide_it() {
    let lists = parser("S -> ( $(A),+ ) y y | ( $(B),+ ) z z; A -> x %fork; B -> x;");
    let recovered = lists.parse_recover("(x, x x) z z");
    assert_eq!(recovered.tree().nodes().filter(|node| node.name() == "B").count(), 3);
    assert_eq!(
        recovered.to_string(),
        "line 1, column 7: found `x`, expected `,` or `)`; insert `,`"
    );
    assert_eq!(lists.parse_recover("(x, x) z").errors()[0].help(), Some("insert `z`"));
}

#[test]
fn panic_mode_and_the_error_symbol_end_a_fork() {
    let rules = r#"S -> $(T)*; T -> $(A)+ y ";" | $(B)+ z ";" ERROR; A -> x %fork; B -> x;"#;
    let caught = parser(&rules.replace("ERROR", r#"| $error ";""#));
    let recovered = caught.parse_recover("x x y z y; x z;");
    assert_eq!(recovered.errors()[0].recovery(), Some(Recovery::ErrorRule));
    let recovered = caught.parse_recover("x x ; ; x z;");
    assert_eq!(recovered.tree().root().children().last().unwrap().text(), "x z;");
    let (plain, text) =
        (parser(&rules.replace("ERROR", "")), format!("x x {} x z;", "; y z ".repeat(30)));
    let recovered = plain.parse_lossless(&text);
    assert_eq!(String::from_iter(recovered.tree().root().tokens().map(|it| it.text())), text);
}

#[test]
fn a_bison_rule_may_name_the_end_of_input_in_a_fork() {
    let text = "%glr-parser %token END 0\n%%\ns: a END 'y' | b END; a: 'x'; b: 'x';";
    let forked = parsekit::Parser::new(&parsekit::Grammar::from_bison(text).unwrap()).unwrap();
    assert_eq!(shown(&forked, "x"), r#"(s (b "x") "")"#);
    assert_eq!(forked.forest("x").unwrap().trees().next().unwrap(), Ok(forked.parse("x").unwrap()));
    assert_eq!(forked.parse("x x").unwrap_err().kind(), ErrorKind::UnexpectedToken);
}

on_both_backends! { rival_of_a_name {
    %lexer contextual;
    %token Hex = "[a-f]+";
    %token Name = "[a-z]+";
    %soft Name: add "do";
    S: &'static str -> "do" add ! => { "keywords" } | Name $kind:Kind ? => { kind }
                     | A : add ! => { "keyword" } | B : $kind:Kind ? => { kind };
    Kind: &'static str -> Name => { "name" } | Hex => { "hex" };
    A -> @ %fork;
    B -> @;
    }

    #[test]
    fn the_winner_gets_the_tokens_that_were_chosen_for_all_readings() {
        for (text, kind) in [("do add ?", "name"), ("@ : add ?", "name"), ("x add ?", "hex")] {
            assert_eq!(parse(text), Ok(kind), "{text}");
            let repaired = parse_recover(text.trim_end_matches('?'));
            assert_eq!(repaired.error_count(), 1);
        }
    }
}

#[test]
fn a_fork_may_start_right_after_the_error_symbol() {
    let rules = r#"%algorithm glr; %token N = "[a-z]"; %soft N: a; S -> $error A | $error B; A -> N | a; B -> a;"#;
    let errors = parser(rules).parse_lossless("? a").into_parts().1;
    assert_eq!(errors[0].recovery(), Some(Recovery::ErrorRule));
}
