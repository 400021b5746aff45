parsekit::grammar! {
    %backend direct;
    %token Name = "[a-z]+";
    %token Type = $name:Name %when { name == "int" };
    S -> Type Name;
}

fn main() {
    parse("int x").unwrap();
}
