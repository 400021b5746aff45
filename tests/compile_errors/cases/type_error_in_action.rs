parsekit::grammar! {
    %token Num = "[0-9]+";
    E: i64 -> $a:E + $n:Num => { a + n.len() as i64 } | $n:Num => { n };
}

fn main() {
    let _: Result<i64, _> = parse("1");
}
