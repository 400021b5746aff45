parsekit::grammar! {
    %algorithm ll1;
    S -> a b | a c;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
