use parsekit_core::grammar::{Associativity, Grammar};

fn productions(text: &str) -> String {
    let grammar = Grammar::parse(text).unwrap();
    let shown =
        |grammar: &Grammar| grammar.productions().map(|id| grammar.show(id)).collect::<Vec<_>>();
    let written = grammar.to_string();
    let again = Grammar::parse(&written).unwrap_or_else(|error| panic!("{written}\n{error}"));
    assert_eq!(again.to_string(), written);
    assert_eq!(again.productions().len(), grammar.productions().len());
    shown(&grammar).join("; ")
}

#[test]
fn textbook_spellings_give_one_grammar() {
    let expected = "E -> T E'; E' -> + T E'; E' -> %empty; T -> ( E ); T -> id";
    for text in [
        "E -> T E'; E' -> + T E' | ε; T -> ( E ) | id",
        "E -> T E';\nE' -> + T E' | %empty;\nT -> (E) | id;\n",
        "E → T E′\r\nE′ → +T E′\r\n   | ϵ\r\nT → ( E ) | id\r\n",
        "\u{feff}E ::= T E’\nE’ ::= ‘+’ T E’ |\nT\u{a0}::= “(” E \")\"\nT ::= 'id' // a name",
    ] {
        assert_eq!(productions(text), expected, "{text}");
    }
}

#[test]
fn glued_punctuation_is_one_terminal() {
    assert_eq!(
        productions("E -> E<=E | E||E | E % E | E*E | E <=> { E } | \"|\" \"=>\" 0 1.5 x++;"),
        "E -> E <= E; E -> E || E; E -> E % E; E -> E * E; E -> E \"<=>\" { E }; E -> \"|\" \"=>\" 0 \"1.5\" x ++"
    );
}

#[test]
fn an_alternative_may_have_a_doc_comment() {
    assert_eq!(
        productions("S -> /// A.\n a\n/// B.\n | T\n/// T.\nT -> b"),
        "S -> a; S -> T; T -> b"
    );
}

#[test]
fn a_colon_is_a_terminal_inside_a_line() {
    assert_eq!(
        productions("decl -> var list : type\nlist -> id\ntype -> real"),
        "decl -> var list : type; list -> id; type -> real"
    );
}

#[test]
fn options_are_written_out_and_lists_are_shared() {
    assert_eq!(
        productions("S -> $(x),* $(,)? | y $(x),+;"),
        "S -> $(x),+ ,; S -> $(x),+; S -> ,; S -> %empty; S -> y $(x),+; $(x),+ -> x; $(x),+ -> $(x),+ , x"
    );
    assert_eq!(productions("S -> $(a b | c) d * e;"), "S -> a b d * e; S -> c d * e");
    assert!(productions("S -> $(x);* $(y) or+ $(z)\"|\"+;").contains("$(y)or+ -> $(y)or+ or y"));
}

#[test]
fn many_options_do_not_multiply_without_bound() {
    let options: String = (0..40).map(|n| format!("$(k{n})? ")).collect();
    let grammar = Grammar::parse(&format!("S -> {options};")).unwrap();
    assert_eq!(grammar.productions().len(), 32 + 35 * 2);
    assert_eq!(grammar.as_written().productions().len(), 1 + 40 * 2);
}

#[test]
fn parameters_are_replaced() {
    assert_eq!(
        productions(
            "S -> List<Pair<a>, ,>; List<X, Sep> -> X | List<X, Sep> Sep X; %inline Pair<X> -> X X;"
        ),
        "S -> List<Pair<a>, ,>; List<Pair<a>, ,> -> a a; List<Pair<a>, ,> -> List<Pair<a>, ,> , a a"
    );
}

#[test]
fn inlined_operators_keep_their_precedence() {
    let grammar =
        Grammar::parse("%left +; %left *; E -> Bin<+> | Bin<*> | n; %inline Bin<O> -> E O E;")
            .unwrap();
    let levels: Vec<_> = grammar
        .productions()
        .map(|id| grammar.production(id).precedence().map(|p| p.level()))
        .collect();
    assert_eq!(levels, [Some(0), Some(1), None]);
}

#[test]
fn a_name_for_precedence_is_no_terminal() {
    let grammar = Grammar::parse("%right neg; E -> - E %prec neg | n;").unwrap();
    assert_eq!(grammar.find_terminal("neg"), None);
}

#[test]
fn rust_is_skipped_whole() {
    let text = r##"
        /// Docs.
        pub(crate) mod calc;
        %context<'a, T: Fn(u8) -> u8> arena: &'a Arena<T>;
        E: Box<dyn Fn([u8; 2]) -> &'input str> -> $a:E x => { f('}', "}", r#"}"#, &'a b) /* } */ } | y;
    "##;
    assert_eq!(productions(text), "E -> E x; E -> y");
}

#[test]
fn directives_are_written_back() {
    let text = r##"%algorithm ll1 rewrite;
%expect 2;
%limit nesting 64;
%start S T;
%token Name as "a name" = r#"[^"]+"#;
%token "\"" %push Text;
%token "\"" %in Text %pop;
%skip r" +";
%ignore_case select;
%cost 3 Name;
%soft Name: select;
%indent Newline Indent Dedent;
%brackets "(" ")";
%left "(" NEG;

S -> select Name "\"" ( T ) %prec NEG %prefer | $error Newline Indent Dedent;
T -> $(Name | "List")* "(";
"##;
    assert_eq!(Grammar::parse(text).unwrap().to_string(), text);
}

#[test]
fn named_patterns_are_written_out() {
    let grammar =
        Grammar::parse(r#"%pattern D = "[0-9]"; %token N = r"{D}{2}\p{L}[{D}]\{D\}"; S -> N;"#)
            .unwrap();
    assert!(grammar.to_string().starts_with(r#"%token N = r"(?:[0-9]){2}\p{L}[{D}]\{D\}";"#));
}

#[test]
fn the_builder_gives_what_the_text_gives() {
    let built = Grammar::builder()
        .token("Num", "[0-9]+")
        .precedence(Associativity::Left, &["-"])
        .precedence(Associativity::Right, &["NEG"])
        .rule("Expr", &["Expr", "-", "Expr"])
        .rule("Expr", &["-", "Expr"])
        .prec("NEG")
        .rule("Expr", &["Num", "expr"])
        .build();
    let text = r#"%token Num = "[0-9]+"; %left -; %right NEG; Expr -> Expr - Expr | - Expr %prec NEG | Num "expr";"#;
    assert_eq!(built.unwrap().to_string(), Grammar::parse(text).unwrap().to_string());
    assert!(Grammar::builder().prefer().rule("S", &[]).build().is_err());
}

#[test]
fn a_declared_literal_is_no_slip_for_a_rule() {
    let read = |text| Grammar::parse(text).unwrap().terminals().len();
    assert_eq!(read(r#"%token "yield"; S -> yield Field; Field -> x;"#), 3);
    assert_eq!(read(r#"%token "field"; S -> field; Field -> x;"#), 3);
    assert_eq!(read(r#"%token "None"; S -> None "None";"#), 2);
}
