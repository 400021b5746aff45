//! Parsers whose tables are built at run time.

pub(crate) mod engine;
mod fold;
mod parser;
mod tokenizer;

pub use parser::Parser;
pub use tokenizer::{Token, Tokenizer};
