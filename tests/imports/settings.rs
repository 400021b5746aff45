//! The directives that hold for a whole grammar.

use crate::{assert_refused, assert_same, read};

#[test]
fn how_to_build_the_parser_is_the_importers_choice() {
    let settings =
        "mod m; %algorithm slr; %expect 3; %limit states 1; %syntax; %backend table; A -> a;";
    assert_same(&[r#"S -> A; %import "a.pk";"#, settings], "S -> A; A -> a;");
    let main = r#"%algorithm lalr; %limit states 9; S -> A; %import "a.pk";"#;
    assert_same(&[main, settings], "%algorithm lalr; %limit states 9; S -> A; A -> a;");
}

#[test]
fn what_tokens_rely_on_comes_along() {
    let main = r#"S -> A; %import "a.pk";"#;
    assert_same(
        &[main, "%bytes; %lexer contextual; A -> a;"],
        "%bytes; %lexer contextual; S -> A; A -> a;",
    );
}

#[test]
fn imports_that_differ_in_a_type_need_the_importers_choice() {
    let (a, b) = ("%error String; A -> a;", "%error u8; B -> b;");
    let main = r#"%import "a.pk"; %import "b.pk"; S -> A B;"#;
    assert_refused(&[main, a, b], &["b.pk, line 1, column 8", "different `%error`", "a.pk"]);
    assert!(read(&[main, a, "%error String; B -> b;"]).is_ok());
    assert!(read(&[&format!("%error Both; {main}"), a, b]).is_ok());
    assert!(read(&[main, &format!(r#"%import "b.pk"; {a}"#), b]).is_ok());
}

#[test]
fn a_context_has_one_name() {
    let texts = [r#"%context env: Env; %import "a.pk"; S -> A;"#, "%context scope: Env; A -> a;"];
    assert_refused(&texts, &["`env` here, but `scope`", "a.pk, line 1, column 10"]);
}
