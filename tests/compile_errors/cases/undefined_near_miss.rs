parsekit::grammar! {
    block -> { $(statment)* };
    statement -> go;
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
