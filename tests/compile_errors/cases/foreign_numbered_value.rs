parsekit::grammar! {
    E: i64 -> E + n => { $1 + 1 } | n => { 1 };
}

fn main() {
    let _: Result<i64, _> = parse("n");
}
