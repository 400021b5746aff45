parsekit::grammar! {
    %token Name = "[a-z]+";
    %token Hex = "[a-f]{2}";
    S -> Name Hex;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
