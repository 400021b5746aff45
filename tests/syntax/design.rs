//! The example that fixed the design.

#[test]
fn the_example_compiles_as_written() -> Result<(), Box<dyn std::error::Error>> {
    parsekit::grammar! {
        %syntax;
        %token Name = "[a-z]+";
        %token Num = "[0-9]+";
        %left +;
        File -> $defs:$(Def)*;
        Def  -> fun $name:Name ( $params:$(Name),* ) $body:$(= Expr)? ";";
        Expr -> $left:Expr + $right:Expr %as Add
              | $value:Num               %as Number
              | ( $inner:Expr )          %as Group;
    }
    let tree = parse("fun f(a, b) = 1 + 2;")?;
    let file = syntax::File::cast(tree.root()).unwrap();
    let def = file.defs().next().unwrap();
    assert_eq!(def.name().text(), "f");
    assert_eq!(def.params().map(|name| name.text()).collect::<Vec<_>>(), ["a", "b"]);
    let Some(syntax::Expr::Add(add)) = def.body() else { panic!() };
    assert!(matches!(add.left(), syntax::Expr::Number(n) if n.value().text() == "1"));
    Ok(())
}
