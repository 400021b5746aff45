//! The lexer: longest match over a DFA, then modes, the user's scan functions and layout.

mod gap;
pub mod kernel;
mod keyword;
mod layout;
mod lexer;
mod longest;
mod unterminated;

pub use keyword::Keywords;
pub(crate) use lexer::QuickLexer;
pub use lexer::{Lexer, Scan, TableScan};
pub use longest::Longest;
pub(crate) use unterminated::Unterminated;

use crate::lines::BYTE_ORDER_MARK;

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
}

/// A token; or, with the terminal [`LexTables::invalid`], a lexical error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub terminal: u32,
    pub fault: Fault,
    /// Whether it is a layout token that only the end of input gave rise to.
    pub stands_for_end: bool,
    pub start: usize,
    pub end: usize,
}

impl Lexeme {
    #[inline(always)]
    pub const fn new(terminal: u32, start: usize, end: usize) -> Self {
        Self { terminal, fault: Fault::None, stands_for_end: false, start, end }
    }
}

/// A supply of tokens. After the last, it gives [`END`] for ever.
pub trait Lexemes {
    fn next_lexeme(&mut self) -> Lexeme;
}

/// A user's function that finishes a token: from the input at the token's start, and the length
/// that the pattern matched, to the token's length.
pub type Scanner<S> = fn(&S, usize) -> Option<usize>;

#[derive(Clone, Copy, Debug)]
pub enum Scanners<'t> {
    Text(&'t [Scanner<str>]),
    Bytes(&'t [Scanner<[u8]>]),
}

/// The minimal DFA, and what its outcomes mean.
///
/// With `T` terminals, an outcome from 1 to `T - 1` is that terminal, `T + 1` skips the text, and
/// `T + 2 + i` has the i-th effect. State 0 is dead, and outcome 0 does not accept.
#[derive(Clone, Copy, Debug)]
pub struct LexTables<'t> {
    pub classes: &'t [u8; 256],
    pub class_count: usize,
    /// Indexed by `state * class_count + class`.
    pub next: &'t [u16],
    pub accepts: &'t [u16],
    /// Each mode's start state.
    pub starts: &'t [u16],
    pub terminal_count: u32,
    /// A plain outcome; 0 to stay in the mode, 1 to pop it, `2 + m` to push `m`; 0 or one more
    /// than the index of a scan function.
    pub effects: &'t [[u32; 3]],
    pub scanners: Scanners<'t>,
    /// Empty, or the newline, indent and dedent terminals (0 for none), then pairs of brackets.
    pub layout: &'t [u16],
    /// False for a grammar with `%bytes`.
    pub is_text: bool,
}

impl LexTables<'_> {
    /// The terminal of a lexical error, for which no parser has an action.
    #[inline(always)]
    pub const fn invalid(&self) -> u32 {
        self.terminal_count
    }

    #[inline(always)]
    pub const fn skip(&self) -> u32 {
        self.terminal_count + 1
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: u16, byte: u8) -> u16 {
        self.next
            [usize::from(state) * self.class_count + usize::from(self.classes[usize::from(byte)])]
    }

    /// The state that the DFA reaches from `state` by reading `text`.
    pub(crate) fn run(&self, state: u16, text: &[u8]) -> u16 {
        text.iter().fold(state, |state, &byte| self.step(state, byte))
    }

    /// Whether the state accepts a skip with no effect.
    pub(crate) fn is_skip(&self, state: u16) -> bool {
        u32::from(self.accepts[usize::from(state)]) == self.skip()
    }

    /// Whether any words may come next, as inside a comment or a string.
    pub(crate) fn takes_free_text(&self, state: u16) -> bool {
        (b'a'..=b'z').chain([b' ']).all(|byte| self.step(state, byte) != 0)
    }

    /// Whether the text so far is skipped, and leaves no comment open.
    pub(crate) fn is_between_skips(&self, state: u16) -> bool {
        self.is_skip(state) && !self.takes_free_text(state)
    }

    /// The `%brackets`: each opening terminal, and then its closing one.
    pub(crate) fn brackets(&self) -> &[u16] {
        self.layout.get(3..).unwrap_or_default()
    }

    /// Where lexing starts: after any byte-order mark that the grammar does not match.
    #[inline(always)]
    pub fn text_start(&self, bytes: &[u8]) -> usize {
        if self.is_text && bytes.starts_with(BYTE_ORDER_MARK) { self.after_marks(bytes) } else { 0 }
    }

    /// Tools that add a mark do not all look for one first, so there may be several.
    #[cold]
    fn after_marks(&self, bytes: &[u8]) -> usize {
        if Longest::default().find(self, bytes, 0, 0).outcome != 0 {
            return 0;
        }
        let marks = bytes.chunks(BYTE_ORDER_MARK.len()).take_while(|&next| next == BYTE_ORDER_MARK);
        marks.count() * BYTE_ORDER_MARK.len()
    }

    /// The terminal that an outcome gives, or else [`skip`](Self::skip).
    pub(crate) fn plain(&self, outcome: u32) -> u32 {
        outcome
            .checked_sub(self.skip() + 1)
            .map_or(outcome, |effect| self.effects[effect as usize][0])
    }
}
