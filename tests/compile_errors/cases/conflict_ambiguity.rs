parsekit::grammar! {
    S -> D ";" | E ";";
    E -> id | id * id;
    D -> id T;
    T -> id | * T;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
