//! The Lua example's grammar, in a crate of its own as the peer's is.

use lua_ast::{ast, scan};

#[path = "../../../../examples/lua/grammar.rs"]
pub mod grammar;

pub fn parse(source: &[u8]) -> Option<ast::Block<'_>> {
    grammar::parse(source).ok()
}
