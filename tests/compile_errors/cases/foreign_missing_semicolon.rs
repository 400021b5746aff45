parsekit::grammar! {
    E: i64 -> T + T => { 2 }
    T: i64 -> n => { 1 };
}

fn main() {
    let _: Result<i64, _> = parse("1");
}
