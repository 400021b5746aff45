//! Which views, names and types a grammar gives.
#![deny(missing_docs, clippy::pedantic)]

use parsekit::{List, View};

parsekit::grammar! {
    mod odd;
    %syntax;
    %token Name = "[a-e]+";
    %start Option Visitor Alias;

    /// Its name is also one of Rust's.
    Option -> some $type:Name $self:Name $cast:Name $text:Name $span:$(Name)? %as Some
            | none                                                            %as None
            | list $names:Comma<Name>                                         %as List
            | pair $pair:Pair $mixed:$(Name | Result) $test:$(is not | in)    %as Pair
            | call $name:Name ( $arguments:$(Name),+ ) $end:!                 %as Call
            | call $name:Name                                                 %as Call
            | do $result:Result                                               %as Result;
    Visitor -> [ $inner:$(Visitor)? ] %as List | ~ %as Visitor;
    Alias -> Result;
    Result -> $body:Sum;
    Sum -> $left:Sum + $right:Digit | Digit;
    Digit -> 0 | 1;
    Comma<T> -> $items:$(T),*;
    %inline Pair -> $key:Name : Name $value:Digit;
}
use odd::syntax;

fn with_view<T>(text: &str, read: impl FnOnce(syntax::Option<'_>) -> T) -> T {
    read(syntax::Option::cast(odd::parse(text).unwrap().root()).unwrap())
}

#[test]
fn a_binding_may_have_any_name() {
    with_view("some a b c d", |view| {
        let syntax::Option::Some(some) = view else { panic!() };
        let fields = [some.r#type(), some.self_(), some.cast_(), some.text()];
        assert_eq!(fields.map(|it| it.text()), ["a", "b", "c", "d"]);
        assert_eq!((some.span(), some.node().span()), (None, 0..12));
        assert!(some.node().field("type").is_some() && some.node().field("other").is_none());
    });
}

#[test]
fn alternatives_with_one_label_share_a_struct() {
    for (text, count, has_end) in [("call a", 0, false), ("call a(b, c)!", 2, true)] {
        with_view(text, |view| {
            let syntax::Option::Call(call) = view else { panic!() };
            let (name, arguments, end): (View, List<View>, Option<View>) =
                (call.name(), call.arguments(), call.end());
            assert_eq!((name.text(), arguments.count(), end.is_some()), ("a", count, has_end));
        });
    }
}

#[test]
fn groups_and_inlined_rules_give_their_parts() {
    with_view("pair a : b 1 0 + 1 is not", |view| {
        let syntax::Option::Pair(pair) = view else { panic!() };
        let (key, value): (View, syntax::Digit) = pair.pair();
        assert_eq!((key.text(), value.text(), pair.test().text()), ("a", "1", "is"));
        assert_eq!(syntax::Result::cast(pair.mixed().node()).unwrap().text(), "0 + 1");
    });
}

#[test]
fn a_label_that_is_taken_gets_a_longer_name() {
    with_view("list a, b", |view| {
        let list = syntax::OptionList::cast(view.node()).unwrap();
        let names: syntax::CommaName = list.names();
        assert_eq!(names.items().count(), 2);
        assert_eq!(view, syntax::Option::List(list));
    });
    assert!(with_view("do 1", |view| syntax::OptionResult::cast(view.node()).is_some()));
    let tree = odd::parse_visitor("[~]").unwrap();
    let list = syntax::VisitorList::cast(tree.root()).unwrap();
    assert!(matches!(list.inner(), Some(syntax::Visitor_::Visitor(_))));
}

#[test]
fn single_rules_make_no_node_unless_they_are_a_field() {
    let tree = odd::parse_alias("0 + 1").unwrap();
    assert_eq!(tree.to_string(), r#"(Result (Sum (Digit "0") "+" (Digit "1")))"#);
    assert_eq!(tree.root().kind(), Some(odd::kinds::Rule::Result));
    let result: syntax::Result = syntax::Alias::cast(tree.root()).unwrap();
    let sum = syntax::SumNode::cast(result.body().node()).unwrap();
    assert!(matches!(sum.left(), syntax::Sum::Digit(digit) if digit.text() == "0"));
}

#[test]
fn debug_shows_labels_and_fields() {
    let text = "pair a : b 1 c in";
    let line = with_view(text, |view| format!("{view:?}"));
    assert_eq!(line, r#"Pair { pair: ("a", Digit("1")), mixed: "c", test: "in" }"#);
    let outline = "List {\n    names: Comma<Name> {\n        items: [\n            \"a\",\n        ],\n    },\n}";
    assert_eq!(with_view("list a", |view| format!("{view:#?}")), outline);
}

#[test]
fn only_nodes_of_the_right_view_and_parser_are_cast() {
    let tree = odd::parse_alias("1").unwrap();
    let casts = tree.nodes().map(|node| syntax::Sum::cast(node).is_some());
    assert_eq!(casts.collect::<Vec<_>>(), [false, true, false]);
    for grammar in ["%syntax; S -> x;", "S -> x;"] {
        let other = grammar.parse::<parsekit::Parser>().unwrap().parse("x").unwrap();
        assert_eq!(syntax::Option::cast(other.root()), None);
        assert_eq!(other.root().label().is_some(), grammar.contains("%syntax"));
    }
}

#[test]
fn what_recovery_gave_up_is_missing() {
    parsekit::grammar! {
        %syntax;
        %algorithm ll1;
        %limit nesting 8;
        Let -> let $name:x = $value:Expr ";";
        Expr -> - $operand:Expr %as Minus | $digit:0 %as Zero;
    }
    let (tree, _) = parse_recover("let x = x ;").into_parts();
    let view = syntax::Let::cast(tree.root()).unwrap();
    let syntax::Expr::Zero(zero) = view.value() else { panic!() };
    assert!(!view.is_missing() && zero.is_missing() && zero.node().is_error());
    assert_eq!((zero.text(), zero.digit().text(), zero.digit().span()), ("x", "", 8..8));
    assert_eq!(format!("{view:?}"), r#"Let { name: "x", value: Missing }"#);

    let (tree, _) = parse_lossless("let x = - - - - - - - - 0;").into_parts();
    let unfinished = syntax::Let::cast(tree.root()).unwrap();
    assert!(unfinished.is_missing() && unfinished.name().is_missing());
    assert_eq!(unfinished.name().kind::<kinds::Rule>(), None);
    assert_eq!(syntax::Expr::cast(tree.root()), None);
}
