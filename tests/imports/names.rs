//! `%import "file" as name;`

use crate::{assert_refused, assert_same, grammar, parser, tree};

#[test]
fn two_grammars_keep_their_own_rules() {
    let texts = [
        r#"%import "a.pk" as a; %import "b.pk" as b; E -> a::E b::E;"#,
        "E -> x item; item -> i;",
        "E -> y item;",
    ];
    assert_eq!(tree(&texts, "x i y item"), r#"(E (a_E "x" (a_item "i")) (b_E "y" "item"))"#);
}

#[test]
fn a_qualified_rule_can_be_extended_replaced_and_supplied() {
    let texts = [
        r#"%import "a.pk" as m; %start m::A; m::A -> z; %replace m::B -> y; m::Hole -> h;"#,
        "A -> B Hole; B -> x;",
    ];
    assert_same(&texts, "m_A -> m_B m_Hole | z; m_B -> y; m_Hole -> h;");
}

#[test]
fn names_nest_and_pass_through_plain_imports() {
    let texts = [
        r#"%import "a.pk"; S -> outer::inner::Twice<Item> outer::B; Item -> x;"#,
        r#"%import "b.pk" as outer;"#,
        r#"%import "c.pk" as inner; B -> inner::Twice<y>;"#,
        "Twice<Item> -> Item Item;",
    ];
    assert_eq!(
        tree(&texts, "x x y y"),
        r#"(S (outer_inner_Twice<Item> (Item "x") (Item "x")) (outer_B (outer_inner_Twice<y> "y" "y")))"#
    );
}

#[test]
fn one_file_under_two_names_gives_two_sets_of_rules_and_one_of_tokens() {
    let texts = [
        r#"%import "a.pk" as p; %import "a.pk" as q; S -> p::V , q::V; q::V -> nil;"#,
        r#"%pattern D = "[0-9]"; %token Num = "{D}+"; %token NULL; %skip " "; V -> Num | NULL;"#,
    ];
    let parser = parser(&texts);
    assert!(parser.parse("1, nil").is_ok() && parser.parse("NULL, 2").is_ok());
    assert!(parser.parse("nil, 1").is_err());
}

#[test]
fn tokens_modes_and_precedence_names_are_qualified() {
    let texts = [
        r#"%import "a.pk" as m; %token Word = "[A-Z]+"; %token Ref = "&" %in m::Text;
           %precedence NEG; S -> Word m::E %prec NEG; m::Part -> Ref;"#,
        r#"%token "'" %push Text; %token "'" %in Text %pop; %token Word = "[a-z]+" %in Text;
           %left -; %precedence NEG; E -> E - E | - E %prec NEG | "'" $(Part)* "'"; Part -> Word;"#,
    ];
    let shown = grammar(&texts).to_string();
    assert!(shown.contains(r#"%token m_Word = r"[a-z]+" %in m_Text;"#), "{shown}");
    assert!(shown.contains("%precedence m_NEG;\n%precedence NEG;"), "{shown}");
    assert!(parser(&texts).parse("A - 'b&' - ''").is_ok());
}

#[test]
fn a_condition_names_the_token_of_its_own_file() {
    let typed = r#"%token Name = "[a-z]+"; %token Type = $n:Name %when { known(n) }; D -> Type;"#;
    let texts = [r#"%import "a.pk" as c; S -> c::D;"#, typed];
    assert!(grammar(&texts).to_string().contains("%token c_Type = $_:c_Name %when"));
    let texts = [r#"%import "a.pk" as c; %token Id = "[a-z]+"; S -> c::D Id;"#, typed];
    assert!(grammar(&texts).to_string().contains("%token c_Type = $_:Id %when"));
}

#[test]
fn a_name_that_is_taken_gets_an_underscore() {
    let texts = [r#"%import "a.pk" as m; m_E -> m::E m::E';"#, "E -> x; E' -> y;"];
    assert_eq!(tree(&texts, "x y"), r#"(m_E (m_E_ "x") (m_E' "y"))"#);
}

#[test]
fn colons_after_other_words_or_with_spaces_are_terminals() {
    let texts = [r#"%import "a.pk" as m; S -> m :: x std::y m::E;"#, "E -> e;"];
    assert!(parser(&texts).parse("m :: x std :: y e").is_ok());
}

#[test]
fn a_wrong_name_gets_the_right_one_as_help() {
    let refused = |main, part| assert_refused(&[main, "Expr -> e;"], &[part, "mean `m::Expr`"]);
    refused(r#"%import "a.pk" as m; S -> Expr;"#, "`Expr` is neither");
    refused(r#"%import "a.pk" as m; S -> m::expr;"#, "`m::expr` is neither");
    let texts = [r#"%import "a.pk" as m; S -> m::A; B -> b;"#, "A -> B;"];
    assert_refused(&texts, &["a.pk, line 1, column 6: `m::B` is neither"]);
}
