parsekit::grammar! {
    %import "cycle.pk";
    List -> $(Item)*;
}

fn main() {
    let _ = parse("1");
}
