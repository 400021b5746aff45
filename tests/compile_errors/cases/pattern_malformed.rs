parsekit::grammar! {
    %token Name = "[a-z+";
    S -> Name;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
