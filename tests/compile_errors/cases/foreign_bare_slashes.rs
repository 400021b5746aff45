parsekit::grammar! {
    S -> x Assign x;
    Assign -> += | //= | %=;
    S -> y;
}

fn main() {
    let _ = parse("x += x");
}
