//! The tokens of an input, so that recovery can look ahead and go back.
//!
//! Most grammars' tokens do not depend on repairs, and are lexed once. For the others, `all` holds
//! the tokens that the parser has come to, and a search lexes its own as it goes.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::relex::{RecoveringLexer, Relexer, StateId, placed_after};
use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::lex::{END, Fault, Lexeme, Lexer, LexerMark, Unterminated};
use crate::source::Input;

/// A place between two tokens, after some edits or none.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The number of the input's tokens before it.
    pub index: usize,
    /// Unused if the tokens are lexed once.
    state: StateId,
}

/// The token at which an error is reported. Lexing again may take it out of [`Tokens::all`].
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub index: usize,
    /// As it stands among the tokens, and as the lexer gave it.
    pub placed: Lexeme,
    pub lexed: Lexeme,
}

/// A point that [`Tokens::forget`] can go back to.
pub(super) type TokensMark = (usize, LexerMark);

pub struct Tokens<'a> {
    pub(super) input: Input<'a>,
    /// In order, with no overlap, and in the end with the end of input last. A lexical error is a
    /// token that no parser takes, so that one repair can both delete it and insert another.
    pub(super) all: Vec<Lexeme>,
    /// By index, the lexical errors as the lexer gave them.
    faults: Vec<(usize, Lexeme)>,
    /// `None` if the tokens are lexed once.
    relexer: Option<Relexer<'a>>,
    /// With a relexer, its state before each token of `all`, and after the last.
    states: Vec<StateId>,
}

impl<'a> Tokens<'a> {
    /// `first_error` gives that of the plain parser.
    pub(super) fn new(
        language: &'a Language<'a>,
        input: Input<'a>,
        first_error: &dyn Fn() -> Option<ParseError>,
    ) -> Self {
        let source = |error_start| {
            RecoveringLexer::new(|| Lexer::new(&language.lexer, input).with_error_at(error_start))
        };
        let (tokens, unterminated) = Self::lex_once(source(None));
        if unterminated.is_none() && !language.lexer.depends_on_repairs() {
            return tokens;
        }
        let first_error = first_error().map(|error| (error.kind(), error.span()));
        let (kind, span) =
            first_error.unwrap_or((ErrorKind::UnexpectedEnd, usize::MAX..usize::MAX));
        // Unterminated text before the first error has parsed as shorter tokens, and is left so.
        // After that error it counts only if it can span lines: the `/ b` that ends `a / b` is more
        // likely a division than an open regex.
        let is_unterminated = kind == ErrorKind::Unterminated;
        let is_error = |open: &Unterminated| match open.start.cmp(&span.start) {
            Ordering::Less => false,
            Ordering::Equal => is_unterminated,
            Ordering::Greater => open.spans_lines,
        };
        let error_start = unterminated.filter(is_error).map(|open| open.start);
        if !language.lexer.depends_on_repairs() {
            return error_start.map_or(tokens, |_| Self::lex_once(source(error_start)).0);
        }
        // Without a parser, the first lexing may have gone another way and missed it.
        let ends_input = is_unterminated && span.end == input.bytes.len();
        let error_start = if ends_input { Some(span.start) } else { error_start };
        let (relexer, states) = (Some(Relexer::new(source(error_start))), vec![Relexer::START]);
        Self { input, all: Vec::new(), faults: Vec::new(), relexer, states }
    }

    /// The tokens of an outside lexer, with the end of input last.
    pub(super) fn of_lexemes(input: Input<'a>, all: Vec<Lexeme>) -> Self {
        Self { input, all, faults: Vec::new(), relexer: None, states: Vec::new() }
    }

    /// Also returns the first unterminated text that was read as shorter tokens.
    fn lex_once(mut source: RecoveringLexer<'a>) -> (Self, Option<Unterminated>) {
        let (input, states) = (source.lexer.input, Vec::new());
        let mut tokens = Self { input, all: Vec::new(), faults: Vec::new(), relexer: None, states };
        loop {
            let lexeme = source.next_lexeme(&mut |_| true);
            let end = tokens.all.last().map_or(0, |last| last.end);
            match tokens.all.last_mut() {
                // A run of text that is no token is one error.
                Some(last)
                    if (last.fault, lexeme.fault) == (Fault::NoMatch, Fault::NoMatch)
                        && lexeme.start <= end =>
                {
                    last.end = lexeme.end;
                }
                _ => tokens.push(lexeme, placed_after(end, lexeme)),
            }
            if lexeme.terminal == END {
                return (tokens, source.lexer.unterminated());
            }
        }
    }

    fn push(&mut self, lexed: Lexeme, placed: Lexeme) {
        if lexed.fault != Fault::None {
            self.faults.push((self.all.len(), lexed));
        }
        self.all.push(placed);
    }

    pub(super) fn are_lexed_again(&self) -> bool {
        self.relexer.is_some()
    }

    /// The number of tokens, or else an estimate.
    pub(super) fn count(&self) -> usize {
        if self.are_lexed_again() { self.input.bytes.len() / 2 } else { self.all.len() }
    }

    /// Makes the token at `index` the one that the parser reads there now, and returns it.
    #[inline]
    pub(super) fn advance_to(
        &mut self,
        index: usize,
        mut can_come: impl FnMut(u32) -> bool,
    ) -> Lexeme {
        if let Some(relexer) = &mut self.relexer {
            let token = relexer.read(self.states[index], &mut can_come);
            self.all.truncate(index);
            self.states.truncate(index + 1);
            while self.faults.pop_if(|&mut (at, _)| at >= index).is_some() {}
            self.states.push(token.next);
            self.push(token.lexed, token.placed);
        }
        self.all[index]
    }

