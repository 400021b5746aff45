//! Enums that alternatives of a single rule join.

parsekit::grammar! {
    %syntax;
    %algorithm ll1;
    %token Name = "[a-z]+";
    Statement -> "break" ";" %as Break | "let" $name:Name = $value:Expr ";" %as Let | Expr;
    Expr -> $name:Name %as Variable | ( $inner:Expr ) %as Group;
}

#[test]
fn a_missing_field_is_a_variant_that_its_rule_has() {
    let recovered = parse_recover("let a = ;");
    let value = syntax::Let::cast(recovered.tree().root()).unwrap().value();
    assert!(value.is_missing() && matches!(value, syntax::Expr::Variable(_)), "{value:?}");
}

#[test]
fn a_clash_of_fields_says_that_enums_were_joined_and_a_label_parts_them() {
    let rules = "%syntax; S -> $pattern:Pattern = $value:Expr;
        Pattern -> ( $inner:x ) %as Group | Literal;
        Expr -> ( $inner:Expr ) %as Group | Literal;
        Literal -> 0 %as Zero | 1 %as One;";
    let error = rules.parse::<parsekit::Parser>().unwrap_err().to_string();
    assert!(error.contains("`Pattern` and `Expr` are one enum"), "{error}");
    let apart = rules.replacen("| Literal;", "| $value:Literal %as Exactly;", 1);
    assert!(apart.parse::<parsekit::Parser>().unwrap().parse("(x) = (1)").is_ok());
}
