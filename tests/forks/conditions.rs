//! Tokens whose kind depends on the context.

use parsekit::{ErrorKind, Grammar, Parser};

use crate::{parser, shown};

/// The names of each open block, with whether each is a type.
pub struct Scopes {
    blocks: Vec<Vec<(String, bool)>>,
    /// Each question and each change, in order.
    log: Vec<String>,
}

impl Scopes {
    fn new() -> Self {
        Self { blocks: vec![Vec::new()], log: Vec::new() }
    }

    fn declare(&mut self, name: &str, is_type: bool) {
        self.log.push(format!("declare {name}"));
        self.blocks.last_mut().unwrap().push((name.to_owned(), is_type));
    }

    fn is_type(&mut self, name: &str) -> bool {
        self.log.push(format!("ask {name}"));
        self.blocks.iter().flatten().rfind(|it| it.0 == name).is_some_and(|it| it.1)
    }
}

mod c {
    use super::Scopes;

    parsekit::grammar! {
        %context scopes: &mut Scopes;
        %error String;
        %token Name = "[a-z]+";
        %token TypeName = $name:Name %when { scopes.is_type(name) };

        Items: String -> $items:$(Item)* => { items.concat() };
        Item: String
            -> typedef Type $name:New ";" => { scopes.declare(name, true); "t".into() }
             | Type $(*)? $name:New ";" => { scopes.declare(name, false); "d".into() }
             | Name * Name ";" => { "p".into() }
             | fail right now ";" => { Err("failed")? }
             | Open $items:Items "}" => { scopes.blocks.pop(); format!("{{{items}}}") };
        Open -> "{" => { scopes.blocks.push(Vec::new()) };
        Type -> int | TypeName;
        New: &str -> Name | TypeName;
    }
}

const SHADOWED: &str = "typedef int t; t * x; { int t; t * x; } t * x;";

#[test]
fn a_typedef_name_is_a_variable_only_inside_the_block_that_declares_it_so() {
    assert_eq!(c::parse(&mut Scopes::new(), SHADOWED).unwrap(), "td{dp}d");
    let tree = c::parse_tree(&mut Scopes::new(), SHADOWED).unwrap();
    let kinds = tree.root().tokens().filter(|token| token.text() == "t").map(|token| token.name());
    assert!(kinds.eq(["Name", "TypeName", "TypeName", "Name", "TypeName"]));
    assert_eq!(c::parse_recover(&mut Scopes::new(), SHADOWED).tree(), &tree);
}

#[test]
fn a_condition_is_asked_once_and_after_the_actions_before_its_token() {
    let expected = ["ask t", "declare t", "ask t", "ask x", "declare x"];
    let (mut scopes, text) = (Scopes::new(), "typedef int t; t x;");
    c::parse(&mut scopes, text).unwrap();
    assert_eq!(scopes.log, expected);
    for text in [text, "typedef int t t x;", "typedef int t;; t x"] {
        let mut scopes = Scopes::new();
        assert_eq!(
            c::parse_with_errors(&mut scopes, text).value().as_deref(),
            Some("td"),
            "{text}"
        );
        assert_eq!(scopes.log, expected, "{text}");
    }
}

#[test]
fn an_answer_that_cannot_come_is_named_in_the_error() {
    let text = "typedef int t; x * t;";
    let error = c::parse(&mut Scopes::new(), text).unwrap_err();
    assert_eq!(error.to_string(), "line 1, column 20: found TypeName `t`, expected Name");
    let recovered = c::parse_lossless(&mut Scopes::new(), text);
    assert_eq!((recovered.error_count(), recovered.errors()[0].problem()), (1, error.problem()));
    assert_eq!(String::from_iter(recovered.tree().root().tokens().map(|it| it.text())), text);
}

#[test]
fn a_failed_action_ends_the_actions_but_not_the_tree() {
    let recovered = c::parse_recover(&mut Scopes::new(), "typedef int t; fail right now; t x t y;");
    let kinds = Vec::from_iter(recovered.errors().iter().map(|error| error.kind()));
    assert_eq!(kinds, [ErrorKind::User, ErrorKind::UnexpectedToken]);
    assert_eq!(recovered.tree().root().children().count(), 4);
}

