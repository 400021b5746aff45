parsekit::grammar! {
    S -> A x y | B x z;
    A -> a;
    B -> a;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
