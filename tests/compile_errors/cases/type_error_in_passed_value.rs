parsekit::grammar! {
    %token Num = "[0-9]+";
    E: i64 -> ( E ) | Num;
}

fn main() {
    let _: Result<i64, _> = parse("1");
}
