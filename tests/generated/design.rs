//! The two examples that fix the notation.

#[test]
fn a_textbook_grammar_gives_a_tree() -> Result<(), Box<dyn std::error::Error>> {
    parsekit::grammar! {
        E -> E + T | T;
        T -> T * F | F;
        F -> ( E ) | id;
    }
    assert_eq!(parse("id + id")?.to_string(), r#"(E (E (T (F "id"))) "+" (T (F "id")))"#);
    let tree: parsekit::Tree = parse("(id)")?;
    let found: Vec<_> =
        tree.root().descendants().map(|node| (node.kind(), node.kind())).skip(2).take(2).collect();
    assert_eq!(found, [(Some(kinds::Rule::F), None), (None, Some(kinds::Token::LParen))]);
    Ok(())
}

#[test]
fn a_typed_grammar_gives_a_value() -> Result<(), Box<dyn std::error::Error>> {
    parsekit::grammar! {
        pub mod calc;                        // optional: without it, items land in the current module
        %token Num = r"[0-9]+";
        %error std::num::ParseIntError;      // lets actions use `?`
        %left + -;
        %left * /;
        %right NEG;

        E: i64 -> $a:E + $b:E       => { a + b }
                | $a:E - $b:E       => { a - b }
                | $a:E * $b:E       => { a * b }
                | $a:E / $b:E       => { a / b }
                | - $a:E %prec NEG  => { -a }
                | ( $e:E )          => { e }
                | sum "[" $xs:$(E),* "]" => { xs.iter().sum() }
                | $n:Num            => { n.parse()? };
    }
    assert_eq!(calc::parse("2 * sum[1, 2, 3]")?, 12);
    assert_eq!(calc::parse("-(1 - 4) * 2 / 3 - sum[]")?, 2);
    let error = calc::parse("1 + 99999999999999999999").unwrap_err();
    assert_eq!((error.span(), error.kind()), (4..24, parsekit::ErrorKind::User));
    Ok(())
}
