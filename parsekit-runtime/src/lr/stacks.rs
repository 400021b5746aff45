//! The two stacks of the plain LR drivers: the real one, and one for trying a token.

use super::LrStack;
use crate::drive::{Semantics, Stop};
use crate::lex::Lexeme;
use crate::stack::Stack;

/// The parser's own stack while it reads one token. It reports each move to the semantics.
pub(crate) struct ReportingStack<'r, 'b, S> {
    pub states: &'r mut Stack<'b, u32>,
    /// A copy of the top state, which can stay in a register.
    pub top: u32,
    /// The most symbols that the stack may hold.
    pub nesting: usize,
    pub lexeme: Lexeme,
    pub semantics: &'r mut S,
}

impl<S: Semantics> ReportingStack<'_, '_, S> {
    #[inline(always)]
    fn push(&mut self, state: u32) -> Result<(), Stop<S::Error>> {
        if self.states.as_slice().len() > self.nesting {
            return Err(Stop::TooDeep);
        }
        self.states.push(state);
        self.top = state;
        Ok(())
    }
}

impl<S: Semantics> LrStack for ReportingStack<'_, '_, S> {
    type Stop = Stop<S::Error>;

    #[inline(always)]
    fn top(&self) -> u32 {
        self.top
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) -> Result<u32, Self::Stop> {
        Ok(self.states.expose(count))
    }

    #[inline(always)]
    fn push_rule(&mut self, state: u32, production: u32) -> Result<(), Self::Stop> {
        self.push(state)?;
        Ok(self.semantics.reduce(production, self.lexeme.start)?)
    }

    #[inline(always)]
    fn push_terminal(&mut self, state: u32) -> Result<(), Self::Stop> {
        self.push(state)?;
        self.semantics.shift(self.lexeme);
        Ok(())
    }
}

/// A stack for trying a token: it copies states from the real one only as reductions reach them.
pub(super) struct TrialStack<'b, I> {
    /// Never empty.
    pub upper: Stack<'b, u32>,
    /// The states below, from the top down.
    pub lower: I,
}

impl<I: Iterator<Item = u32>> LrStack for TrialStack<'_, I> {
    /// The stack has too few states.
    type Stop = ();

    fn top(&self) -> u32 {
        self.upper.top()
    }

    fn pop(&mut self, count: usize) -> Result<u32, ()> {
        let held = self.upper.as_slice().len();
        if count < held {
            return Ok(self.upper.expose(count));
        }
        let exposed = self.lower.nth(count - held).ok_or(())?;
        self.upper.expose(held - 1);
        self.upper.pop();
        self.upper.push(exposed);
        Ok(exposed)
    }

    fn push_rule(&mut self, state: u32, _: u32) -> Result<(), ()> {
        self.push_terminal(state)
    }

    fn push_terminal(&mut self, state: u32) -> Result<(), ()> {
        self.upper.push(state);
        Ok(())
    }
}
