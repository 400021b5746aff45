//! Two grammars in one file.

/// Not this one: `grammar! { A -> a; }`
parsekit::grammar! {
    pub mod sum;
    %token Num = r"[0-9]+";

    Sum: u32 -> $a:Sum + $n:Num => { a + n.len() as u32 }
              | $n:Num          => { n.len() as u32 };
}

parsekit::grammar! {
    mod nest;
    S -> "(" S ")" | %empty;
}
