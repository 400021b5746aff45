//! Parsers whose tables are built at run time.

pub(crate) mod engine;
mod fold;
mod lexicon;
mod parser;

pub use lexicon::{Token, Tokenizer};
pub use parser::Parser;
