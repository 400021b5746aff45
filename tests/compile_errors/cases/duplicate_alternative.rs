parsekit::grammar! {
    S -> a b
       | c
       | a b;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
