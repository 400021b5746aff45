parsekit::grammar! {
    S -> a S;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
