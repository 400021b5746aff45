//! The careful driver, for any method. It tries each token before it takes it, so a wrong token
//! leaves the stack as it was, and the exact expected set can be read from the stack.

use alloc::vec::Vec;

use super::{Method, Semantics, Stop};
use crate::error::{ErrorKind, ParseError, too_deep_message};
use crate::language::Language;
use crate::lex::Lexeme;
use crate::messages::{Expected, OpenBrackets, Stacks};
use crate::source::Input;

pub struct CarefulDriver<'t, M: Method> {
    pub(crate) language: &'t Language<'t>,
    method: &'t M,
    pub stack: M::Stack,
    pub(super) brackets: OpenBrackets,
}

/// A token that was not taken, and why. After [`Stop::Syntax`] the driver is as it was before.
pub struct Refusal<E> {
    pub lexeme: Lexeme,
    pub stop: Stop<E>,
}

impl<'t, M: Method> CarefulDriver<'t, M> {
    pub fn new(language: &'t Language<'t>, method: &'t M, start: usize) -> Self {
        Self { language, method, stack: method.begin(start), brackets: OpenBrackets::default() }
    }

    pub fn can_take(&self, terminal: u32) -> bool {
        self.method.can_take(&self.stack, terminal)
    }

    /// Whether a contextual lexer should let the terminal compete.
    pub fn can_come(&self, terminal: u32) -> bool {
        self.language.kinds(terminal).any(|kind| self.can_take(kind))
    }

    /// Makes the moves for one token, if the token can come.
    pub fn feed<S: Semantics>(
        &mut self,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Refusal<S::Error>> {
        self.method.feed(self.language, &mut self.stack, lexeme, semantics)?;
        self.brackets.take(self.language, lexeme);
        Ok(())
    }

    /// The terminals that can come next, with the end of input last.
    pub fn expected(&self) -> Vec<u32> {
        self.language.expected(|terminal| self.can_take(terminal))
    }

    /// As [`expected`](Self::expected), with the grammar's words for finding a terminal here.
    pub(super) fn expected_for(&self, found: u32) -> Expected {
        let mut expected = Expected::from(self.expected());
        if let Some(messages) = self.language.messages {
            let look = &mut |stacks: Stacks<'_>| messages.word(stacks, found, &mut expected);
            self.method.show_stack(&self.stack, look);
        }
        expected
    }

    /// With no `input`, the error has no line and column, and quotes no text.
    pub fn error<E>(&self, refusal: Refusal<E>, input: Option<Input<'_>>) -> ParseError<E> {
        let Refusal { lexeme, stop } = refusal;
        match stop {
            Stop::Syntax | Stop::Condition => {
                let expected = self.expected_for(lexeme.terminal);
                let mut error = ParseError::refused(self.language, input, lexeme, &expected);
                let opener = self.brackets.innermost();
                error.details.point_at(self.language, opener, &expected.terminals);
                error
            }
            Stop::Fork => self.method.fork_error(self.language, &self.stack, lexeme, input).widen(),
            Stop::TooDeep => {
                let message = too_deep_message(self.language);
                ParseError::new(ErrorKind::TooDeep, input, lexeme.start..lexeme.end, message)
            }
            Stop::Action(failure) => ParseError::from_failure(failure, input),
        }
    }
}
