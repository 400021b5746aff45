parsekit::grammar! {
    E: i64 -> <a:E> + n => { a + 1 } | n => { 1 };
}

fn main() {
    let _: Result<i64, _> = parse("1");
}
