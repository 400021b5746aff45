parsekit::grammar! {
    %algorithm lalr;
    S -> a A d | b B d | a B e | b A e;
    A -> c;
    B -> c;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
