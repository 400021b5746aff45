parsekit::grammar! {
    S -> if c then S
       | if c then S else S
       | a;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
