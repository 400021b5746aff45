//! Lexing for recovery, where a token depends on the repairs before it.
//!
//! With modes, an inserted or a deleted token changes how the text after it is read. With `%lexer
//! contextual`, so does every change to the parser's stack. Recovery then lexes each token when it
//! needs it, from a saved state of the lexer.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use parsekit_formats::lexer::ModeSwitch;

use super::unclosed::UnclosedBrackets;
use crate::lex::{Checkpoint, Fault, Lexeme, Lexemes, Lexer, LexerMark};

/// The lexer, with what recovery changes in its tokens.
pub(super) struct RecoveringLexer<'a> {
    pub lexer: Lexer<'a>,
    pub unclosed: UnclosedBrackets,
    /// The indentation that was last reported as wrong.
    bad_indentation: Option<Range<usize>>,
}

impl<'a> RecoveringLexer<'a> {
    pub fn new(new_lexer: impl Fn() -> Lexer<'a>) -> Self {
        Self {
            lexer: new_lexer(),
            unclosed: UnclosedBrackets::new(new_lexer()),
            bad_indentation: None,
        }
    }

    pub fn next_lexeme(&mut self, can_come: &mut dyn FnMut(u32) -> bool) -> Lexeme {
        let (tables, bytes) = (self.lexer.tables, self.lexer.input.bytes);
        let dedent = tables.layout.and_then(|layout| layout.blocks).map(|(_, dedent)| dedent);
        loop {
            let lexeme = self.lexer.next_lexeme(&mut *can_come);
            // A bracket that is never closed would join all later lines.
            if tables.opens_bracket(lexeme.terminal) && self.unclosed.ends_at_once(lexeme.start) {
                self.lexer.close_bracket();
            }
            // The lexer reports every line of a wrongly indented block. Only the first is kept.
            if lexeme.fault == Fault::Indentation {
                let last = self.bad_indentation.replace(lexeme.start..lexeme.end);
                if last.is_some_and(|last| bytes[last] == bytes[lexeme.start..lexeme.end]) {
                    continue;
                }
            } else if Some(lexeme.terminal) == dedent {
                self.bad_indentation = None;
            }
            return self.whole_characters(lexeme);
        }
    }

    /// A pattern over bytes may cut a character of a text in two, which no tree of a `str` can hold.
    fn whole_characters(&self, lexeme: Lexeme) -> Lexeme {
        let is_cut = |text: &&str| text.get(lexeme.start..lexeme.end).is_none();
        let Some(text) = self.lexer.input.text.filter(is_cut) else { return lexeme };
        let is_boundary = |at: &usize| text.is_char_boundary(*at);
        let start = (0..=lexeme.start).rfind(is_boundary).unwrap_or(0);
        let end = (lexeme.end..text.len()).find(is_boundary).unwrap_or(text.len());
        self.lexer.fault(Fault::NoMatch, start, end)
    }
}

/// The token with a span that overlaps nothing before the offset `end`.
pub(super) fn placed_after(end: usize, lexeme: Lexeme) -> Lexeme {
    match lexeme.fault {
        // Their spans overlap a token or skipped text, so here they are empty.
        Fault::OpenMode | Fault::Indentation => Lexeme { start: end, end, ..lexeme },
        _ => Lexeme { start: lexeme.start.max(end), end: lexeme.end.max(end), ..lexeme },
    }
}

/// The number of a [`Between`].
pub(super) type StateId = u32;

/// The state of lexing between two tokens.
#[derive(Clone)]
struct Between {
    checkpoint: Checkpoint,
    bad_indentation: Option<Range<usize>>,
    /// The end of the last token, and how many empty tokens came there.
    end: usize,
    empty_tokens: u8,
    /// Whether the input has ended inside a mode. The lexer has then left all its modes.
    has_lost_modes: bool,
}

/// A token as the lexer gave it, the same [placed](placed_after), and the state after it.
pub(super) struct Relexed {
    pub lexed: Lexeme,
    pub placed: Lexeme,
    pub next: StateId,
}

pub(super) struct Relexer<'a> {
    pub source: RecoveringLexer<'a>,
    states: Vec<Between>,
    /// The bytes that have been lexed, each as often as it was.
    bytes_lexed: usize,
    /// As in [`Between`], for the lexer's present state.
    has_lost_modes: bool,
}

impl<'a> Relexer<'a> {
    /// The state at the start of the input.
    pub const START: StateId = 0;

    pub fn new(mut source: RecoveringLexer<'a>) -> Self {
        source.lexer.prepare_for_repairs();
        let checkpoint = source.lexer.save();
        let start = Between {
            checkpoint,
            bad_indentation: None,
            end: checkpoint.at,
            empty_tokens: 0,
            has_lost_modes: false,
        };
        Self { source, states: vec![start], bytes_lexed: 0, has_lost_modes: false }
    }

    fn load(&mut self, state: StateId) -> Between {
        let between = self.states[state as usize].clone();
        self.source.lexer.restore(&between.checkpoint);
        self.source.bad_indentation.clone_from(&between.bad_indentation);
        self.has_lost_modes = between.has_lost_modes;
        between
    }

