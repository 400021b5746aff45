parsekit::grammar! {
    %include "mistake.pk";
}

fn main() {
    let _: Result<i64, _> = parse("1");
}
