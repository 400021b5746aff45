parsekit::grammar! {
    %message "a list cannot have two commas in a row": x , ,;
    List -> [ $(x),* ];
}

fn main() {
    let _ = parse("[x]");
}
