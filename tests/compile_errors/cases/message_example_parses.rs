parsekit::grammar! {
    %message "a list cannot end with a comma": "[" x , "]";
    List -> [ $(x),* $(,)? ];
}

fn main() {
    let _ = parse("[x]");
}