    fn store(&mut self, end: usize, empty_tokens: u8) -> StateId {
        let (checkpoint, bad_indentation) =
            (self.source.lexer.save(), self.source.bad_indentation.clone());
        let has_lost_modes = self.has_lost_modes;
        self.states.push(Between {
            checkpoint,
            bad_indentation,
            end,
            empty_tokens,
            has_lost_modes,
        });
        self.states.len() as StateId - 1
    }

    pub fn read(&mut self, state: StateId, can_come: &mut dyn FnMut(u32) -> bool) -> Relexed {
        let before = self.load(state);
        let lexed = self.source.next_lexeme(can_come);
        self.has_lost_modes |= lexed.fault == Fault::OpenMode;
        // An open mode is found at the end of input, so what is inserted after it goes there too.
        let end = if lexed.fault == Fault::OpenMode { self.source.lexer.at } else { before.end };
        let mut placed = placed_after(end, lexed);
        let empty_tokens =
            if placed.end == before.end { before.empty_tokens.saturating_add(1) } else { 0 };
        let mut next = self.store(placed.end, empty_tokens);
        // A run of text that is no token is one error.
        while lexed.fault == Fault::NoMatch && self.is_error_in_every_mode(lexed) {
            let more = self.source.next_lexeme(can_come);
            if more.fault != Fault::NoMatch || more.start > placed.end {
                break;
            }
            placed.end = placed.end.max(more.end);
            next = self.store(placed.end, 0);
        }
        self.bytes_lexed += self.source.lexer.at.saturating_sub(before.checkpoint.at);
        Relexed { lexed, placed, next }
    }

    /// Whether a lexical error would be one even if a repair had changed the mode.
    pub fn is_error_in_every_mode(&self, error: Lexeme) -> bool {
        let Lexer { tables, input, .. } = self.source.lexer;
        match error.fault {
            Fault::NoMatch if tables.starts.len() > 1 => {
                let first = input.bytes.get(error.start).copied().unwrap_or_default();
                tables.starts.iter().all(|&start| tables.step(start, first) == 0)
            }
            fault => fault != Fault::OpenMode,
        }
    }

    /// Whether the mode lets the terminal be written here.
    pub fn can_insert(&mut self, state: StateId, terminal: u32) -> bool {
        self.load(state).has_lost_modes || self.source.lexer.can_lex(terminal)
    }

    /// The state after a terminal is inserted. It is the same state if the mode stays.
    pub fn after_insertion(&mut self, state: StateId, terminal: u32) -> StateId {
        let before = self.load(state);
        if self.source.lexer.switch_of(terminal) == ModeSwitch::Stay {
            return state;
        }
        // Among layout tokens, the indentation has been read in the old mode. The terminal follows it.
        let offset = before.end.max(before.checkpoint.at);
        self.source.lexer.insert(terminal, offset);
        self.store(offset, before.empty_tokens)
    }

    /// The state after the token between two states is deleted.
    pub fn after_deletion(&mut self, before: StateId, after: StateId, token: Lexeme) -> StateId {
        // A token that switches modes has text. The skips before it keep their effects.
        if token.fault != Fault::None || token.start == token.end {
            return after;
        }
        self.load(before);
        let lexer = &mut self.source.lexer;
        while lexer.at < token.start {
            lexer.next_match::<true>(|_| false);
        }
        let at_token = lexer.save();
        // A newline token that is a part of a skip has switched no mode itself.
        if lexer.tables.layout.is_some_and(|layout| layout.newline == token.terminal)
            && (lexer.at > token.start
                || lexer.next_match::<true>(|it| it == token.terminal).terminal != token.terminal)
        {
            return after;
        }
        let after = self.load(after);
        self.source.lexer.undo_switch(&at_token);
        self.store(after.end, after.empty_tokens)
    }

    /// The end of the last token.
    pub fn offset(&self, state: StateId) -> usize {
        self.states[state as usize].end
    }

    /// Grows with each token that is read.
    pub fn progress(&self, state: StateId) -> u64 {
        let Between { end, empty_tokens, .. } = self.states[state as usize];
        (end as u64) << u8::BITS | u64::from(empty_tokens)
    }

    pub fn hash(&self, state: StateId) -> u64 {
        self.states[state as usize].checkpoint.hash
    }

    /// The work so far, in the steps of recovery's budgets.
    pub fn steps(&self) -> u64 {
        const BYTES_PER_STEP: usize = 16;
        ((self.bytes_lexed + self.source.lexer.bytes_backed_up()) / BYTES_PER_STEP) as u64
    }

    pub fn mark(&self) -> (usize, LexerMark) {
        (self.states.len(), self.source.lexer.mark())
    }

    /// Frees the states that were made since the mark.
    pub fn forget(&mut self, (states, lexer): (usize, LexerMark)) {
        self.states.truncate(states);
        self.source.lexer.forget(lexer);
    }
}
