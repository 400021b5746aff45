//! Notation whose meaning depends on which tokens touch.

parsekit::grammar! {
    mod lists;
    %token Name = "[a-z]+";
    S: usize -> 1 $xs:$(x),* => { let xs: Vec<&str> = xs; xs.len() }
              | 2 $xs:$(x)";"+ => { let xs: Vec<&str> = xs; xs.len() }
              | 3 $xs:$(x)and+ y => { let xs: Vec<&str> = xs; xs.len() }
              | 4 $xs:$(x);* => { let xs: Vec<&str> = xs; xs.len() }
              | 5 $xs:$(x)++ => { let xs: Vec<&str> = xs; xs.len() }
              | 6 $xs:$(x)~>+ => { let xs: Vec<&str> = xs; xs.len() }
              | 7 $xs:$(x)+ * y => { let xs: Vec<&str> = xs; xs.len() }
              | 8 $left:$(a | b) x * y => { left.len() }
              | 9 $one:$(a | b) , * => { let one: &str = one; one.len() }
              | 0 $names:List<Name> => { names.len() };
    /// A doc comment, and not a `;`, comes before this head.
    List<X>: Vec<X> -> $(X),+;
}

parsekit::grammar! {
    mod operators;
    %left |> <|;
    %left ~= ~ <=> === !==;
    %left + - ++ --;
    %left * ** %;
    E: usize ::= $a:E |> $b:E => { a + b }
               | $a:E <| $b:E => { a + b }
               | $a:E $(~= | ~ | <=> | === | !==) $b:E => { a + b }
               | $a:E $(+ | - | ++ | -- | * | ** | %) $b:E => { a + b }
               | $op:$(:=)? n => { op.map_or(0, str::len) }
               | < $inner:Angle => { inner };
    Angle: usize -> < => { 1 } | > => { 2 };
}

macro_rules! wrapped {
    ($output:ty, $($rules:tt)*) => {
        parsekit::grammar! { mod wrapped; S: $output -> $($rules)* }
    };
}
wrapped!(Vec<&str>, $xs:$(x),* ~= => { xs };);

fn calls() -> Option<(usize, operators::kinds::Token)> {
    let words: Vec<&str> = wrapped::parse("x ~=").ok()?;
    let sum = lists::parse("1").ok()? + operators::parse("n").ok()? + words.len();
    Some((sum, operators::kinds::Token::TildeEq))
}
