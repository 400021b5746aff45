//! A parser over the tokens of an outside lexer: `cargo run --example logos -- 'x = 1; y = x'`.

use std::process::ExitCode;

use logos::Logos;

#[derive(Clone, Debug, Default, PartialEq)]
enum LexError {
    #[default]
    Unknown,
    TooLarge,
}

impl std::fmt::Display for LexError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Unknown => "this is no token",
            Self::TooLarge => "this number is too large",
        })
    }
}

#[derive(Debug, Logos)]
#[logos(skip r"[ \t\r\n]+", error = LexError)]
enum Token<'input> {
    #[regex("[a-z]+")]
    Name(&'input str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::TooLarge))]
    Number(u32),
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
}

#[derive(Debug, PartialEq)]
enum Setting<'input> {
    Number(u32),
    Alias(&'input str),
}

parsekit::grammar! {
    mod settings;
    %extern Token<'input>;
    %error LexError;
    %token Name: &'input str %match { Token::Name($value) };
    %token Number: u32 %match { Token::Number($value) };
    %token "=" %match { Token::Equals };
    %token ";" %match { Token::Semicolon };

    Settings: Vec<(&'input str, Setting<'input>)> -> $(Name = Value)";"*;
    Value: Setting<'input> -> $number:Number => { Setting::Number(number) }
                            | $name:Name => { Setting::Alias(name) };
}

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_else(|| "width = 80; height = width".to_owned());
    match settings::parse(Token::lexer(&text).spanned()) {
        Ok(settings) => {
            println!("{settings:?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {}", error.located(text.as_str()));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn payloads_spans_and_lexer_errors_come_through() {
    let parse = |text| {
        settings::parse(Token::lexer(text).spanned())
            .map_err(|error| error.located(text).to_string())
    };
    assert_eq!(
        parse("a = 1; b = a"),
        Ok(vec![("a", Setting::Number(1)), ("b", Setting::Alias("a"))])
    );
    assert_eq!(
        parse("a =\n;").unwrap_err(),
        "line 2, column 1: found `;`, expected Name or Number"
    );
    assert_eq!(parse("a = 99999999999").unwrap_err(), "line 1, column 5: this number is too large");
}
