//! The second pass: parses as the plan says, with semantics.

use parsekit_formats::lr::Action;

use super::plan::Move;
use super::tokens::Tokens;
use crate::drive::{Method, Semantics, Stop};
use crate::language::Language;
use crate::lex::Lexeme;
use crate::lr::{LrTable, LrTables, ReportingStack};
use crate::stack::Stack;
use crate::tree::TreeSemantics;

/// Semantics that can follow a plan.
pub(super) trait Repairable: Semantics {
    /// Shifts a token that the input lacks.
    fn insert(&mut self, terminal: u32, offset: usize);

    /// Gives up the symbols of the top `states`, and the `tokens` after them. With `is_caught`, it
    /// shifts `$error` in their place.
    fn discard(&mut self, states: &[u32], tokens: &[Lexeme], is_caught: bool);
}

impl Repairable for TreeSemantics<'_> {
    fn insert(&mut self, terminal: u32, offset: usize) {
        self.shift_missing(terminal, offset);
    }

    fn discard(&mut self, states: &[u32], tokens: &[Lexeme], is_caught: bool) {
        self.give_up(states.len(), tokens, is_caught);
    }
}

pub(super) struct Replay<'r, S> {
    language: &'r Language<'r>,
    tables: &'r LrTables<'r>,
    states: Stack<'static, u32>,
    semantics: &'r mut S,
}

impl<'r, S: Repairable> Replay<'r, S> {
    pub fn new(
        language: &'r Language<'r>,
        tables: &'r LrTables<'r>,
        start: usize,
        semantics: &'r mut S,
    ) -> Self {
        Self { language, tables, states: tables.begin(start), semantics }
    }

    /// Returns whether the input was accepted.
    pub fn run(
        mut self,
        tokens: &Tokens<'_>,
        plan: &[(usize, Move)],
    ) -> Result<bool, Stop<S::Error>> {
        let (tables, mut next) = (self.tables, 0);
        for &(at, ref planned) in plan {
            tokens.all[next..at].iter().try_for_each(|&token| self.read(token))?;
            let token = tokens.all[at];
            next = match *planned {
                Move::Insert(terminal) => {
                    tables.reduce_on(&mut self.stack(token), terminal)?;
                    self.shift_silently(terminal);
                    self.semantics.insert(terminal, tokens.gap(at));
                    at
                }
                Move::Delete => at + 1,
                Move::Discard { popped, until } => {
                    self.discard(popped, &tokens.all[at..until], false);
                    until
                }
                Move::ShiftError { found, popped, until } => {
                    let error = self.language.error_terminal.expect("it was planned to shift it");
                    tables.reduce_on(&mut self.stack(token), found)?;
                    self.discard(popped, &tokens.all[at..until], true);
                    self.shift_silently(error);
                    until
                }
                Move::Abandon => {
                    self.discard(self.states.as_slice().len() - 1, &[], false);
                    return Ok(false);
                }
            };
        }
        tokens.all[next..].iter().try_for_each(|&token| self.read(token))?;
        Ok(true)
    }

    /// The stack for the moves before `lexeme`. The plan has dealt with the limit on nesting.
    fn stack(&mut self, lexeme: Lexeme) -> ReportingStack<'_, 'static, S> {
        let (top, states, semantics) = (self.states.top(), &mut self.states, &mut *self.semantics);
        ReportingStack { states, top, nesting: usize::MAX, lexeme, semantics }
    }

    fn read(&mut self, token: Lexeme) -> Result<(), Stop<S::Error>> {
        let tables = self.tables;
        let terminal = self.language.soften(token.terminal, |t| tables.can_take(&self.states, t));
        tables.read(&mut self.stack(Lexeme { terminal, ..token }), terminal).map(drop)
    }

    /// Shifts a terminal without telling the semantics, which learns of it by `insert` or `discard`.
    fn shift_silently(&mut self, terminal: u32) {
        if let Action::Shift(target) = self.tables.action(self.states.top(), terminal) {
            self.states.push(target);
        }
    }

    fn discard(&mut self, popped: usize, tokens: &[Lexeme], is_caught: bool) {
        let states = self.states.as_slice();
        self.semantics.discard(&states[states.len() - popped..], tokens, is_caught);
        self.states.expose(popped);
    }
}
