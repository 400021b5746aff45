parsekit::grammar! {
    E -> E + E | E - E | E * E | E / E | E % E
       | E < E | E > E | E == E | E && E | E || E | n;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
