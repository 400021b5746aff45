//! Imports in the macro.

macro_rules! extended {
    ($name:ident $($setting:tt)*) => {
        mod $name {
            parsekit::grammar! {
                $($setting)*
                %import "grammars/sum.pk";
                %import c_comments;
                %left + -;
                Sums: Vec<i64> -> List<Sum>;
                Sum -> Difference;
                %inline Difference: i64 -> Sum - Sum => { -1 };
            }

            #[test]
            fn imported_actions_run_with_their_context_and_error() {
                assert_eq!(parse(1, "1 + 2 * [3, 4], /* none */ 5 - 1 * 2"), Ok(vec![15, -1]));
                assert_eq!(parse(10, "1 + 2"), Ok(vec![30]));
                assert!(parse(1, "99999999999999999999").unwrap_err().message().contains("too large"));
                assert_eq!(parse_recover("1 + , 2").errors().len(), 1);
            }
        }
    };
}
extended!(table %backend table;);
extended!(direct %backend direct;);

#[test]
fn imported_and_own_actions_work_together_under_names() {
    parsekit::grammar! {
        %import "grammars/sum.pk" as left;
        %import "grammars/../grammars/sum.pk" as right;
        %start Sum right::Sum;
        Sum: (i64, i64) -> $a:left::Sum = $b:right::Sum => { (a, b + *scale) };
        %replace right::Atom -> $n:right::Integer => { n.len() as i64 };
    }
    assert_eq!(parse(2, "100 + 1 = 100 + 1"), Ok((202, 6)));
    assert_eq!(parse_right_sum(0, "100"), Ok(3));
    let tree = parse_tree("1 = 1").unwrap();
    assert_eq!(tree.root().children().next().unwrap().kind(), Some(kinds::Rule::LeftSum));
    assert_eq!(kinds::Token::LeftInteger.name(), "left_Integer");
}

#[test]
fn an_included_file_may_import() {
    parsekit::grammar! { %include "grammars/whole.pk"; }
    assert_eq!(parse(1, "2 * [3, 4]."), Ok(14));
}

#[test]
fn rules_and_directives_may_stand_beside_an_include() {
    parsekit::grammar! {
        mod after;
        %include "grammars/whole.pk";
        %ignore_case;
        Atom -> dozen => { 12 };
        %replace Line -> Sum "!";
    }
    assert_eq!(after::parse(1, "DOZEN + 1!"), Ok(13));
    assert!(after::parse(1, "1.").is_err());

    parsekit::grammar! { mod before; Lines: Vec<i64> -> $(Line)*; %include "grammars/whole.pk"; }
    assert_eq!(before::parse(1, "1. 2 + 3."), Ok(vec![1, 5]));
}

#[test]
fn imported_labels_give_views_under_each_name() {
    parsekit::grammar! {
        %syntax;
        %import "grammars/labelled.pk" as a;
        %import "grammars/labelled.pk" as b;
        Pair -> $first:a::Expr , $second:b::Expr;
        b::Expr -> nil %as Nil;
    }
    let tree = parse("1 + 2, nil").unwrap();
    let pair = syntax::Pair::cast(tree.root()).unwrap();
    assert!(matches!(pair.first(), syntax::AExpr::Add(add) if add.right().text() == "2"));
    assert!(matches!(pair.second(), syntax::BExpr::Nil(_)));
}

#[test]
fn a_top_down_parser_imports_too() {
    parsekit::grammar! {
        %algorithm ll1 rewrite;
        %import "grammars/parts/list.pk";
        %import names;
        Names: Vec<&str> -> List<Name>;
    }
    assert_eq!(parse("a, b"), Ok(vec!["a", "b"]));
}

#[test]
fn the_new_words_are_still_terminals() {
    parsekit::grammar! { S -> {% import x %} {%import "y"%} % replace sql::x; }
    assert!(parse("{% import x %} {%import y%} % replace sql::x").is_ok());
}

/// Cargo rebuilds a crate when a file in the compiler's list of dependencies changes.
#[test]
fn the_build_depends_on_every_file() {
    let list =
        std::fs::read_to_string(std::env::current_exe().unwrap().with_extension("d")).unwrap();
    for file in ["whole.pk", "sum.pk", "list.pk"] {
        assert!(list.contains(file), "{file} is not in:\n{list}");
    }
}
