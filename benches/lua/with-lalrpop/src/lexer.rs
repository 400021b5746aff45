//! The same tokens as the example's, over bytes.

use logos::{FilterResult, Lexer, Logos};
use lua_ast::ast::Text;
use lua_ast::scan::long_bracket;

#[derive(Clone, Copy, Debug, Logos)]
#[logos(utf8 = false)]
#[logos(skip br"[\t-\r ]+")]
#[logos(skip(br"--(\[=*|([^\[\r\n]|\[=*[^\[=\r\n])[^\r\n]*)?", allow_greedy = true))]
#[logos(subpattern hex = br"[0-9A-Fa-f]")]
#[logos(subpattern decimal = br"([0-9]+\.?[0-9]*|\.[0-9]+)([Ee][+-]?[0-9]+)?")]
#[logos(subpattern hexadecimal = br"0[Xx]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([Pp][+-]?[0-9]+)?")]
#[logos(subpattern byte = br"[01][0-9][0-9]|2[0-4][0-9]|25[0-5]")]
#[logos(subpattern unicode = br"u\{0*([0-7](?&hex){7}|(?&hex){1,7})\}")]
#[logos(subpattern escape = br#"\\([abfnrtv\\"']|\n\r?|\r\n?|z[\t-\r ]*|x(?&hex){2}|(?&byte)|(?&unicode))"#)]
#[logos(subpattern short = br"\\[0-9]{1,2}")]
#[rustfmt::skip]
pub enum Token<'a> {
    #[regex(br"[A-Za-z_][A-Za-z0-9_]*", |lexer| Text(lexer.slice()))]
    Name(Text<'a>),
    #[regex(br"(?&decimal)|(?&hexadecimal)", |lexer| Text(lexer.slice()), priority = 9)]
    Numeral(Text<'a>),
    #[regex(br#""([0-9]|(?&short)*([^"\\\r\n0-9]|(?&escape)))*(?&short)*""#, |lexer| Text(lexer.slice()))]
    #[regex(br"'([0-9]|(?&short)*([^'\\\r\n0-9]|(?&escape)))*(?&short)*'", |lexer| Text(lexer.slice()))]
    #[regex(br"\[=*\[", long_string)]
    String(Text<'a>),
    #[regex(br"((?&decimal)|(?&hexadecimal))[A-Za-z0-9_.]+", priority = 1)]
    Malformed,
    #[regex(br"--\[=*\[", long_comment)]
    LongComment,
    #[token("and")] And,
    #[token("break")] Break,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("elseif")] Elseif,
    #[token("end")] End,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("then")] Then,
    #[token("true")] True,
    #[token("until")] Until,
    #[token("while")] While,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] Slashes,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Ampersand,
    #[token("~")] Tilde,
    #[token("|")] Bar,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("==")] Equal,
    #[token("~=")] NotEqual,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Assign,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("::")] Colons,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] Concat,
    #[token("...")] Dots,
}

fn long_string<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<Text<'a>> {
    let matched = lexer.span();
    lexer.bump(long_bracket(&lexer.source()[matched.start..], matched.len())? - matched.len());
    Some(Text(lexer.slice()))
}

fn long_comment<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> FilterResult<(), ()> {
    long_string(lexer).map_or(FilterResult::Error(()), |_| FilterResult::Skip)
}