    /// Passes over the tokens from `index` on, and returns the index of the end of input.
    pub(super) fn advance_to_end(&mut self, index: usize) -> usize {
        (index..).find(|&at| self.advance_to(at, |_| true).terminal == END).unwrap_or(index)
    }

    /// Lets the tokens from `index` on follow an inserted terminal.
    pub(super) fn insert(&mut self, index: usize, terminal: u32) {
        if let Some(relexer) = &mut self.relexer {
            self.states[index] = relexer.after_insertion(self.states[index], terminal);
        }
    }

    /// Whether the lexer's mode lets the terminal be written at a place.
    pub(super) fn can_insert(&mut self, place: Place, terminal: u32) -> bool {
        self.relexer.as_mut().is_none_or(|relexer| relexer.can_insert(place.state, terminal))
    }

    /// The lexer, if the tokens are lexed again.
    pub(super) fn source(&mut self) -> Option<&mut RecoveringLexer<'a>> {
        self.relexer.as_mut().map(|relexer| &mut relexer.source)
    }

    /// Whether the token opens a bracket that only a [parser](super::unclosed::check) can tell to be
    /// unclosed.
    #[inline]
    pub(super) fn may_be_unclosed(&self, token: Lexeme) -> bool {
        self.relexer.as_ref().is_some_and(|relexer| relexer.source.unclosed.needs_check(token))
    }

    /// Lets the tokens after the one at `index` be lexed as if that were not there.
    pub(super) fn delete(&mut self, index: usize) {
        if self.are_lexed_again() {
            let (before, after) = (self.place(index), self.place(index + 1));
            self.states[index + 1] = self.after_deletion(before, after, self.all[index]).state;
        }
    }

    /// The place before the token at `index`.
    #[inline]
    pub(super) fn place(&self, index: usize) -> Place {
        Place { index, state: self.states.get(index).copied().unwrap_or_default() }
    }

    /// The token at a place, and the place after it. It leaves `all` as it is.
    #[inline]
    pub(super) fn read(
        &mut self,
        place: Place,
        mut can_come: impl FnMut(u32) -> bool,
    ) -> (Lexeme, Place) {
        let index = place.index + 1;
        let Some(relexer) = &mut self.relexer else {
            return (self.all[place.index], Place { index, ..place });
        };
        let token = relexer.read(place.state, &mut can_come);
        (token.placed, Place { index, state: token.next })
    }

    /// If the terminal [cannot be written](Self::can_insert) there, nothing parses after it.
    pub(super) fn after_insertion(&mut self, place: Place, terminal: u32) -> Place {
        let Some(relexer) = &mut self.relexer else { return place };
        Place { state: relexer.after_insertion(place.state, terminal), ..place }
    }

    /// The place after the token between two places, if that is deleted.
    pub(super) fn after_deletion(&mut self, before: Place, after: Place, token: Lexeme) -> Place {
        let Some(relexer) = &mut self.relexer else { return after };
        Place { state: relexer.after_deletion(before.state, after.state, token), ..after }
    }

    /// How far into the input a place is. Unlike its index, this can be compared between two
    /// repairs that lex the text in different ways.
    #[inline]
    pub(super) fn progress(&self, place: Place) -> u64 {
        self.relexer.as_ref().map_or(place.index as u64, |relexer| relexer.progress(place.state))
    }

    /// A hash of the lexer's state at a place.
    #[inline]
    pub(super) fn hash(&self, place: Place) -> u64 {
        self.relexer.as_ref().map_or(0, |relexer| relexer.hash(place.state))
    }

    /// The steps that lexing again has taken so far.
    #[inline]
    pub(super) fn steps(&self) -> u64 {
        self.relexer.as_ref().map_or(0, Relexer::steps)
    }

    pub(super) fn mark(&self) -> TokensMark {
        self.relexer.as_ref().map(Relexer::mark).unwrap_or_default()
    }

    /// Frees the places that were made since the mark.
    pub(super) fn forget(&mut self, mark: TokensMark) {
        if let Some(relexer) = &mut self.relexer {
            relexer.forget(mark);
        }
    }

    /// Whether a token is a lexical error that no repair before it could remove.
    pub(super) fn is_error_in_itself(&self, token: Lexeme) -> bool {
        token.fault != Fault::None
            && self.relexer.as_ref().is_none_or(|relexer| relexer.is_error_in_every_mode(token))
    }

    pub(super) fn is_end(&self, index: usize) -> bool {
        self.all[index].terminal == END
    }

    pub(super) fn is_fault(&self, index: usize) -> bool {
        self.all[index].fault != Fault::None
    }

    pub(super) fn found(&self, index: usize) -> Found {
        let fault = self.faults.binary_search_by_key(&index, |&(index, _)| index);
        let placed = self.all[index];
        Found { index, placed, lexed: fault.map_or(placed, |at| self.faults[at].1) }
    }

    /// Where a token goes that is inserted before the one at `index`.
    pub(super) fn gap(&self, index: usize) -> usize {
        match &self.relexer {
            Some(relexer) => relexer.offset(self.states[index]),
            None => index.checked_sub(1).map_or(self.all[0].start, |before| self.all[before].end),
        }
    }
}
