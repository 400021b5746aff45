parsekit::grammar! {
    %algorithm ll1;
    E -> E + n | n;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
