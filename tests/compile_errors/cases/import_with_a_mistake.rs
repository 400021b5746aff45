parsekit::grammar! {
    %import "mistake.pk" as other;
    Top: i64 -> other::Sum;
}

fn main() {
    let _ = parse("1");
}
