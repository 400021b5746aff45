//! The lexer of a grammar with `%lexer contextual` or `%not_before`.
//!
//! If the plain longest match can come, it is also the longest match among those that can come. So
//! the lexer matches as usual, asks the parser only about a match that has a rival, and calls the
//! chooser only if the answer is no.

use super::longest::Match;
use super::{ChoiceTables, Lexeme, Lexemes, Lexer, Scan};

/// The key of a token that [`Lexer::decide_key`] has yet to find. It is no terminal.
pub const UNDECIDED: u32 = u32::MAX;

impl<S: Scan> Lexer<'_, S> {
    /// As `next_match`.
    #[inline(never)]
    pub(super) fn next_chosen(
        &mut self,
        choices: &ChoiceTables<'_>,
        keeps_skips: bool,
        can_come: &mut dyn FnMut(u32) -> bool,
    ) -> Lexeme {
        let bytes = self.input.bytes;
        loop {
            let mode = self.modes.current();
            let start = if mode == 0 && !keeps_skips { S::skip(bytes, self.at) } else { self.at };
            if start >= bytes.len() {
                return self.end_of_input();
            }
            let Match { outcome, end } = self.chosen_match(choices, mode, start, can_come);
            let lexeme = self.take_match(mode, outcome, start, end);
            if keeps_skips || lexeme.terminal != self.tables.skip() {
                return lexeme;
            }
        }
    }

    #[inline(always)]
    fn chosen_match(
        &mut self,
        choices: &ChoiceTables<'_>,
        mode: usize,
        start: usize,
        can_come: &mut dyn FnMut(u32) -> bool,
    ) -> Match {
        let (tables, bytes) = (self.tables, self.input.bytes);
        if !self.chooser.has_read_past(start) || self.longest.error_start == Some(start) {
            let (mut outcome, mut end) = self.longest_by_code(mode, start);
            if outcome == 0 {
                (outcome, end) = self.longest_by_table(mode, start);
            }
            if !choices.is_doubtful(outcome)
                || (self.chooser.allows(tables, bytes, outcome, start, end)
                    && choices.wants(tables, outcome, can_come))
            {
                return Match { outcome, end };
            }
        }
        let chosen = self.chooser.choose((tables, choices), bytes, (mode, start), can_come);
        chosen.unwrap_or_else(|| Match { outcome: 0, end: self.longest_by_table(mode, start).1 })
    }

    /// As [`key_at`](Self::key_at), but the parser may still turn the token down, and it gives
    /// [`UNDECIDED`] where the generated code alone cannot find the token.
    #[inline(always)]
    pub fn tentative_key_at(&mut self, bytes: &[u8], at: usize) -> (usize, u32) {
        let Some(lexeme) = self.quick_lexeme(bytes, at) else { return (at, UNDECIDED) };
        self.token_end = lexeme.end;
        (at, lexeme.terminal)
    }

    /// The key of the token at `at`, whose tentative key has a rival or is [`UNDECIDED`].
    #[inline(never)]
    pub fn decide_key(
        &mut self,
        at: usize,
        tentative: u32,
        can_come: &mut dyn FnMut(u32) -> bool,
    ) -> (usize, u32) {
        if tentative != UNDECIDED && can_come(tentative) {
            return (at, tentative);
        }
        self.at = at;
        self.next_key_in_context(can_come)
    }

    /// As [`next_key`](Self::next_key), for a parser that says which terminals can come.
    #[inline(never)]
    pub fn next_key_in_context(&mut self, can_come: &mut dyn FnMut(u32) -> bool) -> (usize, u32) {
        let lexeme = self.next_lexeme(can_come);
        self.token_end = lexeme.end;
        (lexeme.start, lexeme.terminal)
    }
}
