//! The second pass: parses as the plan says, and builds the outputs.

use alloc::vec::Vec;

use parsekit_formats::lr::Action;

use super::outputs::Outputs;
use super::plan::Move;
use super::tokens::Tokens;
use crate::drive::Method;
use crate::glr::{GlrStack, GlrTables};
use crate::language::Language;
use crate::lex::Lexeme;
use crate::lr::{LrTable, LrTables, ReportingStack};
use crate::stack::Stack;

/// An LR method, with or without forks.
pub(super) trait Replayable: Method {
    fn tables(&self) -> &LrTables<'_>;

    /// The stack of states. A fork is first ended, in favour of its first stack.
    fn states<'s>(
        &self,
        language: &Language<'_>,
        stack: &'s mut Self::Stack,
        outputs: &mut Outputs<'_, '_>,
    ) -> &'s mut Stack<'static, u32>;

    /// See [`Follower::ask`].
    fn ask(
        &self,
        _: &Language<'_>,
        _: &mut Self::Stack,
        _: Lexeme,
        _: &mut Outputs<'_, '_>,
    ) -> Option<u32> {
        None
    }
}

impl Replayable for LrTables<'_> {
    fn tables(&self) -> &LrTables<'_> {
        self
    }

    fn states<'s>(
        &self,
        _: &Language<'_>,
        stack: &'s mut Self::Stack,
        _: &mut Outputs<'_, '_>,
    ) -> &'s mut Stack<'static, u32> {
        stack
    }
}

impl Replayable for GlrTables<'_> {
    fn tables(&self) -> &LrTables<'_> {
        &self.lr
    }

    fn states<'s>(
        &self,
        language: &Language<'_>,
        stack: &'s mut GlrStack,
        outputs: &mut Outputs<'_, '_>,
    ) -> &'s mut Stack<'static, u32> {
        _ = stack.settle(self, language, outputs);
        &mut stack.states
    }

    fn ask(
        &self,
        language: &Language<'_>,
        stack: &mut GlrStack,
        token: Lexeme,
        outputs: &mut Outputs<'_, '_>,
    ) -> Option<u32> {
        stack.answer(self, language, token, outputs).ok().flatten()
    }
}

/// The second pass, as the first sees it.
pub(super) trait Follower {
    /// Makes the `moves`, which it takes, and reads the tokens before the index `until`.
    fn follow(&mut self, tokens: &Tokens<'_>, moves: &mut Vec<(usize, Move)>, until: usize);

    /// Runs the actions before the next token, and asks its `%when` conditions.
    fn ask(&mut self, token: Lexeme) -> Option<u32>;
}

pub(super) struct Replay<'r, 'a, 't, M: Method> {
    /// It has no limit on nesting, since the plan has dealt with that.
    language: Language<'r>,
    method: &'r M,
    pub stack: M::Stack,
    outputs: &'r mut Outputs<'a, 't>,
    /// The index of the next token.
    next: usize,
    is_abandoned: bool,
}

impl<'r, 'a, 't, M: Replayable> Replay<'r, 'a, 't, M> {
    pub fn new(
        language: &Language<'r>,
        method: &'r M,
        stack: M::Stack,
        outputs: &'r mut Outputs<'a, 't>,
    ) -> Self {
        let language = Language { nesting: usize::MAX, ..*language };
        Self { language, method, stack, outputs, next: 0, is_abandoned: false }
    }

    fn read_until(&mut self, tokens: &Tokens<'_>, until: usize) {
        for index in self.next..until {
            self.outputs.load(index);
            self.read(tokens.all[index]);
        }
        self.next = self.next.max(until);
    }

    /// The plan has made sure that the token can come, and outputs do not fail.
    #[inline]
    fn read(&mut self, token: Lexeme) {
        _ = self.method.take(&self.language, &mut self.stack, token, self.outputs);
    }

    fn make_move(&mut self, tokens: &Tokens<'_>, planned: Move) {
        let (at, method) = (self.next, self.method);
        match planned {
            Move::Insert(terminal) => {
                self.outputs.has_edits = true;
                self.read(Lexeme::inserted(terminal, tokens.gap(at)));
            }
            Move::Delete => (self.outputs.has_edits, self.next) = (true, at + 1),
            Move::Discard { popped, until } => {
                let states = method.states(&self.language, &mut self.stack, self.outputs);
                let kept = states.as_slice().len() - popped;
                self.outputs.discard(&states.as_slice()[kept..], &tokens.all[at..until], None);
                states.expose(popped);
                self.next = until;
            }
            Move::ShiftError { found, popped, until, error } => {
                let states = method.states(&self.language, &mut self.stack, self.outputs);
                let (top, lexeme, semantics) = (states.top(), tokens.all[at], &mut *self.outputs);
                _ = method.tables().reduce_on(
                    &mut ReportingStack { states, top, nesting: usize::MAX, lexeme, semantics },
                    found,
                );
                let kept = states.as_slice().len() - popped;
                self.outputs.discard(
                    &states.as_slice()[kept..],
                    &tokens.all[at..until],
                    Some(error),
                );
                let (exposed, error) = (states.expose(popped), self.language.error_terminal);
                if let Some(Action::Shift(target)) =
                    error.map(|it| method.tables().action(exposed, it))
                {
                    states.push(target);
                }
                self.next = until;
            }
            Move::Abandon => {
                method.states(&self.language, &mut self.stack, self.outputs);
                self.outputs.abandon(&[]);
                self.is_abandoned = true;
            }
        }
    }
}

impl<M: Replayable> Follower for Replay<'_, '_, '_, M> {
    fn follow(&mut self, tokens: &Tokens<'_>, moves: &mut Vec<(usize, Move)>, until: usize) {
        for (at, planned) in moves.drain(..) {
            self.read_until(tokens, at);
            self.make_move(tokens, planned);
        }
        if !self.is_abandoned {
            self.read_until(tokens, until);
        }
    }

    fn ask(&mut self, token: Lexeme) -> Option<u32> {
        self.method.ask(&self.language, &mut self.stack, token, self.outputs)
    }
}
