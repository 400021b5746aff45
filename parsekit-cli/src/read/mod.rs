//! Reads grammars and inputs as people save them. No other module reads a file.

mod compact;
mod decode;
mod grammar;
mod input;
mod rust;

pub use grammar::GrammarFile;
