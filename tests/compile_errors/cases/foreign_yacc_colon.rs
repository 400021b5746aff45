parsekit::grammar! {
    A: b c;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
