//! What a grammar says about its lexer.
#![allow(missing_docs)]

pub use parsekit_formats::lexer::ModeSwitch;

use super::TerminalId;
use super::rust::Code;
use crate::diagnostic::Span;

/// The mode that lexing starts in, and its number is 0.
pub const MAIN_MODE: &str = "Main";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Matcher {
    Literal {
        text: String,
        ignore_case: bool,
    },
    /// A regular expression, with its named sub-patterns written out.
    Pattern(String),
}

/// One way to match text.
#[derive(Clone, Debug)]
pub struct LexRule {
    /// `None` skips the text.
    pub terminal: Option<TerminalId>,
    pub matcher: Matcher,
    pub modes: Vec<usize>,
    pub switch: ModeSwitch,
    /// The user's function that finishes the match.
    pub scan: Option<Code>,
    /// A pattern that the text after a match must not begin with, and its place.
    pub not_before: Option<(String, Span)>,
    pub span: Span,
}

impl LexRule {
    pub fn new(terminal: Option<TerminalId>, matcher: Matcher, span: Span) -> Self {
        let (modes, switch) = (vec![0], ModeSwitch::Stay);
        Self { terminal, matcher, modes, switch, scan: None, not_before: None, span }
    }

    /// Whether it matches more than one fixed text.
    pub fn has_free_text(&self) -> bool {
        matches!(self.matcher, Matcher::Pattern(_)) || self.scan.is_some()
    }
}

/// The tokens that stand for line ends and indentation.
#[derive(Clone, Debug)]
pub struct Layout {
    pub newline: TerminalId,
    /// The indent and dedent tokens.
    pub blocks: Option<(TerminalId, TerminalId)>,
    /// Pairs between which line ends mean nothing.
    pub brackets: Vec<(TerminalId, TerminalId)>,
}

#[derive(Clone, Debug)]
pub struct Lexicon {
    /// In the order written. With no skip in the main mode, the lexer adds one for white space.
    pub rules: Vec<LexRule>,
    pub modes: Vec<String>,
    pub layout: Option<Layout>,
    /// Whether the input is `[u8]` and need not be UTF-8.
    pub bytes: bool,
    /// Whether only the tokens that can come next compete for the longest match.
    pub is_contextual: bool,
    /// The pushed modes that the input may end in.
    pub ending_modes: Vec<usize>,
}

impl Default for Lexicon {
    fn default() -> Self {
        Self {
            rules: Vec::new(),
            modes: vec![MAIN_MODE.to_owned()],
            layout: None,
            bytes: false,
            is_contextual: false,
            ending_modes: Vec::new(),
        }
    }
}
