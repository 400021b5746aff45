//! The run-time library: lexer, parser, trees and errors.

mod lexer;
mod limits;
mod parser;
mod patterns;
mod tree_limit;
