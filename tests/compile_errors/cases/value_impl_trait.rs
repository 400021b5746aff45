parsekit::grammar! {
    S: impl std::fmt::Display -> a => { 1 };
}

fn main() {}
