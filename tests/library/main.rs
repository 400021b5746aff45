//! The run-time library: lexer, parser, trees and errors.

mod identity;
mod lexer;
mod limits;
mod parser;
mod patterns;
mod tree_limit;
