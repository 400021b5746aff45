parsekit::grammar! {
    S -> $(Words)+;
    Words -> $(w)+;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
