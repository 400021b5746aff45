//! The logos lexers that feed LALRPOP. They match bytes, which spares them from decoding UTF-8.

use logos::{Lexer, Logos};

use crate::token_text;

#[derive(Clone, Copy, Debug, Logos)]
#[logos(utf8 = false, skip r"[ \t\n\r]+")]
pub enum JsonToken<'a> {
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", text)]
    Number(&'a str),
    #[regex(br#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, text)]
    String(&'a str),
}

#[derive(Clone, Copy, Debug, Logos)]
#[logos(utf8 = false, skip r"[ \t\n\f\r]+")]
pub enum ArithToken<'a> {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", text)]
    Number(&'a str),
}

#[inline]
fn text<'a, T: Logos<'a, Source = [u8]>>(lexer: &mut Lexer<'a, T>) -> &'a str {
    // SAFETY: lexers are made only by `tokens`, from a `str`, and every pattern has ASCII ends.
    unsafe { token_text(lexer.slice()) }
}

/// The tokens of `text`. They carry no locations, which no action needs and LALRPOP would stack.
#[inline]
pub fn tokens<'a, T>(text: &'a str) -> Lexer<'a, T>
where
    T: Logos<'a, Source = [u8], Extras = ()>,
{
    T::lexer(text.as_bytes())
}
