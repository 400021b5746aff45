//! Parsing one token at a time, for push parsers and outside lexers.

use alloc::vec::Vec;

use super::{CarefulDriver, Method, Semantics, Stop};
use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::lex::{END, Fault, Lexeme, Lexemes, Lexer, Scan, TableScan};
use crate::messages::Expected;
use crate::source::Input;
use crate::tree::Kind;

/// A parse in progress, with what it has built so far.
pub struct Session<'t, M: Method, S> {
    driver: CarefulDriver<'t, M>,
    pub semantics: S,
    /// The end of the last token.
    end: usize,
    /// After an action has failed or panicked, values are missing from the stacks.
    is_broken: bool,
}

type PushResult<S> = Result<(), ParseError<<S as Semantics>::Error>>;

impl<'t, M: Method, S: Semantics> Session<'t, M, S> {
    pub fn new(language: &'t Language<'t>, method: &'t M, start: usize, semantics: S) -> Self {
        Self {
            driver: CarefulDriver::new(language, method, start),
            semantics,
            end: 0,
            is_broken: false,
        }
    }

    /// A token that is refused changes nothing, so another may be tried.
    pub fn push(&mut self, lexeme: Lexeme, input: Option<Input<'_>>) -> PushResult<S> {
        if self.is_broken {
            let message = "the parser cannot go on after its earlier error".into();
            return Err(ParseError::new(
                ErrorKind::UnexpectedToken,
                input,
                lexeme.start..lexeme.end,
                message,
            ));
        }
        // This stays set if an action panics.
        self.is_broken = true;
        self.driver.feed(lexeme, &mut self.semantics).map_err(|refusal| {
            self.is_broken = !matches!(refusal.stop, Stop::Syntax);
            self.driver.error(refusal, input)
        })?;
        (self.is_broken, self.end) = (false, lexeme.end);
        Ok(())
    }

    /// Pushes a token of `length` bytes at the offset `start`.
    pub fn push_at(&mut self, terminal: u32, start: usize, length: usize) -> PushResult<S> {
        let Some(end) = start.checked_add(length) else {
            let message = "this token ends past the largest offset, `usize::MAX`".into();
            return Err(ParseError::new(ErrorKind::InvalidToken, None, start..start, message));
        };
        self.push(Lexeme::new(terminal, start, end), None)
    }

    /// Lexes a text and pushes its tokens, but not the end of input. Their spans index that text.
    pub fn push_text(&mut self, input: Input<'_>) -> PushResult<S> {
        self.read_text::<TableScan>(input, false)
    }

    /// With `is_whole`, it pushes the end of input too.
    pub(super) fn read_text<C: Scan>(&mut self, input: Input<'_>, is_whole: bool) -> PushResult<S> {
        let language = self.driver.language;
        let mut lexer = Lexer::<C>::new(&language.lexer, input);
        // What could have come where an unterminated comment or string starts.
        let mut expected = Expected::default();
        self.driver.brackets.forget_places();
        loop {
            let lexeme =
                lexer.next_lexeme(|terminal| !self.is_broken && self.driver.can_come(terminal));
            if lexeme.terminal == END && !is_whole {
                return Ok(());
            }
            let open = lexer.unterminated().filter(|open| open.start <= lexeme.start);
            if open.is_some_and(|open| open.start == lexeme.start) {
                expected = self.driver.expected_for(lexeme.terminal);
            }
            self.push(lexeme, Some(input)).map_err(|error| {
                let cause = open.filter(|_| !self.is_broken).map(|open| {
                    let text = lexer.fault(Fault::NoMatch, open.start, input.bytes.len());
                    ParseError::refused(language, Some(input), text, &expected)
                });
                cause.filter(|cause| cause.kind() == ErrorKind::Unterminated).unwrap_or(error)
            })?;
            if lexeme.terminal == END {
                return Ok(());
            }
        }
    }

    /// Pushes the end of input.
    pub fn finish(mut self, input: Option<Input<'_>>) -> Result<S, ParseError<S::Error>> {
        let end = input.map_or(self.end, |input| input.bytes.len());
        self.push(Lexeme::new(END, end, end), input)?;
        Ok(self.semantics)
    }

    pub fn expected_kinds<K: Kind>(&self) -> Vec<K> {
        let terminals = if self.is_broken { Vec::new() } else { self.driver.expected() };
        terminals.into_iter().filter_map(|terminal| K::of_symbol(true, terminal as usize)).collect()
    }

    pub fn can_finish(&self) -> bool {
        !self.is_broken && self.driver.can_take(END)
    }
}