#[test]
fn any_edit_gives_a_tree_and_a_value_with_the_plain_parsers_error_first() {
    let tokens = Vec::from_iter([
        "typedef", "int", "t", ";", "{", "t", "*", "t", ";", "t", "*", "x", ";", "}", "t", "y", ";",
    ]);
    for (at, new) in (0..tokens.len())
        .flat_map(|at| ["", "t", "x", ";", "{", "}", "*", "?"].map(|new| (at, new)))
    {
        for kept in [at, at + 1] {
            let text = [&tokens[..at], &[new], &tokens[kept..]].concat().join(" ");
            let plain = c::parse(&mut Scopes::new(), &text).err();
            let (mut typed, mut untyped) = (Scopes::new(), Scopes::new());
            let (value, tree) =
                (c::parse_with_errors(&mut typed, &text), c::parse_recover(&mut untyped, &text));
            assert_eq!((value.errors(), &typed.log), (tree.errors(), &untyped.log), "{text}");
            assert_eq!(
                tree.errors().first().map(|it| it.problem()),
                plain.map(|it| it.problem()),
                "{text}"
            );
            assert!(value.value().is_some(), "{text}");
        }
    }
}

#[test]
fn a_push_parser_asks_too() {
    let mut scopes = Scopes::new();
    let mut parser = c::push_parser(&mut scopes);
    parser.push_text("typedef int t;").unwrap();
    parser.push(c::kinds::Token::Name, "t", 20).unwrap();
    parser.push_text("* x;").unwrap();
    assert_eq!(parser.finish().unwrap(), "td");
}

mod lists {
    parsekit::grammar! {
        %lexer contextual;
        %context count: &mut usize;
        %token Name = "[a-z]+";
        %token Even = $_:Name %when { count.is_multiple_of(2) };
        %soft Name: stop;
        S: String -> $items:$(Item)+ ! => { items.concat() }
                   | $items:$(Other)+ ? => { items.concat() }
                   | # $(One)+ Even => { String::new() }
                   | stop . => { "stop".into() };
        Item: String -> $kind:Kind %fork => { *count += 1; kind.into() };
        Other: String -> $kind:Kind => { kind.to_uppercase() };
        Kind: &'static str -> Name => { "o" } | Even => { "e" };
        One -> 1 => { *count += 1 };
    }

    #[test]
    fn inside_a_fork_a_condition_sees_the_context_of_the_forks_start() {
        assert_eq!(parse(&mut 0, "a b c !").unwrap(), "eee");
        assert_eq!(parse(&mut 1, "stop b ?").unwrap(), "OO");
        assert_eq!(parse(&mut 1, "stop .").unwrap(), "stop");
    }

    #[test]
    fn the_expected_set_is_that_before_the_reductions_for_the_condition() {
        assert!(parse(&mut 0, "# 1 1 x").is_ok());
        assert_eq!(parse(&mut 0, "# 1 x").unwrap_err().expected(), ["Even", "1"]);
        assert_eq!(parse_recover(&mut 0, "# 1 x").errors()[0].expected(), ["Even", "1"]);
    }
}

const TYPES: &str = r#"%token Name = "[a-z]+"; %token Type = $n:Name %when { is_type(n) };
    S -> Type Name | Type * Name | Name * Name;"#;

#[test]
fn the_library_tries_each_kind_and_never_guesses() {
    let types = parser(TYPES);
    let tree = types.parse("t x").unwrap();
    assert!(tree.root().tokens().map(|token| token.name()).eq(["Type", "Name"]));
    assert_eq!(
        shown(&types, "t * x"),
        "`t * x` is ambiguous: it can be read as (S (Type `t`) `*` (Name `x`)) or as (S (Name `t`) `*` (Name `x`))"
    );
    let again = Grammar::parse(&types.grammar().to_string()).unwrap();
    assert_eq!(
        again.terminal(again.find_terminal("Type").unwrap()).base(),
        again.find_terminal("Name")
    );
}

#[test]
fn a_condition_that_cannot_work_is_refused() {
    let cases = [
        (format!("%algorithm ll1; {TYPES}"), "needs an LR parser"),
        (TYPES.replace("$n:Name", "$n:Nam"), "`Nam` is not a token"),
        (TYPES.replace("%when { is_type(n) }", ""), "expected a condition"),
        (format!("%token Type = \"T\"; {TYPES}"), "only once"),
        (format!("%token Deep = $n:Type %when {{ true }}; {TYPES}"), "a token with a pattern"),
        (format!("%soft Type: *; {TYPES}"), "`%soft` cannot name it"),
    ];
    for (grammar, words) in cases {
        let error = grammar.parse::<Parser>().unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
