//! All the tokens of an input, so that recovery can look ahead and go back.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::lex::{END, Fault, Lexeme, Lexemes, Lexer, Scan, TableScan, Unterminated};
use crate::source::Input;

pub struct Tokens<'a> {
    pub(super) input: Input<'a>,
    /// In order, with no overlap, and the end of input last. A lexical error is a token that no
    /// parser takes, so that one repair can both delete it and insert what it stood for.
    pub(super) all: Vec<Lexeme>,
    /// By index, the lexical errors as the lexer gave them.
    faults: Vec<(usize, Lexeme)>,
}

impl<'a> Tokens<'a> {
    /// `first_error` is that of the plain parser.
    pub(super) fn new(language: &Language<'_>, input: Input<'a>, first_error: &ParseError) -> Self {
        let (tokens, unterminated) = Self::lex(language, input, None);
        // Unterminated text before the first error has parsed as shorter tokens, and is left so.
        // After that error it counts only if it can span lines: the `/ b` that ends `a / b` is more
        // likely a division than an open regex.
        let is_error = |open: &Unterminated| match open.start.cmp(&first_error.span().start) {
            Ordering::Less => false,
            Ordering::Equal => first_error.kind() == ErrorKind::Unterminated,
            Ordering::Greater => open.spans_lines,
        };
        match unterminated.filter(is_error) {
            Some(open) => Self::lex(language, input, Some(open.start)).0,
            None => tokens,
        }
    }

    /// Whether recovery may lex the text before the plain parser's error in another way: with a
    /// bracket that is never closed, or with an unterminated comment as one error.
    pub(super) fn may_differ_early<C: Scan>(language: &Language<'_>) -> bool {
        C::BACKS_UP_FAR || !language.lexer.brackets.is_empty()
    }

    /// Reads the unterminated text at `error_start` as one lexical error. Also returns the first
    /// unterminated text that was read as shorter tokens.
    fn lex(
        language: &Language<'_>,
        input: Input<'a>,
        error_start: Option<usize>,
    ) -> (Self, Option<Unterminated>) {
        let mut tokens = Self { input, all: Vec::new(), faults: Vec::new() };
        let new_lexer =
            || Lexer::<TableScan>::new(&language.lexer, input).with_error_at(error_start);
        let mut lexer = new_lexer();
        let dedent =
            language.lexer.layout.and_then(|layout| layout.blocks).map(|(_, dedent)| dedent);
        // The lexer reports every line of a wrongly indented block. Only the first is kept.
        let mut bad_indentation = None;
        let mut unclosed = unclosed_brackets(language, new_lexer()).into_iter().peekable();
        loop {
            let lexed = lexer.next_lexeme();
            // A bracket that is never closed would join all later lines.
            if unclosed.next_if_eq(&lexed).is_some() {
                lexer.close_bracket();
            }
            let lexeme = whole_characters(language, input, lexed);
            if lexeme.fault == Fault::Indentation {
                let text = Some(&input.bytes[lexeme.start..lexeme.end]);
                if core::mem::replace(&mut bad_indentation, text) == text {
                    continue;
                }
            } else if Some(lexeme.terminal) == dedent {
                bad_indentation = None;
            }
            tokens.push(lexeme);
            if lexeme.terminal == END {
                return (tokens, lexer.unterminated());
            }
        }
    }

    /// Adds a token so that no spans overlap. A run of text that is no token becomes one error.
    fn push(&mut self, lexeme: Lexeme) {
        let end = self.all.last().map_or(0, |last| last.end);
        let placed = match (lexeme.fault, self.all.last_mut()) {
            (Fault::None, _) => lexeme,
            (Fault::NoMatch, Some(last)) if last.fault == Fault::NoMatch && lexeme.start <= end => {
                return last.end = lexeme.end;
            }
            // Their spans overlap a token or skipped text, so here they are empty.
            (Fault::OpenMode | Fault::Indentation, _) => Lexeme { start: end, end, ..lexeme },
            _ => lexeme,
        };
        if lexeme.fault != Fault::None {
            self.faults.push((self.all.len(), lexeme));
        }
        self.all.push(Lexeme { start: placed.start.max(end), end: placed.end.max(end), ..placed });
    }

    /// The index of the end of input.
    pub(super) fn end(&self) -> usize {
        self.all.len() - 1
    }

    pub(super) fn is_fault(&self, index: usize) -> bool {
        self.all[index].fault != Fault::None
    }

    /// The token as an error should describe it.
    pub(super) fn as_lexed(&self, index: usize) -> Lexeme {
        let found = self.faults.binary_search_by_key(&index, |&(index, _)| index);
        found.map_or(self.all[index], |at| self.faults[at].1)
    }

    /// Where a token goes that is inserted before the one at `index`.
    pub(super) fn gap(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(self.all[0].start, |before| self.all[before].end)
    }
}

/// A pattern over bytes may cut a character of a text in two, which no tree of a `str` can hold.
fn whole_characters(language: &Language<'_>, input: Input<'_>, lexeme: Lexeme) -> Lexeme {
    let Some(text) = input.text.filter(|text| text.get(lexeme.start..lexeme.end).is_none()) else {
        return lexeme;
    };
    let is_boundary = |at: &usize| text.is_char_boundary(*at);
    Lexeme {
        terminal: language.lexer.invalid(),
        fault: Fault::NoMatch,
        start: (0..=lexeme.start).rfind(is_boundary).unwrap_or(0),
        end: (lexeme.end..text.len()).find(is_boundary).unwrap_or(text.len()),
        ..lexeme
    }
}

/// The `%brackets` that are never closed, in order.
fn unclosed_brackets(language: &Language<'_>, mut lexer: Lexer<'_, TableScan>) -> Vec<Lexeme> {
    let mut open = Vec::new();
    while !language.lexer.brackets.is_empty() {
        match lexer.next_match::<false>() {
            Lexeme { terminal: END, .. } => break,
            lexeme if language.lexer.opens_bracket(lexeme.terminal) => open.push(lexeme),
            lexeme if language.lexer.closes_bracket(lexeme.terminal) => drop(open.pop()),
            _ => {}
        }
    }
    open
}
