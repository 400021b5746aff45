parsekit::grammar! {
    E: i64 -> E + E ! | n => { 1 };
}

fn main() {
    let _: Result<i64, _> = parse("1");
}
