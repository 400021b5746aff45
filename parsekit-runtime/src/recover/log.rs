//! The errors of one parse.

use alloc::vec::Vec;
use core::ops::Range;

use parsekit_formats::lines::Locator;

use super::search::Change;
use super::tokens::Tokens;
use super::{MAX_ERRORS, Recovered, advice};
use crate::error::{Edit, ErrorKind, ParseError, Recovery, TerminalIds, too_deep_message};
use crate::language::Language;

pub struct ErrorLog<'t> {
    language: &'t Language<'t>,
    tokens: &'t Tokens<'t>,
    locator: Locator,
    errors: Vec<ParseError>,
    count: usize,
}

impl<'t> ErrorLog<'t> {
    pub(super) fn new(language: &'t Language<'t>, tokens: &'t Tokens<'t>) -> Self {
        Self { language, tokens, locator: Locator::START, errors: Vec::new(), count: 0 }
    }

    /// The error of finding the token `at`.
    pub(super) fn describe(&mut self, at: usize, expected: &[u32]) -> ParseError {
        let (input, mut lexeme) = (self.tokens.input, self.tokens.as_lexed(at));
        lexeme.terminal = self.language.as_name(lexeme.terminal);
        let mut error = ParseError::without_position(self.language, Some(input), lexeme, expected);
        error.details.position = Some(self.locator.locate(input.bytes, lexeme.start));
        if self.tokens.all[at].start == lexeme.start {
            error.details.span.end = lexeme.end.max(self.tokens.all[at].end);
        }
        error
    }

    /// Counts an error at the token `at`, and returns it if it is kept.
    pub(super) fn report(
        &mut self,
        at: usize,
        recovery: Option<Recovery>,
        expected: impl FnOnce() -> Vec<u32>,
    ) -> Option<&mut ParseError> {
        self.count += 1;
        if self.count > MAX_ERRORS {
            return None;
        }
        let mut error = self.describe(at, &expected());
        error.details.recovery = recovery;
        self.errors.push(error);
        self.errors.last_mut()
    }

    /// Reports an error at the token `at` that `changes` have repaired. `is_complete` tells whether
    /// they alone make the input correct there; only then does the error give them as help.
    pub(super) fn repaired(
        &mut self,
        at: usize,
        recovery: Recovery,
        changes: &[Change],
        is_complete: bool,
        expected: impl FnOnce() -> Vec<u32>,
    ) {
        let (language, tokens) = (self.language, self.tokens);
        if let Some(error) = self.report(at, Some(recovery), expected) {
            error.details.repair = advice::edits(language, tokens, changes);
            if is_complete {
                error.details.help = advice::help(language, tokens, changes, at, error.line());
            }
        }
        for change in changes.iter().filter(|change| change.insert.is_none() && change.at != at) {
            self.faults(change.at..change.at + 1, recovery);
        }
    }

    /// Reports an error at the first of some tokens, which are then passed over.
    pub(super) fn skipped(
        &mut self,
        skipped: Range<usize>,
        recovery: Recovery,
        expected: impl FnOnce() -> Vec<u32>,
    ) {
        let all = &self.tokens.all;
        if let Some(error) = self.report(skipped.start, Some(recovery), expected)
            && !skipped.is_empty()
        {
            let span = all[skipped.start].start..all[skipped.end - 1].end;
            error.details.repair.push(Edit::Delete { span });
        }
        self.faults(skipped.start + 1..skipped.end, recovery);
    }

    /// Reports the lexical errors among tokens that are passed over. A lexical error is never the
    /// result of an earlier error, so it is always worth a message.
    pub(super) fn faults(&mut self, skipped: Range<usize>, recovery: Recovery) {
        for at in skipped.filter(|&at| self.tokens.is_fault(at)) {
            self.report(at, Some(recovery), Vec::new);
        }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn too_deep(&mut self, at: usize, recovery: Option<Recovery>) {
        let message = too_deep_message(self.language);
        if let Some(ParseError { details, .. }) = self.report(at, recovery, Vec::new) {
            (details.kind, details.message) = (ErrorKind::TooDeep, message);
            (details.found, details.ids) = (None, TerminalIds::default());
            details.is_incomplete = false;
        }
    }

    /// `first_error` is that of the plain parser. Recovery lexes for itself, and must not make a
    /// refused input look correct.
    pub(super) fn finish<T>(mut self, value: T, first_error: ParseError) -> Recovered<T> {
        if self.errors.is_empty() {
            (self.errors, self.count) = (alloc::vec![first_error], 1);
        }
        Recovered { value, errors: self.errors, error_count: self.count }
    }
}
