//! Lua 5.4 with LALRPOP and logos. It takes the same language as the example, into the same tree.

mod lexer;

use logos::Logos;
use lua_ast::ast::Block;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    lua
);

/// Tokens carry no locations, which no action needs and LALRPOP would stack.
pub fn parse(source: &[u8]) -> Option<Block<'_>> {
    lua::BlockParser::new().parse(lexer::Token::lexer(source)).ok()
}
