parsekit::grammar! {
    %expect 2;
    S -> if S | if S else S | a;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
