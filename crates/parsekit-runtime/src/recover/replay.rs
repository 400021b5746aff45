//! The second pass: parses as the plan says, with semantics.

use alloc::vec;
use alloc::vec::Vec;

use super::plan::Move;
use super::tokens::Tokens;
use crate::drive::{Failure, Semantics};
use crate::language::Language;
use crate::lex::{END, Lexeme};
use crate::lr_driver::{Action, LrTables};
use crate::tree::TreeSemantics;

/// Semantics that can follow a plan.
pub(super) trait Mend: Semantics {
    /// Shifts a token that the input lacks.
    fn insert(&mut self, terminal: u32, offset: usize);

    /// Gives up the symbols of the top `states`, and the `tokens` after them. With `is_caught`, it
    /// shifts `$error` in their place.
    fn discard(&mut self, states: &[u32], tokens: &[Lexeme], is_caught: bool);
}

impl Mend for TreeSemantics<'_> {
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
    states: Vec<u32>,
    semantics: &'r mut S,
}

impl<'r, S: Mend> Replay<'r, S> {
    pub fn new(
        language: &'r Language<'r>,
        tables: &'r LrTables<'r>,
        start: usize,
        semantics: &'r mut S,
    ) -> Self {
        Self { language, tables, states: vec![start as u32], semantics }
    }

    /// Returns whether the input was accepted.
    pub fn run(
        mut self,
        tokens: &Tokens<'_>,
        plan: &[(usize, Move)],
    ) -> Result<bool, Failure<S::Error>> {
        let mut next = 0;
        for &(at, ref step) in plan {
            tokens.all[next..at].iter().try_for_each(|&token| self.read(token))?;
            let next_start = tokens.all[at].start;
            next = match *step {
                Move::Insert(terminal) => {
                    self.reduce(terminal, next_start)?;
                    self.shift(terminal);
                    self.semantics.insert(terminal, tokens.gap(at));
                    at
                }
                Move::Delete => at + 1,
                Move::Discard { popped, until } => {
                    self.discard(popped, &tokens.all[at..until], false);
                    until
                }
                Move::Catch { popped, until } => {
                    let error = self.language.error_terminal.expect("it was planned to shift it");
                    self.reduce(
                        self.language.soften(tokens.all[at].terminal, |_| false),
                        next_start,
                    )?;
                    self.discard(popped, &tokens.all[at..until], true);
                    self.shift(error);
                    until
                }
                Move::Abandon => {
                    self.discard(self.states.len() - 1, &[], false);
                    return Ok(false);
                }
            };
        }
        tokens.all[next..].iter().try_for_each(|&token| self.read(token))?;
        Ok(true)
    }

    fn top(&self) -> u32 {
        self.states[self.states.len() - 1]
    }

    fn read(&mut self, token: Lexeme) -> Result<(), Failure<S::Error>> {
        let can_come =
            |terminal| self.tables.is_viable(terminal, self.states.iter().rev().copied());
        let terminal = self.language.soften(token.terminal, can_come);
        loop {
            self.reduce(terminal, token.start)?;
            if !self.shift(terminal) {
                return Ok(());
            }
            self.semantics.shift(Lexeme { terminal, ..token });
            if terminal != END {
                return Ok(());
            }
        }
    }

    fn reduce(&mut self, terminal: u32, next_start: usize) -> Result<(), Failure<S::Error>> {
        while let Action::Reduce(production) = self.tables.action(self.top(), terminal) {
            self.states.truncate(self.states.len() - self.tables.length(production));
            self.states.push(self.tables.goto(self.top(), production));
            self.semantics.reduce(production, next_start)?;
        }
        Ok(())
    }

    /// Returns false on accepting.
    fn shift(&mut self, terminal: u32) -> bool {
        let Action::Shift(target) = self.tables.action(self.top(), terminal) else { return false };
        self.states.push(target);
        true
    }

    fn discard(&mut self, popped: usize, tokens: &[Lexeme], is_caught: bool) {
        let kept = self.states.len() - popped;
        self.semantics.discard(&self.states[kept..], tokens, is_caught);
        self.states.truncate(kept);
    }
}
