parsekit::grammar! {
    %expect 3;
    S -> L;
    I -> a | %empty;
    L -> I | I L;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
