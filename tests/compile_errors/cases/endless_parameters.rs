parsekit::grammar! {
    S -> N<a>;
    N<T> -> T | N<Pair<T>>;
    Pair<T> -> T T;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
