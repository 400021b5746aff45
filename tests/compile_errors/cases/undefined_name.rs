parsekit::grammar! {
    pub mod calc;
    %token Num = "[0-9]+";
    Expr: i64 -> $a:Exrp + Num => { a } | Num => { 1 };
}

fn main() {
    let _: Result<i64, _> = calc::parse("1");
    let _ = calc::parse_tree("1").map(|tree| tree.root().kind() == Some(calc::kinds::Rule::Expr));
    let _ = (calc::parse_recover("1").errors().len(), calc::parse_lossless("1").error_count());
    let _ = calc::push_parser().push(calc::kinds::Token::Num, "1", 0);
}
