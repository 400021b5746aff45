//! The grammar of `arrows.pk` in rusty_lr with logos, and in Bison.

use std::ffi::{CStr, c_char};

use logos::Logos;

use crate::mix;

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip "[ \n]+")]
pub enum Token {
    #[regex("[a-z]+", |lexer| lexer.span().len() as u64)]
    Name(u64),
    #[regex("[0-9]+", |lexer| lexer.span().len() as u64)]
    Num(u64),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[token("+")]
    Plus,
    #[token(";")]
    Semicolon,
    #[token("=>")]
    Arrow,
}

fn length(token: Token) -> u64 {
    let (Token::Name(length) | Token::Num(length)) = token else { unreachable!() };
    length
}

#[allow(clippy::all)]
mod generated {
    use super::{Token, length, mix};

    rusty_lr::lr1! {
        %glr;
        %tokentype Token;
        %start Program;
        %token name Token::Name(_);
        %token num Token::Num(_);
        %token open Token::Open;
        %token close Token::Close;
        %token comma Token::Comma;
        %token plus Token::Plus;
        %token semicolon Token::Semicolon;
        %token arrow Token::Arrow;

        Program(u64): all=Program next=Expr semicolon { mix(all, next) } | { 0 };
        Expr(u64): open names=Parameters close arrow body=Expr { mix(body, names) } | Sum;
        Sum(u64): sum=Sum plus atom=Atom { sum.wrapping_add(atom) } | Atom;
        Atom(u64): num { 2 * length(num) } | open Items close { Items } | name { length(name) };
        Items(u64): items=Items comma item=Expr { mix(items, item) } | Expr;
        Parameters(u64): names=Parameters comma next=Parameter { mix(names, next) } | Parameter;
        Parameter(u64): name { 3 * length(name) };
    }
}

pub fn rusty_lr(text: &str) -> u64 {
    let mut parser = generated::ProgramContext::with_default_userdata();
    for token in Token::lexer(text) {
        assert!(parser.feed(token.unwrap()).is_ok());
    }
    parser.accept().map(|(value, ())| value).ok().unwrap()
}

unsafe extern "C" {
    fn bison_fold(text: *const c_char) -> u64;
}

pub fn bison(text: &CStr) -> u64 {
    // SAFETY: the lexer reads the text up to its NUL, and keeps no pointer to it.
    unsafe { bison_fold(text.as_ptr()) }
}
