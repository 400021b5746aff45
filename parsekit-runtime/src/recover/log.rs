//! The errors of one parse.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use parsekit_formats::lines::Locator;

use super::search::Change;
use super::tokens::{Found, Tokens};
use super::{MAX_ERRORS, Recovered, advice};
use crate::error::{Edit, ErrorKind, ParseError, Recovery, TerminalIds, too_deep_message};
use crate::language::Language;
use crate::lex::{END, Fault, Lexeme};
use crate::messages::{Expected, OpenBrackets};
use crate::source::Input;

pub struct ErrorLog<'t> {
    language: &'t Language<'t>,
    input: Input<'t>,
    locator: Locator,
    errors: Vec<ParseError>,
    count: usize,
    /// The brackets of the repaired input that are open before the token at the index `reached`.
    brackets: OpenBrackets,
    reached: usize,
}

impl<'t> ErrorLog<'t> {
    pub(super) fn new(language: &'t Language<'t>, input: Input<'t>) -> Self {
        let (errors, count, brackets, reached) = Default::default();
        Self { language, input, locator: Locator::START, errors, count, brackets, reached }
    }

    /// Notes that the parser has taken the tokens before an index. Call it before a repair is
    /// searched for, which may lex them again.
    pub(super) fn reach(&mut self, tokens: &Tokens<'_>, index: usize) {
        for &token in tokens.all.get(self.reached..index).unwrap_or_default() {
            self.brackets.take(self.language, token);
        }
        self.reached = index;
    }

    /// Notes that the parser has given up some of its stack, and goes on at an index.
    pub(super) fn resume_at(&mut self, index: usize) {
        self.brackets.forget_places();
        self.reached = index;
    }

    fn follow_repair(&mut self, tokens: &Tokens<'_>, changes: &[Change]) {
        for &Change { at, insert } in changes {
            self.reach(tokens, at.max(self.reached));
            match (insert, tokens.all.get(at)) {
                (Some(terminal), _) => {
                    self.brackets.take(self.language, Lexeme::inserted(terminal, tokens.gap(at)))
                }
                (None, Some(&token)) if at < self.reached => {
                    self.brackets.take_back(self.language, token)
                }
                (None, _) => self.reached = at + 1,
            }
        }
    }

    /// The error of finding a token.
    pub(super) fn describe(&mut self, found: Found, expected: &Expected) -> ParseError {
        let (input, mut lexeme) = (self.input, found.lexed);
        if lexeme.fault == Fault::OpenMode && lexeme.start == lexeme.end {
            // A repair inserted the token that opened the mode, so there is none to point at.
            let end = Lexeme::new(END, input.bytes.len(), input.bytes.len());
            let mut expected = Expected { message: String::new(), ..expected.clone() };
            expected.terminals.pop_if(|&mut last| last == END);
            return self.describe(Found { placed: end, lexed: end, ..found }, &expected);
        }
        lexeme.terminal = self.language.as_name(lexeme.terminal);
        let mut error = ParseError::without_position(self.language, Some(input), lexeme, expected);
        error.details.position = Some(self.locator.locate(input.bytes, lexeme.start));
        error.details.point_at(self.language, self.brackets.innermost(), &expected.terminals);
        if found.placed.start == lexeme.start {
            error.details.span.end = lexeme.end.max(found.placed.end);
        }
        error
    }

    /// Counts an error at a token, and returns it if it is kept.
    pub(super) fn report(
        &mut self,
        found: Found,
        recovery: Option<Recovery>,
        expected: impl FnOnce() -> Expected,
    ) -> Option<&mut ParseError> {
        if found.lexed.fault == Fault::OpenMode && self.is_deleted(found.lexed) {
            return None;
        }
        self.count += 1;
        if self.count > MAX_ERRORS {
            return None;
        }
        let mut error = self.describe(found, &expected());
        error.details.recovery = recovery;
        self.errors.push(error);
        self.errors.last_mut()
    }

