enum Token {
    Name(String),
    Return,
}

parsekit::grammar! {
    %extern Token;
    %token Name: String %match { Token::Name($value) };
    %token "return" %match { Token::Return };
    %soft Name: "return";
    S: String -> return Name;
}

fn main() {
    let _ = parse([(Token::Return, 0..1), (Token::Name(String::new()), 1..2)]);
}
