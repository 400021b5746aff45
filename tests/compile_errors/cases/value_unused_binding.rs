#![deny(unused_variables)]

parsekit::grammar! {
    %left -;
    E: i64 -> $a:E - $b:E => { a - a } | n => { 1 };
}

fn main() {
    let _: Result<i64, _> = parse("n");
}
