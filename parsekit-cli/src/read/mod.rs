//! Reads grammars and inputs as people save them. No other module reads a file.

mod compact;
mod decode;
mod grammar;
mod input;
mod rust;

pub use decode::file_name;
pub use grammar::GrammarFile;
