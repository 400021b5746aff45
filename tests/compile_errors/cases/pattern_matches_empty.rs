parsekit::grammar! {
    %token W = "x*";
    S -> W;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
