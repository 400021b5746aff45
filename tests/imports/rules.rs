//! Adding, extending and replacing rules.

use parsekit::{Grammar, Parser};

use crate::{assert_refused, assert_same, grammar, read, tree};

#[test]
fn the_start_rule_is_the_importers_first() {
    let item = "%start Other; Item -> x; Other -> y;";
    assert_same(
        &[r#"%import "a.pk"; List -> Item Item;"#, item],
        "%start List; Item -> x; List -> Item Item;",
    );
    assert_same(&[r#"%import "a.pk"; %start Item;"#, item], "Item -> x;");
    assert_same(&[r#"%import "a.pk";"#, item], "Other -> y;");
}

#[test]
fn a_head_that_appears_again_adds_alternatives() {
    assert_same(&[r#"%import "a.pk"; Item -> z;"#, "Item -> x | y;"], "Item -> x | y | z;");
}

#[test]
fn a_file_that_two_others_import_counts_once() {
    let texts = [
        r#"S -> A B; %import "a.pk"; %import "b.pk"; %import "./no/../c.pk";"#,
        r#"A -> a C; %import "c.pk";"#,
        r#"%import "c.pk"; B -> b C;"#,
        "C -> c;",
    ];
    assert_same(&texts, "S -> A B; A -> a C; C -> c; B -> b C;");
}

#[test]
fn rules_and_parameters_are_shared_in_both_directions() {
    let texts = [
        r#"%import "a.pk"; S -> Pair<x> Group; Inside -> y; Round<X> -> ( X );"#,
        "Pair<X> -> X X; Group -> Round<Inside>; Unused<X> -> X;",
    ];
    assert_eq!(
        tree(&texts, "x x (y)"),
        r#"(S (Pair<x> "x" "x") (Group (Round<Inside> "(" (Inside "y") ")")))"#
    );
}

#[test]
fn a_replacement_counts_in_imported_rules_too() {
    let texts = [
        r#"%import "a.pk"; %start List; %replace Item -> z; Item -> w;"#,
        r#"%import "b.pk"; List -> Item Item; Item -> x;"#,
        "Item -> y Lost; Lost -> v;",
    ];
    assert_same(&texts, "List -> Item Item; Item -> z | w;");
    let texts = [r#"%import "a.pk"; S -> P<x>; %replace %inline P<T> -> T T;"#, "P<X> -> X;"];
    assert_eq!(tree(&texts, "x x"), r#"(S "x" "x")"#);
}

#[test]
fn a_replacement_leaves_its_importer_alone() {
    let texts = [r#"%import "a.pk"; R -> z;"#, r#"%import "b.pk"; %replace R -> y;"#, "R -> x;"];
    assert_same(&texts, "R -> y | z;");
}

#[test]
fn a_replacement_needs_something_to_replace() {
    let texts = [r#"%import "a.pk"; %replace Iten -> z;"#, "Item -> x;"];
    assert_refused(&texts, &["column 26", "no imported file defines `Iten`", "mean `Item`"]);
    assert_refused(&["S -> a; %replace S -> b;"], &["nothing to replace"]);
    assert_refused(&["%replace %start S; S -> a;"], &["expected a rule, `%token`"]);
}

#[test]
fn only_the_importers_own_unused_parts_give_warnings() {
    let texts = [
        r#"%import "a.pk"; %token Idle = "i"; S -> A; Lost -> B;"#,
        r#"%token T = "t"; %token U = "u"; A -> a; B -> T; C -> U Undefined; P<X> -> X;"#,
    ];
    let warnings = read(&texts).unwrap().diagnostics();
    let messages: Vec<_> = warnings.iter().map(|warning| warning.message()).collect();
    assert_eq!(messages, ["the token `Idle` is never used", "the rule `Lost` is never used"]);
}

#[test]
fn an_imported_literal_is_no_slip_for_the_importers_rule() {
    assert_eq!(
        tree(&[r#"%import "a.pk"; Form -> A;"#, "A -> from;"], "from"),
        r#"(Form (A "from"))"#
    );
    assert_refused(&[r#"%import "a.pk"; S -> Form;"#, "Form -> from;"], &["a.pk", "close to"]);
}

#[test]
fn marks_on_alternatives_come_along() {
    let marked = "A -> x %fork %rank 2 %as First | y %prefer %as Second;";
    let shown = grammar(&[r#"%syntax; %import "a.pk" as m; S -> m::A;"#, marked]).to_string();
    assert!(shown.contains("m_A -> x %fork %rank 2 %as First | y %prefer %as Second;"), "{shown}");
    assert_eq!(tree(&[r#"%import "a.pk"; S -> A;"#, "A -> x %as First;"], "x"), r#"(S (A "x"))"#);
}

#[test]
fn the_new_words_are_still_terminals() {
    for (text, input) in [
        ("S -> {% import x %};", "{% import x %}"),
        ("S -> {%import x%} {%replace \"y\"%};", "{%import x%} {%replace y%}"),
        ("S -> a % import \"b\" as c % replace;", "a % import b as c % replace"),
        ("S -> import replace sql::x;", "import replace sql :: x"),
    ] {
        let parser = Parser::new(&Grammar::parse(text).unwrap()).unwrap();
        assert!(parser.parse(input).is_ok(), "{text}");
    }
}

#[test]
fn two_files_may_replace_one_rule_only_if_their_importer_does_too() {
    let others = [
        r#"%import "c.pk"; %replace A -> b; X -> A;"#,
        r#"%import "c.pk"; %replace A -> c; Y -> A;"#,
        "A -> a;",
    ];
    let main = r#"%import "a.pk"; %import "b.pk"; S -> X Y;"#;
    crate::assert_refused(&[&[main], &others[..]].concat(), &["two imported files replace `A`"]);
    let settled = format!("{main} %replace A -> d;");
    assert_eq!(
        tree(&[&[&*settled], &others[..]].concat(), "d d"),
        r#"(S (X (A "d")) (Y (A "d")))"#
    );
}
