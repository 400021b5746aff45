//! The lexer: longest match over a DFA, then modes, the user's scan functions and layout.

mod checkpoint;
mod choose;
mod context;
mod gap;
pub mod kernel;
mod layout;
mod lexer;
mod linked;
mod longest;
mod modes;
mod tables;
mod unterminated;

pub(crate) use checkpoint::{Checkpoint, LexerMark, NextToken};
pub use context::UNDECIDED;
pub use lexer::{Lexer, Scan, TableScan};
pub(crate) use lexer::{QuickLexer, TableScanOf};
pub use longest::LongestMatch;
pub use modes::ModeTerminals;
pub use tables::{ChoiceTables, LexTables, Scanner, Scanners};
pub use unterminated::Unterminated;

/// The terminal for the end of input.
pub const END: u32 = 0;

/// Why a [`Lexeme`] is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    None,
    /// Nothing matches here. The span is what the DFA read before it gave up, or one character.
    NoMatch,
    /// A scan function found no end. The span runs to the end of input.
    Unterminated,
    /// The input ended inside a mode. The span is that of the token that pushed it, so it lies
    /// before tokens already given out.
    OpenMode,
    /// A scan function returned a length that no token can have.
    BadLength,
    /// The token has a scan function, and the tables were built at run time.
    NoScanner,
    /// The span is a line's indentation, which matches no open block.
    Indentation,
    /// An outside lexer gave an error, or a token that the grammar does not have.
    Foreign,
}

/// A token; or, with the terminal [`LexTables::invalid`], a lexical error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub terminal: u32,
    pub fault: Fault,
    /// Whether it is a layout token that is there only because the input ends.
    pub stands_for_end: bool,
    /// Whether recovery made it up. It is then exactly its terminal.
    pub is_inserted: bool,
    /// One more than the mode that matched it; 0 if no mode did, as for the end of input.
    pub mode: u8,
    pub start: usize,
    pub end: usize,
}

impl Lexeme {
    #[inline(always)]
    pub const fn new(terminal: u32, start: usize, end: usize) -> Self {
        Self {
            terminal,
            fault: Fault::None,
            stands_for_end: false,
            is_inserted: false,
            mode: 0,
            start,
            end,
        }
    }

    #[inline(always)]
    pub const fn inserted(terminal: u32, offset: usize) -> Self {
        Self { is_inserted: true, ..Self::new(terminal, offset, offset) }
    }
}

/// A supply of tokens. After the last, it gives [`END`] for ever.
pub trait Lexemes {
    /// `can_come` tells whether the parser can take a terminal next. Only a contextual lexer asks.
    fn next_lexeme(&mut self, can_come: impl FnMut(u32) -> bool) -> Lexeme;
}
