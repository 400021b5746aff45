parsekit::grammar! {
    %include "no-such-file.pk";
}

fn main() {
    let _ = parse("a").map(|tree| tree.to_string());
}
