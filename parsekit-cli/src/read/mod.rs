//! Reads grammars and inputs as people save them. No other module opens a file.

mod compact;
mod decode;
mod grammar;
mod input;
mod rust;
mod source;

pub use grammar::GrammarFile;
pub use input::Input;
pub use source::SourceFile;
