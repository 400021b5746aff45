parsekit::grammar! {
    %import "no-such-file.pk";
    List -> $(Item)*;
}

fn main() {
    let _ = parse("1");
}
