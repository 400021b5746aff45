parsekit::grammar! {
    %import "item.pk";
    Item -> one => { 2 };
}

fn main() {
    let _ = parse("1");
}
