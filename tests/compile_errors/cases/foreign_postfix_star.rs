parsekit::grammar! {
    List -> Item* end;
    Item -> a;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