    /// Whether an earlier error has passed over the token.
    fn is_deleted(&self, token: Lexeme) -> bool {
        let mut edits = self.errors.iter().flat_map(|error| &error.details.repair);
        token.start < token.end
            && edits
                .any(|edit| matches!(edit, Edit::Delete { span } if span.contains(&token.start)))
    }

    /// Reports an error that `changes` have repaired. `is_complete` tells whether they alone make
    /// the input correct there; only then does the error give them as help.
    pub(super) fn repaired(
        &mut self,
        (tokens, found): (&Tokens<'_>, Found),
        recovery: Recovery,
        changes: &[Change],
        is_complete: bool,
        expected: impl FnOnce() -> Expected,
    ) {
        let (language, opener) = (self.language, self.brackets.innermost());
        if let Some(error) = self.report(found, Some(recovery), expected) {
            // If the input is right without a new closer, the bracket is not what is wrong.
            if is_complete && !error.is_incomplete() {
                error.details.extras.opener = None;
            }
            for change in changes {
                error.details.point_at(language, opener, change.insert.as_slice());
            }
            error.details.repair = advice::edits(language, tokens, changes);
            if is_complete {
                error.details.help = advice::help(language, tokens, changes, found, error.line());
            }
        }
        self.follow_repair(tokens, changes);
    }

    /// Reports an error, after which the tokens up to the index `until` were passed over.
    pub(super) fn skipped(
        &mut self,
        (tokens, found): (&Tokens<'_>, Found),
        until: usize,
        recovery: Recovery,
        expected: impl FnOnce() -> Expected,
    ) {
        if let Some(error) = self.report(found, Some(recovery), expected)
            && found.index < until
        {
            let span = tokens.all[found.index].start..tokens.all[until - 1].end;
            error.details.repair.push(Edit::Delete { span });
        }
        self.faults(tokens, found.index + 1..until, recovery);
    }

    /// Reports the lexical errors among tokens that are passed over, unless lexing depends on
    /// repairs: there such an error may only follow from the first.
    pub(super) fn faults(
        &mut self,
        tokens: &Tokens<'_>,
        skipped: Range<usize>,
        recovery: Recovery,
    ) {
        for at in skipped.filter(|&at| tokens.is_fault(at) && !tokens.are_lexed_again()) {
            self.report(tokens.found(at), Some(recovery), Expected::default);
        }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Reports that the parse has passed a limit at a token.
    pub(super) fn limit(&mut self, found: Found, kind: ErrorKind, message: String) {
        if let Some(ParseError { details, .. }) =
            self.report(found, Some(Recovery::Panic), Expected::default)
        {
            (details.kind, details.message) = (kind, message);
            (details.found, details.ids) = (None, TerminalIds::default());
            (details.is_incomplete, details.extras.opener) = (false, None);
        }
    }

    pub(super) fn too_deep(&mut self, found: Found) {
        self.limit(found, ErrorKind::TooDeep, too_deep_message(self.language));
    }

    /// Adds errors that have no line and column yet. A text that holds another error may be ambiguous
    /// only because of its repair, and is left out.
    pub(super) fn ambiguities(&mut self, errors: &mut dyn Iterator<Item = ParseError>) {
        let mut places = Vec::new();
        for error in &self.errors {
            places.push(error.span().start);
            places.extend(error.repair().iter().map(|edit| match edit {
                Edit::Insert { offset, .. } => *offset,
                Edit::Delete { span } => span.start,
            }));
        }
        let is_repaired =
            |span: Range<usize>| places.iter().any(|at| (span.start..=span.end).contains(at));
        for (index, error) in errors.filter(|error| !is_repaired(error.span())).enumerate() {
            self.count += 1;
            if index < MAX_ERRORS {
                let place = self.errors.partition_point(|it| it.span().start <= error.span().start);
                self.errors.insert(place, error.located(self.input.bytes));
            }
        }
        self.errors.truncate(MAX_ERRORS);
    }

    pub(super) fn finish<T>(self, value: T) -> Recovered<T> {
        Recovered { value, errors: self.errors, error_count: self.count }
    }
}
