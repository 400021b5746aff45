parsekit::grammar! {
    %token Num = "[0-9]+";
    E: i64 -> $x:$(Num | T) => { 1 };
    T: i64 -> t => { 1 };
}

fn main() {
    let _: Result<i64, _> = parse("1");
}
